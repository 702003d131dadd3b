// From the empty page to a verified filter and its report, by the page's own pointers.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { connectSimulatedRoom } from "../support/loopback.mjs";
import { near, noise } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests({ args: ["--use-fake-device-for-media-stream"] });

/** A direct sound, a reverberation of 0.4 s, and modes at 52 and 117 Hz. */
const room = Array.from(noise(36000), (hiss, i) => {
  const t = (i - 480) / 48000;
  if (t <= 0) return t === 0 ? 0.5 : 0;
  const mode = (hz, t60) => (0.008 / t60) * 0.2 * Math.cos(2 * Math.PI * hz * t) * 1000 ** (-t / t60);
  return (t > 0.01 ? 0.01 * hiss * 1000 ** (-t / 0.4) : 0) + mode(52, 0.6) + mode(117, 0.5);
});
const options = {
  permissions: ["microphone"],
  init: `(${connectSimulatedRoom})(${JSON.stringify(room)})`,
  viewport: { width: 1000, height: 640 },
};
const numbersIn = (text) => text.match(/\d+\.\d+/g).map(Number);

test(
  "a newcomer measures, corrects, measures again and finds the room nearer its target",
  options,
  async (app, site) => {
    await app.page.getByRole("button", { name: "Start measuring" }).click();
    await app.choose("Play on", "Left");
    await app.type("Length", "2");
    await app.click("Start sweep");
    await app.untilShown("Next: see the response");
    assert.match(await app.value("Verdict"), /good measurement/);
    await app.click("Next: see the response");
    await app.click("Next: how the room rings");
    await app.click("Next: design a filter");
    const [beforeDb, predictedDb] = numbersIn(await app.value("Deviation"));
    assert.ok(predictedDb < beforeDb / 2, `${beforeDb} to ${predictedDb}`);

    await app.click("Next: measure again");
    await app.click("Start sweep");
    await app.untilShown("Verification");
    const [fromPredictionDb, afterDb] = numbersIn(await app.value("Verification"));
    near(fromPredictionDb, 0, 0.2);
    near(afterDb, predictedDb, 0.2);

    await app.click("Next: share the result");
    const note = `<img src=x onerror="document.title='run'"> & more`;
    await app.page.getByLabel("Note", { exact: true }).fill(note);
    const { name, bytes } = await app.download(() => app.page.getByRole("button", { name: "Save report" }).click());
    const report = await app.page.context().newPage();
    const requests = [];
    report.on("request", (request) => requests.push(request.url()));
    await report.goto(pathToFileURL(app.paths({ [name]: bytes })[0]).href);
    assert.equal(await report.locator("blockquote").textContent(), note);
    assert.equal(requests.filter((url) => !url.startsWith("data:")).length, 1);
    const textOf = (title) =>
      report.locator("section", { has: report.getByRole("heading", { name: title }) }).textContent();
    near(numbersIn(await textOf("Decay"))[0], 0.4, 0.04);
    assert.match(await textOf("Modes"), /sure modes? (is|are) at.*11[67]\.\d Hz/);
    assert.match(await textOf("Filter for"), RegExp(`${afterDb.toFixed(1)} dB from the target`));

    const visitor = await site.open({ url: await report.getByRole("link").getAttribute("href") });
    await visitor.waitForStatus("corrected");
    near(numbersIn(await visitor.value("Deviation"))[0], beforeDb, 0.2);
    await visitor.close();
  },
);

test("the example has something to show in every tab, and each points onward", async (app) => {
  await app.page.getByRole("button", { name: "Loudspeakers in a room" }).click();
  await app.waitForStatus("Simulated room");
  for (const tab of ["Measure", "Responses", "Spectrogram", "Room", "Correct", "Process"]) {
    await app.click(tab, 0);
    const names = (await app.controls()).map(({ name }) => name);
    assert.equal(names.filter((name) => name.startsWith("Next: ")).length, 1, tab);
    assert.ok(tab === "Measure" || names.some((name) => name.endsWith("plot data")), tab);
  }
});
