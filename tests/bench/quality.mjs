// What the processing achieves on simulated sounds whose truth is known, beside FFmpeg and Rubber Band.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { noise, readWav, wav } from "../support/signals.mjs";

const earshot = fileURLToPath(new URL("../../dist/earshot", import.meta.url));
const rate = 44100;
const length = 6 * rate;
let folder;

const energy = (samples) => samples.reduce((sum, value) => sum + value * value, 0);
const db = (ratio) => 10 * Math.log10(ratio);
const plus = (a, b, gain = 1) => a.map((value, i) => value + gain * b[i]);
const snr = (truth, estimate) => db(energy(truth) / energy(plus(truth, estimate, -1)));
const atLevel = (samples, rms, gain = rms / Math.sqrt(energy(samples) / length)) =>
  samples.map((value) => gain * value);

/** Silent for the first second. `at` gets the seconds since then. */
const sound = (at) =>
  atLevel(
    Float64Array.from({ length }, (_, i) => (i < rate ? 0 : at(i / rate - 1, i))),
    0.03,
  );
const partials = (count, each) => Array.from({ length: count }, (_, k) => each(k + 1)).reduce((a, b) => a + b);
const hiss = noise(length, 5);
const chordHz = [82.4, 98, 123.5, 196, 247];
const hitSeconds = 0.45;
const sounds = {
  Hits: sound((t, i) => (hiss[i] - hiss[i - 1]) * Math.exp(-((t + 0.2) % hitSeconds) / 0.002)),
  Plucks: sound((t) => {
    const [hz, age] = [196 * 2 ** (((5 * Math.floor(t / 0.5)) % 12) / 12), t % 0.5];
    return partials(12, (k) => (Math.sin(2 * Math.PI * k * hz * age) * Math.exp(-age * (4 + 2 * k))) / k);
  }),
  Vibrato: sound(
    (t) =>
      partials(10, (k) => Math.sin(k * (2 * Math.PI * 330 * t + 1.2 * Math.sin(35 * t))) / k) * Math.min(10 * t, 1),
  ),
  Chord: sound((t) => partials(5, (k) => Math.sin(2 * Math.PI * chordHz[k - 1] * t + k)) * Math.min(10 * t, 1)),
};

/** Runs a command that reads in.wav, and returns the first channel of what it wrote and its least time in ms. */
function through(channels, program, line, { rounds = 1, output = "out.wav" } = {}) {
  writeFileSync(join(folder, "in.wav"), wav(channels, rate));
  let ms = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    execFileSync(program, line.split(" "), { cwd: folder, stdio: "ignore" });
    ms = Math.min(ms, performance.now() - start);
  }
  execFileSync(earshot, ["convert", output, "-o", "plain.wav"], { cwd: folder });
  return { samples: Float64Array.from(readWav(readFileSync(join(folder, "plain.wav"))).channels[0]), ms };
}
const ours = (channels, line, options) => through(channels, earshot, `${line} in.wav -o out.wav`, options);
const fixedWindows = [6, 12, 24, 48, 96].map((ms) => `fixed:${ms}`);

function denoising() {
  const clean = [sounds.Hits, sounds.Plucks, sounds.Vibrato, atLevel(plus(sounds.Hits, sounds.Plucks), 0.03)];
  const noisy = clean.map((samples) =>
    plus(samples, atLevel(Float64Array.from(noise(length, 9)), 0.03 * 10 ** (-15 / 20))),
  );
  const row = (name, results) => [
    name,
    ...results.map(({ samples }, i) => snr(clean[i], samples).toFixed(1)),
    Math.min(...results.map(({ ms }) => ms)).toFixed(0),
  ];
  // afftdn delays by 25 ms, and does best when its noise floor is set for the sound.
  const afftdn = (samples, i) =>
    [-46, -41, -36]
      .map((floor) => through([samples], "ffmpeg", `-y -i in.wav -af afftdn=nr=25:nf=${floor} -c:a pcm_f32le out.wav`))
      .map((result) => ({ ...result, samples: result.samples.map((_, at, all) => all[at + 1102] ?? 0) }))
      .reduce((a, b) => (snr(clean[i], a.samples) > snr(clean[i], b.samples) ? a : b));
  return [
    ["Denoising from 15 dB: SNR, dB", "Hits", "Plucks", "Vibrato", "Hits and plucks", "Command, ms"],
    ...["adaptive", "transience", "switched", ...fixedWindows].map((method) =>
      row(
        method,
        noisy.map((samples) => ours([samples], `denoise --noise 0:0.9 --method ${method}`)),
      ),
    ),
    row(
      "adaptive, noise estimated",
      noisy.map((samples) => ours([samples], "denoise")),
    ),
    row("FFmpeg's afftdn", noisy.map(afftdn)),
  ];
}

