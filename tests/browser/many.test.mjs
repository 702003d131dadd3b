import assert from "node:assert/strict";
import { centre, phone } from "../support/app.mjs";
import { clicks, near, room, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();
const levelAt = async (app, name, hz) => (await app.read(`Magnitude: ${name}`, (await app.plot()).at(hz)))[0];
const flat = (names) =>
  Object.fromEntries(names.map((name, i) => [`${name}.wav`, wav([clicks({ 100: 0.5 ** i }, 2048)])]));
const rowsThatAre = async (app, state) =>
  (await app.all("Response")).filter(({ detail }) => detail.includes(state)).map(({ value }) => value);

test("a subwoofer among 25 measurements is aligned, and its sum is live from a short link", async (app, site) => {
  const files = { "play mains.wav": wav([clicks({ 960: 0.5 })]), "play sub.wav": wav([clicks({ 1200: -0.5 })]) };
  for (let seat = 1; seat <= 23; seat++) files[`seat ${seat}.wav`] = wav([room(8192, seat)]);
  await app.drop(files);
  await app.click("Filter by name");
  await app.page.keyboard.type("play");
  assert.deepEqual(await app.names(), ["play mains", "play sub"]);
  await app.press("Enter", "Control+a", "x");
  assert.match(await app.status(), /Showing play mains, play sub:/);
  await app.click("Smoothing");
  await app.click("Add sum");
  await app.choose("Low-pass", "LR 24 dB");
  await app.choose("Part", "play mains");
  await app.choose("High-pass", "LR 24 dB");
  await app.choose("Part", "play sub");
  await app.click("−5.00 ms, inverted: loses 0.0 dB");
  assert.equal(await app.value("Distance"), "−1.715");
  await app.click("Parts");
  await app.click("Smoothing");
  await app.click("All");
  near(await levelAt(app, "Sum of 2", 80), -6.02, 0.1);
  near(await levelAt(app, "Best possible", 80), -6.02, 0.1);

  await app.press("x");
  const link = await app.share();
  assert.ok(link.length < 1900);
  const guest = await site.open({ url: link });
  await guest.waitForStatus("Sum of 2");
  assert.deepEqual(await rowsThatAre(guest, "hidden"), ["play mains", "play sub"]);
  near(await levelAt(guest, "Sum of 2", 80), -6.02, 0.15);
  await guest.click("Invert", 0);
  await guest.settle();
  const [, earlyDb] = await guest.read("Magnitude: Sum of 2", (await guest.plot()).at(80));
  assert.ok(earlyDb < -20, String(earlyDb));
  await guest.close();
});

test("a sum follows the delay's slider while it is held", async (app) => {
  await app.drop({ "a.wav": wav([clicks({ 960: 0.5 })]), "b.wav": wav([clicks({ 960: 0.5 })]) });
  await app.click("Add sum");
  const [x, y] = centre(await app.find("Delay slider"));
  const plot = await app.plot();
  const column = async () => {
    const picture = await app.pixels();
    return Array.from({ length: 200 }, (_, i) => picture.at(plot.at(300)[0], plot.y + (i * plot.height) / 200)).join();
  };
  const before = await column();
  await app.page.mouse.move(x, y);
  await app.page.mouse.down();
  await app.page.mouse.move(x + 12, y, { steps: 3 });
  assert.notEqual(await column(), before);
  await app.page.mouse.up();
  const delayMs = Number(await app.value("Delay", 0));
  near(await levelAt(app, "Sum of 2", 100), 20 * Math.log10(Math.cos(0.1 * Math.PI * delayMs)), 0.1);
});

test("curves are picked by a click and lit from the list, and rows are dragged and selected together", async (app) => {
  await app.drop(flat(["a", "b", "c"]));
  const plot = await app.plot();
  await app.page.mouse.click(...plot.at(1000, -6.02));
  assert.deepEqual(await rowsThatAre(app, "selected"), ["b"]);
  const inkOfA = async () => (await app.pixels()).at(...plot.at(333, 0))[0];
  const plain = await inkOfA();
  await app.page.mouse.move(...centre(await app.find("Response", 2)));
  assert.ok((await inkOfA()) > plain + 60);

  const rows = await app.all("Response");
  await app.drag(centre(rows[2]), [rows[0].x + 20, rows[0].y + 3]);
  assert.deepEqual(await app.names(), ["c", "a", "b"]);
  await app.page.keyboard.down("Control");
  await app.click("Response", 0);
  await app.page.keyboard.up("Control");
  await app.type("Level offset", "3");
  near(await levelAt(app, "b", 1000), -3, 0.1);
  near(await levelAt(app, "a", 1000), 0, 0.1);
  await app.press("e");
  const { name } = await app.download(() => app.press("Enter"));
  assert.match(name, /\.zip$/);
  await app.press("Delete");
  assert.deepEqual(await app.names(), ["a"]);
});

test("a folder's complaints come as one summary, and a name in another script is drawn", phone, async (app) => {
  await app.drop(
    { "x.wav": "RIFF", "y.wav": "RIFF", "z.wav": "RIFF", ...flat(["ЖЖЖЖ", "ΙΙΙΙ"]) },
    "5 files: 3 could not",
  );
  assert.equal(await app.page.locator("#notices > .notice").count(), 1);
  await app.press("Escape");
  await app.tap("Files");
  const picture = await app.pixels();
  // Boxes for missing letters would take the same ink for both names.
  const [wide, narrow] = (await app.all("Response")).map(({ x, y, height }) => {
    let ink = 0;
    for (let i = 0; i < 120 * 2 * height; i++) ink += picture.at(2 * x + (i % 120), 2 * y + i / 120)[0] < 100;
    return ink;
  });
  assert.ok(narrow > 50 && wide > 2 * narrow, `${wide} and ${narrow}`);
  const [legend, plot] = [await app.find("Magnitude legend"), await app.plot()];
  assert.ok(legend.y + legend.height <= plot.y);
});

test("a screen reader gets the controls, the list and the data, and the keys move handles", async (app) => {
  await app.drop(flat(["left", "right"]));
  const { page } = app;
  const row = page.getByRole("table", { name: "Magnitude" }).getByRole("row", { name: /^1.00 kHz/ });
  await row.getByRole("cell", { name: "−6.0 dB" }).first().waitFor({ state: "attached" });
  await page.getByRole("button", { name: "left, shown" }).dispatchEvent("click");
  await page.getByRole("checkbox", { name: "Gate" }).dispatchEvent("click");
  await page.getByRole("checkbox", { name: "Gate", checked: true }).waitFor({ state: "attached" });
  assert.deepEqual(await rowsThatAre(app, "selected"), ["left"]);

  await page.getByRole("slider", { name: "Divider" }).focus();
  const { height } = await app.plot();
  await app.press("ArrowDown");
  assert.ok((await app.plot()).height > height + 20);
  await page.getByRole("slider", { name: "Gate" }).focus();
  await app.press("Shift+ArrowLeft");
  assert.ok(Number(await app.value("Gate after")) < 9.9);
  await app.press("Tab");
  await app.until(() => document.activeElement.ariaLabel === "Start");
});
