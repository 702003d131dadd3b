// A direct sound and one echo, whose smoothed level has a formula.
import assert from "node:assert/strict";
import { clicks, echoLevelDb, near, readCurve, wav } from "./signals.mjs";

export const echo = { "echo.wav": wav([clicks({ 1000: 1, 1096: 0.5 })]) };
export const expectedDb = (hz, bandsPerOctave = 6) => echoLevelDb({ hz, bandsPerOctave, gain: 0.5, seconds: 0.002 });

export function assertSmoothedCurve(text, bandsPerOctave) {
  const rows = readCurve(text);
  assert.ok(rows.length > 1000);
  for (const [hz, level] of rows) near(level, expectedDb(hz, bandsPerOctave), 0.01);
}

/** Drops the file on the app, and reads the plot where smoothing has half filled a notch. */
export async function assertSmoothsInPage(app) {
  await app.drop(echo);
  const plot = await app.plot();
  near((await app.read("Magnitude: echo", plot.at(1750)))[0], expectedDb(1750), 0.15);
}
