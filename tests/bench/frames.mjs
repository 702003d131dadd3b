// The CPU time to build the app's frames in Chromium, with one response and with 25.
import { room, wav } from "../support/signals.mjs";

/** Times each frame of a sweep across the plot. The GPU is let finish in between, so that its time stays out. */
function sweep({ from, pressed }) {
  const canvas = document.querySelector("canvas");
  const gl = canvas.getContext("webgl2");
  const { frames, buildMs } = window.earshot;
  const send = (type, x) =>
    canvas.dispatchEvent(new PointerEvent(type, { clientX: x, clientY: from[1], pointerId: 1 }));
  return (async () => {
    send(pressed ? "pointerdown" : "pointermove", from[0]);
    const times = [];
    for (let step = 0; step < 40; step++) {
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      const [totalMs, drawn] = [buildMs(), frames.drawn];
      send("pointermove", from[0] + 8 * Math.min(step, 40 - step));
      await new Promise(requestAnimationFrame);
      times.push((buildMs() - totalMs) / (frames.drawn - drawn));
    }
    send("pointerup", from[0]);
    const middle = times.sort((a, b) => a - b).slice(4, -4);
    return middle.reduce((sum, ms) => sum + ms) / middle.length;
  })();
}

export async function frameFigures(site) {
  const apps = [];
  for (const count of [1, 25]) {
    const app = await site.open();
    await app.drop({ "room.wav": wav(Array.from({ length: count }, (_, seed) => room(131072, seed + 1))) });
    await app.choose("Raw traces", "Raw: all");
    apps.push(app);
  }
  const gestures = [];
  for (const [name, pressed] of Object.entries({ "Reading the cursor": false, Panning: true })) {
    const best = [Infinity, Infinity];
    for (let round = 0; round < 3; round++) {
      for (const [index, app] of apps.entries()) {
        best[index] = Math.min(
          best[index],
          await app.page.evaluate(sweep, { from: (await app.plot()).at(200), pressed }),
        );
      }
    }
    gestures.push({ name, one: best[0], many: best[1] });
  }
  const drawn = () => apps[1].page.evaluate(() => window.earshot.frames.drawn);
  await apps[1].settle();
  const before = await drawn();
  await apps[1].page.waitForTimeout(2000);
  const idle = (await drawn()) - before;
  for (const app of apps) await app.close();
  return { gestures, idle };
}
