import assert from "node:assert/strict";
import { centre } from "../support/app.mjs";
import { near, noise, room, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();
const brightness = ([red, green, blue]) => (red + green + blue) / 3;
const plotOf = (app) => app.plot("Spectrogram plot");
const number = (text, pattern) => Number(text.match(pattern)[1].replace("−", "-"));

async function openTone(app) {
  await app.page.getByText("Tone onset").click();
  await app.waitForStatus("tone onset");
  await app.click("Linear");
  await app.click("Limits");
  await app.type("Up to", "3000");
  await app.press("Escape");
  return plotOf(app);
}

async function readout(app, position) {
  await app.page.mouse.move(...position);
  return app.value("Read-out");
}

test("the tone is thin and its onset sharp, where a fixed window beside the wipe is not", async (app) => {
  const plot = await openTone(app);
  let picture = await app.pixels();
  const at = (seconds, hz) => brightness(picture.at(...plot.at(seconds, hz)));
  assert.ok(at(0.55, 1000) > 180 && at(0.55, 1120) < 30, "a thin line");
  assert.ok(at(0.251, 1700) > 50 && at(0.225, 1700) < 10, "nothing before the onset");
  assert.match(await readout(app, plot.at(0.55, 1000)), /0\.55\d s .* B5 .* window 9\d\.\d ms/);

  await app.choose("Compare", "Another method");
  await app.type("Window", "12");
  picture = await app.pixels();
  assert.ok(at(0.45, 1120) < 30 && at(0.55, 1120) > 100);
  await app.drag(centre(await app.find("Wipe")), plot.at(0.35, 100));
  await app.page.mouse.move(600, 20);
  picture = await app.pixels();
  assert.ok(at(0.45, 1120) > 100);

  await app.choose("Colours", "Ink");
  picture = await app.pixels();
  assert.ok(at(0.1, 2500) > 250 && at(0.3, 1000) < 40);
  await app.click("Picture");
  const saved = await app.download(() => app.click("Save as PNG"));
  assert.equal(saved.name, "Simulated tone onset - Spectrogram.png");
  assert.ok((await app.pixels(saved.bytes)).width > 1600);
});

test("a dragged region gets the window with the least entropy", async (app) => {
  const plot = await openTone(app);
  await app.click("Drag a region");
  await app.drag(plot.at(0.35, 1300), plot.at(0.8, 700));
  const bestMs = Number(await app.value("Entropy"));
  assert.ok(bestMs > 200);
  await app.click((await app.controls()).find(({ name }) => name.startsWith("Apply")).name);
  near(number(await readout(app, plot.at(0.55, 1000)), /window (\S+) ms/), bestMs, 0.5);
  await app.press("Control+z");
  assert.ok(number(await readout(app, plot.at(0.55, 1000)), /window (\S+) ms/) < 100);
});

test("a response counts from its arrival, normalises, and compares with its smoothed self", async (app) => {
  await app.drop({ "room.wav": wav([room(16384).map((sample) => sample / 1000)]) });
  await app.press("s");
  assert.equal(await app.value("Room"), "on");
  await app.click("Normalise each frequency");
  const plot = await app.plot("Spectrogram plot", { logX: false, logY: true });
  const levelAt = async (ms, hz) => number(await readout(app, plot.at(ms, hz)), /(\S+) dB/);
  near(await levelAt(0.2, 8000), 0, 2);
  const rawDb = await levelAt(0.6 * plot.right, 8000);
  await app.choose("Compare", "Smoothed response");
  assert.ok((await levelAt(0.6 * plot.right, 8000)) < rawDb - 20);
  await app.choose("Compare", "Nothing");
  await app.click("Time in cycles");
  assert.match(await readout(app, centre(plot)), /^1[78]\.\d cycles/);
});

test("a recording among responses is named as one until it is hidden", async (app) => {
  await app.drop({ "room.wav": wav([room(20000, 1)]) });
  await app.drop({ "rain.wav": wav([noise(96000, 2)]) });
  await app.click("Responses", 0);
  assert.match(await app.value("Caption"), /^rain looks like a recording/);
  await app.click("Show or hide");
  assert.match(await app.value("Caption"), /^All sound is/);
});

test("a recording too long to smooth is drawn to its end, and plays from a click", async (app) => {
  const samples = noise(4_400_000).map((sample, i) => (i > 4_000_000 ? sample : sample / 1000));
  await app.drop({ "long.wav": wav([samples]) });
  const plot = await plotOf(app);
  const picture = await app.pixels();
  assert.ok(brightness(picture.at(...plot.at(88))) > brightness(picture.at(...plot.at(40))) + 100);
  await app.page.mouse.click(...plot.at(30));
  near(Number(await app.value("Play cursor")), 30, 0.2);
  await app.page.keyboard.press("p");
  await app.page.waitForFunction(
    () => window.earshot.describe().find(({ name }) => name === "Play cursor").value > 30.7,
  );
  await app.press("p");
});
