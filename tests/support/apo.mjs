// Applies Equalizer APO's filter text without any of Earshot's code.
import assert from "node:assert/strict";

/** The Audio EQ Cookbook's [b, a]. */
function coefficients(kind, hz, gainDb, q, rate) {
  const [A, w] = [10 ** (gainDb / 40), (2 * Math.PI * hz) / rate];
  const alpha = Math.sin(w) / (2 * q);
  if (kind === "PK") return [A, 1 / A].map((g) => [1 + alpha * g, -2 * Math.cos(w), 1 - alpha * g]);
  const sign = kind === "LSC" ? 1 : -1;
  const [c, r] = [sign * Math.cos(w), 2 * Math.sqrt(A) * alpha];
  const b = [A + 1 - (A - 1) * c + r, 2 * sign * (A - 1 - (A + 1) * c), A + 1 - (A - 1) * c - r];
  const a = [A + 1 + (A - 1) * c + r, -2 * sign * (A - 1 + (A + 1) * c), A + 1 + (A - 1) * c - r];
  return [b.map((value) => A * value), a];
}

export function applyApo(text, samples, rate = 48000) {
  const [first, ...lines] = text.trim().split("\n");
  const preampDb = Number(/^Preamp: (\S+) dB$/.exec(first)[1]);
  let signal = Float64Array.from(samples, (value) => value * 10 ** (preampDb / 20));
  for (const line of lines) {
    const [, kind, ...numbers] =
      /^Filter \d+: ON (PK|LSC|HSC) Fc (\d+) Hz Gain (\S+) dB Q (\S+)$/.exec(line) ?? assert.fail(line);
    const [b, a] = coefficients(kind, ...numbers.map(Number), rate);
    let [x1, x2, y1, y2] = [0, 0, 0, 0];
    signal = signal.map((x) => {
      [x2, x1, y2, y1] = [x1, x, y1, (b[0] * x + b[1] * x1 + b[2] * x2 - a[1] * y1 - a[2] * y2) / a[0]];
      return y1;
    });
  }
  return { preampDb, samples: signal };
}

/** The power around a frequency under the Gaussian of a sixth of an octave, from a plain Fourier sum. */
export function sixthOctaveDb(samples, centreHz, rate = 48000) {
  const reachHz = 4 * centreHz * Math.sinh(Math.LN2 / 12);
  let [power, weights] = [0, 0];
  for (let hz = centreHz - reachHz; hz < centreHz + reachHz; hz += Math.min(reachHz / 20, rate / samples.length)) {
    const turn = 2 * Math.cos((2 * Math.PI * hz) / rate);
    let [last, before] = [0, 0];
    for (const value of samples) [last, before] = [value + turn * last - before, last];
    const weight = Math.exp(-(((Math.PI * (hz - centreHz)) / reachHz) ** 2));
    power += weight * (last * last + before * before - turn * last * before);
    weights += weight;
  }
  return 10 * Math.log10(power / weights);
}
