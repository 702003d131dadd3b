// Chromium's fake microphone plays a steady tone through the real capture path.
import assert from "node:assert/strict";
import { join } from "node:path";
import { cwd, write } from "../support/command.mjs";
import { near, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

write(
  "tone.wav",
  wav([Float32Array.from({ length: 96000 }, (_, i) => 0.3 * Math.sin((2 * Math.PI * 1000 * i) / 48000))]),
);
const test = browserTests({
  args: ["--use-fake-device-for-media-stream", `--use-file-for-fake-audio-capture=${join(cwd, "tone.wav")}`],
});

/** Notes the pitch of each buffer that is connected to a loudspeaker, by its zero crossings. */
function watchOutput() {
  const { connect } = AudioNode.prototype;
  let latest;
  window.heardHz = [];
  AudioNode.prototype.connect = function (target, ...rest) {
    if (this instanceof AudioBufferSourceNode) latest = this.buffer;
    if (target instanceof ChannelMergerNode) {
      const rises = latest.getChannelData(0).filter((value, i, all) => value >= 0 && all[i - 1] < 0);
      window.heardHz.push(rises.length / latest.duration);
    }
    return connect.call(this, target, ...rest);
  };
}

/** The frequency of the highest level in the last half second of the picture. */
async function drawnHz(app) {
  await app.click("Picture");
  const csv = String((await app.download(() => app.click("Save data as CSV"))).bytes);
  const cells = csv.split("\n").map((line) => line.split(",").map(parseFloat));
  return cells
    .filter(([seconds, , levelDb]) => Math.abs(seconds + 0.4) < 0.1 && levelDb > -200)
    .reduce((a, b) => (a[2] > b[2] ? a : b))[1];
}

const options = { permissions: ["microphone"], init: watchOutput, viewport: { width: 900, height: 560 } };

test("the microphone is drawn, shifted, heard only once unmuted, and kept", options, async (app) => {
  await app.page.getByRole("button", { name: "Start measuring" }).click();
  await app.click("Live sound");
  app.isLive = true;
  await app.page.waitForTimeout(1500);
  assert.match(await app.value("Doing"), /headphones/);
  await app.click("Freeze");
  near(await drawnHz(app), 1000, 30);
  await app.click("Go on");

  await app.choose("Live effect", "Pitch shift");
  await app.type("Shift", "12");
  assert.deepEqual(await app.page.evaluate(() => window.heardHz), []);
  await app.click("Unmute");
  await app.until(() => window.heardHz.filter((hz) => Math.abs(hz - 2000) < 30).length > 30);
  assert.match(await app.value("Latency"), /^Latency \d+ ms$/);
  await app.click("Stop");
  app.isLive = false;
  near(await drawnHz(app), 2000, 40);
  await app.click("Keep as a recording");
  assert.deepEqual(await app.names(), ["Recording 1"]);
});