function centring() {
  const names = ["Hits", "Plucks", "Vibrato"];
  const mixes = names.map((_, turn) => {
    const [middle, left, right] = [0, 1, 2].map((i) => sounds[names[(turn + i) % 3]]);
    return [plus(plus(middle, left, 1.2), right, 0.3), plus(plus(middle, left, 0.1), right, 1.2)];
  });
  const row = (name, centreOf) => [name, ...mixes.map((mix, i) => snr(sounds[names[i]], centreOf(mix)).toFixed(1))];
  return [
    ["The centre from between the other two: SNR, dB", ...names],
    ...["adaptive", "transience", ...fixedWindows].map((method) =>
      row(method, (mix) => ours(mix, `center --keep --method ${method}`).samples),
    ),
    row("(L + R) / 2", ([left, right]) => left.map((value, i) => (value + right[i]) / 2)),
  ];
}

function separating() {
  const names = ["Chord", "Vibrato"];
  const transientOf = (name, options) =>
    through([plus(sounds.Hits, sounds[name])], earshot, `separate in.wav -o parts/ ${options}`, {
      output: "parts/transient.wav",
    }).samples;
  return [
    ["Hits from a mix: SNR, dB", ...names.map((name) => `With ${name.toLowerCase()}`)],
    ...Object.entries({ jigsaw: "--method jigsaw", "jigsaw, unrefined": "--unrefined", layers: "--method layers" }).map(
      ([label, options]) => [label, ...names.map((name) => snr(sounds.Hits, transientOf(name, options)).toFixed(1))],
    ),
  ];
}

/** The median time in which the middle 90 % of a hit's treble energy arrives. */
function attackMs(samples, ratio) {
  const spans = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((hit) => {
    const first = Math.round(((0.8 + hit * hitSeconds) * ratio - 0.1) * rate);
    let sum = 0;
    const sums = Array.from(
      { length: 0.2 * rate },
      (_, i) => (sum += (samples[first + i] - 2 * samples[first + i + 1] + samples[first + i + 2]) ** 2),
    );
    return sums.findIndex((each) => each > 0.95 * sum) - sums.findIndex((each) => each > 0.05 * sum);
  });
  return (1000 * spans.sort((a, b) => a - b)[4]) / rate;
}

/** The amplitude at `hz` under a Hann window. */
function amplitudeAt(samples, first, count, hz) {
  let [re, im] = [0, 0];
  for (let i = 0; i < count; i++) {
    const value = samples[first + i] * (1 - Math.cos((2 * Math.PI * i) / count));
    re += value * Math.cos((2 * Math.PI * hz * i) / rate);
    im += value * Math.sin((2 * Math.PI * hz * i) / rate);
  }
  return Math.hypot(re, im) / count;
}

/** The energy from 40 to 400 Hz that lies over 1.5 Hz from the chord's notes, relative to that on them. */
function impurityDb(samples, pitch) {
  const sums = [0, 0];
  for (let hz = 40; hz < 400; hz += 0.5) {
    sums[chordHz.some((note) => Math.abs(note * pitch - hz) <= 1.5) ? 0 : 1] +=
      amplitudeAt(samples, 1.5 * rate, 2.5 * rate, hz) ** 2;
  }
  return db(sums[1] / sums[0]);
}

/** Between magnitude spectra under 23 ms, up to 4 kHz. */
function distanceDb(truth, estimate) {
  const spectraOf = (samples) =>
    Array.from({ length: 60 * 90 }, (_, i) =>
      amplitudeAt(samples, rate + 3001 * Math.floor(i / 90), 1024, 43 * (1 + (i % 90))),
    );
  return -snr(spectraOf(truth), spectraOf(estimate));
}

function stretching() {
  const mix = plus(sounds.Chord, sounds.Hits, 0.3);
  const minute = Float64Array.from({ length: 60 * rate }, (_, i) => mix[i % length]);
  const row = (name, stretch) => {
    const [longer, higher] = [stretch(mix, 1.5, 0, { rounds: 7 }), stretch(mix, 1, 4)];
    const thereAndBack = (samples) => distanceDb(samples, stretch(stretch(samples, 1.6, 0).samples, 0.625, 0).samples);
    const figures = [
      attackMs(longer.samples, 1.5),
      attackMs(higher.samples, 1),
      impurityDb(longer.samples, 1),
      thereAndBack(sounds.Plucks),
      thereAndBack(sounds.Vibrato),
    ];
    const timesMs = [longer.ms, stretch(minute, 1.5, 0, { rounds: 3 }).ms];
    return [name, ...figures.map((value) => value.toFixed(1)), ...timesMs.map((ms) => ms.toFixed(0))];
  };
  return [
    [
      "Stretching",
      "Attack at ×1.5, ms",
      "Attack at +4 semitones, ms",
      "Chord impurity, dB",
      "Plucks there and back, dB",
      "Vibrato there and back, dB",
      "Command, ms",
      "For a minute, ms",
    ],
    ...["full", "fast", "plain"].map((scales) =>
      row(scales, (samples, ratio, semitones, options) =>
        ours([samples], `stretch --ratio ${ratio} --semitones ${semitones} --scales ${scales}`, options),
      ),
    ),
    row("Rubber Band R3, native", (samples, ratio, semitones, options) =>
      through([samples], "rubberband", `-3 -t ${ratio} -p ${semitones} in.wav out.wav`, options),
    ),
  ];
}

export function qualityTables() {
  folder = mkdtempSync(join(tmpdir(), "earshot-"));
  try {
    return [denoising(), centring(), separating(), stretching()];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
