// The browser's memory, as Linux counts it. The page and its workers share one process.
import { readFileSync } from "node:fs";
import { room, wav } from "../support/signals.mjs";

/** `field` is VmRSS for now, or VmHWM for the peak so far. */
export async function processMb(app, type, field) {
  const session = await app.page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const kb = (id) => Number(readFileSync(`/proc/${id}/status`, "utf8").match(`${field}:\\s+(\\d+)`)[1]);
  return (Math.max(...processInfo.filter((each) => each.type === type).map(({ id }) => kb(id))) * 1024) / 1e6;
}

/** Drops a new response, shows its spectrogram now and then, and removes it, 400 times. */
export async function churnFigures(site) {
  const app = await site.open({ viewport: { width: 800, height: 600 } });
  const figures = [];
  for (let round = 1; round <= 400; round++) {
    await app.drop({ [`room ${round}.wav`]: wav([room(60000 + 997 * (round % 50), round)]) });
    await app.press(...(round % 10 === 0 ? ["s", "s"] : []), "Delete");
    if (round % 100 !== 0) continue;
    await app.saved();
    await app.cdp.send("HeapProfiler.collectGarbage");
    figures.push({
      round,
      pageMb: await processMb(app, "renderer", "VmRSS"),
      gpuMb: await processMb(app, "GPU", "VmRSS"),
    });
  }
  await app.close();
  return figures;
}
