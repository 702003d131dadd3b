import assert from "node:assert/strict";
import { centre } from "../support/app.mjs";
import { knownRoom, near, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();
const numbersIn = (text, pattern) => (pattern.exec(text) ?? assert.fail(text)).slice(1).map(Number);

test("a simulated room's decay, mode and reflection are read off the page, and acted on", async (app) => {
  await app.drop({ "room.wav": wav([knownRoom()]) });
  await app.click("Room");
  const [decay, modes, reflections] = (await app.all("Summary")).map(({ value }) => value);
  near(numbersIn(decay, /rings for (\S+) s/)[0], 0.5, 0.03);
  const [hz, seconds] = numbersIn(modes, /at (\S+) Hz \((\S+) s/);
  near(hz, 47, 0.1);
  near(seconds, 0.8, 0.04);
  assert.match(reflections, /after 6\.0 ms \(−6 dB, 2\.1 m/);

  await app.page.mouse.click(...(await app.plot("Bands plot", { logX: true })).at(4000));
  near(numbersIn(await app.value("Band"), /^4000 Hz: T20 (\S+) s/)[0], 0.5, 0.03);
  assert.match(String((await app.download(() => app.click("Save CSV"))).bytes), /\n"room",4000,[\d.]+,0\.[45]/);
  await app.type("Volume", "50");
  assert.match(await app.value("Summary", 0), /within the 0.30 to 0.60 s/);

  await app.click("Reflections", 0);
  await app.click("Gate before the first");
  await app.page.getByText(/the gate ends after 5\.[78] ms/).waitFor();
  await app.press("Control+z");
  await app.click("Modes", 0);
  const row = (await app.all("Modes row")).findIndex(({ detail }) => detail.includes("Hz 47.0"));
  await app.click("Cut", row);
  assert.ok((await app.controls()).some(({ name, value }) => /^Filter \d+ frequency/.test(name) && value === "47"));
});

test("the waterfall is drawn, turns under a drag, and is saved as a picture", async (app) => {
  await app.drop({ "room.wav": wav([knownRoom()]) });
  await app.click("Room");
  await app.click("Waterfall");
  const colourful = ({ bytes }) => bytes.filter((red, i) => i % 4 === 0 && bytes[i + 1] - red > 60).length;
  const before = colourful(await app.pixels());
  assert.ok(before > 5000, String(before));
  const middle = centre(await app.find("Waterfall plot"));
  await app.drag(middle, [middle[0] + 250, middle[1] + 200]);
  assert.ok(Math.abs(colourful(await app.pixels()) / before - 1) > 0.1);
  await app.click("Picture");
  assert.ok(colourful(await app.pixels((await app.download(() => app.click("Save as PNG"))).bytes)) > 5000);
});
