// Time and memory for a ten-minute stereo recording, from the drop through a few zooms. Linux only.
import { readFileSync } from "node:fs";
import { centre, launch } from "../support/app.mjs";
import { noise, wav } from "../support/signals.mjs";

export async function longRecordingFigures() {
  const site = await launch();
  const app = await site.open();
  const paths = app.paths({ "long.wav": wav([1, 2].map((seed) => noise(600 * 48000, seed))) });
  const startMs = performance.now();
  await app.drop(paths);
  const seconds = (performance.now() - startMs) / 1000;
  await app.page.mouse.move(...centre(await app.find("Spectrogram plot")));
  for (let zoom = 0; zoom < 6; zoom++) {
    await app.page.mouse.wheel(0, -400);
    await app.page.waitForTimeout(200);
    await app.settle();
  }
  // The page and its workers share one process, whose high-water mark the kernel keeps.
  const { processInfo } = await (
    await app.page.context().browser().newBrowserCDPSession()
  ).send("SystemInfo.getProcessInfo");
  const peaksKb = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s+(\d+)/)[1]));
  await site.close();
  return { seconds, peakMb: (Math.max(...peaksKb) * 1024) / 1e6 };
}
