// A ten-minute stereo recording in the browser.
import { centre } from "../support/app.mjs";
import { noise, wav } from "../support/signals.mjs";
import { bounded, median, ratio, table } from "./figures.mjs";
import { processMb } from "./memory.mjs";

const withCores = (count) => ({ init: `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${count} })` });

/**
 * Runs in the page, since polling from outside takes a core. Resolves to the ms from the event to the first picture
 * that fills the plot, and to the sharp one.
 */
function timeFrom(event) {
  window.drawn = new Promise((resolve) => addEventListener(event, resolve, { once: true, capture: true })).then(
    async () => {
      const until = async (condition) => {
        while (!condition()) await new Promise((resolve) => setTimeout(resolve, 10));
        return performance.now();
      };
      const startMs = event === "drop" ? performance.now() : await until(window.earshot.busy);
      const coarseMs = await until(() => window.earshot.pictured());
      return [coarseMs - startMs, (await until(window.earshot.settled)) - startMs];
    },
  );
}

/** Another height needs other tiles. */
async function redrawMs(app, height) {
  await app.saved();
  await app.page.evaluate(timeFrom, "resize");
  await app.page.setViewportSize({ width: 1280, height });
  return (await app.page.evaluate(() => window.drawn))[1];
}

async function dropped(site, files) {
  const app = await site.open();
  await app.page.waitForTimeout(2000); // Nobody drops a file while the browser is still compiling.
  await app.page.evaluate(timeFrom, "drop");
  for (const type of ["dragEnter", "dragOver", "drop"])
    await app.cdp.send("Input.dispatchDragEvent", {
      type,
      x: 200,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  const [coarseMs, sharpMs] = await app.page.evaluate(() => window.drawn);
  const allWorkersMs = await redrawMs(app, 890);
  await app.page.mouse.move(...centre(await app.find("Spectrogram plot")));
  for (let zoom = 0; zoom < 6; zoom++) {
    await app.page.mouse.wheel(0, -400);
    await app.page.waitForTimeout(200);
    await app.settle();
  }
  const peakMb = await processMb(app, "renderer", "VmHWM");
  await app.close();
  return { coarseMs, sharpMs, allWorkersMs, peakMb };
}

/** Drops into a fresh browser take turns with redraws on one worker. */
export const longRecordingTable = (inBrowser) =>
  inBrowser(async (site) => {
    const peer = await site.open(withCores(1));
    const files = peer.paths({ "long.wav": wav([1, 2].map((seed) => noise(600 * 48000, seed))) });
    await peer.drop(files);
    await peer.saved();
    const rounds = [];
    for (let round = 1; round <= 3; round++)
      rounds.push({
        ...(await inBrowser((fresh) => dropped(fresh, files))),
        oneWorkerMs: await redrawMs(peer, 900 - 10 * round),
      });
    await peer.close();
    const all = (key) => rounds.map((round) => round[key]);
    const row = (name, key, bound) => [
      name,
      median(all(key)).toFixed(0),
      bounded(ratio(all(key), all("oneWorkerMs")), bound),
    ];
    table(
      ["Ten minutes of stereo", "ms", "Over a redraw on one worker"],
      row("A redraw on one worker", "oneWorkerMs"),
      row("A redraw on all workers", "allWorkersMs"),
      row("From the drop to a coarse picture", "coarseMs", 0.5),
      row("From the drop to the sharp one", "sharpMs", 1.5),
    );
    console.log(`\nPeak memory of the page and its workers, MB: ${bounded(Math.max(...all("peakMb")), 600, 0)}`);
  });
