// A ten-minute stereo recording in the browser.
import { centre } from "../support/app.mjs";
import { noise, wav } from "../support/signals.mjs";
import { processMb } from "./memory.mjs";

const longFile = (app) => app.paths({ "long.wav": wav([1, 2].map((seed) => noise(600 * 48000, seed))) });

/** From the drop through a few zooms. */
export async function longRecordingFigures(site) {
  const app = await site.open();
  const paths = longFile(app);
  const startMs = performance.now();
  await app.drop(paths);
  const seconds = (performance.now() - startMs) / 1000;
  await app.page.mouse.move(...centre(await app.find("Spectrogram plot")));
  for (let zoom = 0; zoom < 6; zoom++) {
    await app.page.mouse.wheel(0, -400);
    await app.page.waitForTimeout(200);
    await app.settle();
  }
  const peakMb = await processMb(app, "renderer", "VmHWM");
  await app.close();
  return { seconds, peakMb };
}

/** The best time from asking for the first tile of the whole spectrogram to having the last, with one worker and with two. */
export async function workerFigures(site) {
  const apps = [];
  for (const cores of [1, 2]) {
    const app = await site.open({
      init: `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} })`,
    });
    await app.drop(longFile(app));
    await app.saved();
    apps.push(app);
  }
  const bestMs = [Infinity, Infinity];
  for (let round = 1; round <= 9; round++) {
    for (const [index, app] of apps.entries()) {
      // Another height needs other tiles. The page waits by itself, since polling from outside takes a core.
      await app.page.evaluate(() => {
        window.drawn = new Promise((resolve) => addEventListener("resize", resolve, { once: true })).then(async () => {
          const until = async (busy) => {
            while (window.earshot.busy() !== busy) await new Promise((resolve) => setTimeout(resolve, 10));
          };
          await until(true);
          const startMs = performance.now();
          await until(false);
          return performance.now() - startMs;
        });
      });
      await app.page.setViewportSize({ width: 1280, height: 900 - 10 * round });
      bestMs[index] = Math.min(bestMs[index], await app.page.evaluate(() => window.drawn));
      await app.saved();
    }
  }
  for (const app of apps) await app.close();
  return bestMs;
}
