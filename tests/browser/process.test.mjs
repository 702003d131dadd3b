import assert from "node:assert/strict";
import { near, noise, readWav, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();
const rmsDb = (samples) => 10 * Math.log10(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);

/** At 16 kHz: hiss alone for a second, and then a tone with it. */
const take = (seconds) =>
  wav([noise(16000 * seconds).map((value, i) => 0.02 * value + (i > 16000 ? 0.3 * Math.sin(0.2 * i) : 0))], 16000);

function countStreams() {
  const start = AudioBufferSourceNode.prototype.start;
  window.starts = [];
  AudioBufferSourceNode.prototype.start = function (when) {
    window.starts.push(when);
    start.call(this, when);
  };
}

test(
  "noise is selected, previewed, switched without a gap, applied and downloaded",
  { init: countStreams },
  async (app) => {
    await app.drop({ "take.wav": take(8) });
    await app.click("Process");
    await app.click("Select");
    const original = await app.plot("Original plot");
    await app.drag(original.at(0.1), original.at(0.9));
    await app.type("Amount value", "12");
    assert.equal(await app.value("Events"), "1");
    const pixels = await app.pixels();
    const brightness = async (name) => pixels.at(...(await app.plot(`${name} plot`)).at(4)).reduce((a, b) => a + b);
    assert.ok((await brightness("Denoised")) < (await brightness("Original")) - 20);

    // While it plays the page is never at rest, so the places are found first.
    const places = [await app.find("Play or stop"), await app.find("Removed"), await app.find("Original")];
    for (const { x, y } of places) await app.page.mouse.click(x + 5, y + 5);
    await app.until(() => window.starts.length >= 6);
    await app.page.keyboard.press("p");
    const starts = await app.page.evaluate(() => window.starts);
    starts.forEach((when, i) => near(when - starts[0], Math.floor(i / 3), 1e-6));

    await app.click("Run whole file");
    assert.deepEqual(await app.names(), ["take", "take denoised"]);
    const file = await app.download(() => app.click("Download"));
    assert.equal(file.name, "take denoised.wav");
    const [before, after] = [take(8), file.bytes].map((bytes) => readWav(bytes).channels[0]);
    near(rmsDb(after.slice(0, 12000)) - rmsDb(before.slice(0, 12000)), -12, 1.5);
    near(rmsDb(after.slice(32000)), rmsDb(before.slice(32000)), 0.1);

    await app.choose("What to do", "Centre");
    assert.match(await app.value("No spectrogram"), /it is mono/);
  },
);

test("a long run shows progress and can be cancelled; a stretch is compared with the plain STFT", async (app) => {
  await app.drop({ "long.wav": take(240) });
  await app.click("Process");
  await app.choose("What to do", "Stretch and shift");
  await app.click("Compare with the plain STFT");
  await app.type("Length value", "2");
  await app.find("Plain STFT plot data");
  await app.click("Run whole file");
  const control = (name) =>
    app.page.evaluate((wanted) => window.earshot.describe().find((each) => each.name === wanted), name);
  await app.until(() => parseFloat(window.earshot.describe().find(({ name }) => name === "Progress")?.value) > 0);
  const { x, y } = await control("Cancel");
  await app.page.mouse.click(x + 5, y + 5);
  assert.deepEqual(await app.names(), ["long"]);
});

test("the example separates into three coloured layers, which can be soloed and exported", async (app) => {
  await app.page.getByRole("button", { name: "Noisy recording" }).click();
  await app.waitForStatus("Simulated recording");
  await app.choose("What to do", "Separate");
  await app.click("Layers", 0);
  const colourOfSolo = async (layer) => {
    await app.click("Solo", layer);
    const [plot, pixels] = [await app.plot("Layers plot"), await app.pixels()];
    const sums = [0, 0, 0];
    for (let x = 20; x < plot.width - 20; x++)
      pixels.at(plot.x + x, plot.y + 0.6 * plot.height).forEach((value, i) => (sums[i] += value));
    return sums.indexOf(Math.max(...sums));
  };
  assert.deepEqual([await colourOfSolo(0), await colourOfSolo(1), await colourOfSolo(2)], [0, 1, 2]);
  await app.click("Run whole file");
  await app.press("j");
  await app.click("Export");
  const file = await app.download(() => app.click("Download"));
  assert.deepEqual([file.name, readWav(file.bytes).channels.length], ["Simulated recording transient.wav", 2]);
});
