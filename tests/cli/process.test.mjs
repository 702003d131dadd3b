import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { cwd, program, read, refused, run, write } from "../support/command.mjs";
import { near, noise, readWav, wav } from "../support/signals.mjs";

const rate = 16000;
const length = 20000;
const signal = (at) => Float32Array.from({ length }, (_, i) => at(i));
const mix = (...sources) => signal((i) => sources.reduce((sum, source) => sum + source[i], 0));

const white = noise(length);
const hiss = signal((i) => 0.01 * white[i]);
const voice = signal((i) => (i > 8000 ? 0.3 * Math.sin(0.1 * i) : 0));
const rightOnly = signal((i) => 0.1 * Math.sin(0.5 * i));
const hits = signal((i) => white[i] * Math.exp(-((i + 2500) % 5000) / 12));
const chord = signal((i) => 0.03 * (Math.sin(0.12 * i) + Math.sin(0.18 * i)));
write("pair.wav", wav([mix(voice, hiss), mix(voice, hiss, rightOnly)], rate));
write("mono.wav", wav([mix(voice, hiss)], rate));
write("band.wav", wav([mix(hits, chord)], rate));

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** Checks, by least squares, that a file's last channel holds nearly all of one source and nearly none of another. */
function assertHolds(name, source, { without, tolerance = 0.1 }) {
  const part = readWav(read(name)).channels.at(-1);
  near(dot(source, part) / dot(source, source), 1, tolerance);
  near(dot(without, part) / dot(without, without), 0, tolerance);
}

test("denoise writes the voice, and the hiss that it removed", () => {
  assert.equal(run("denoise mono.wav --noise 0:0.4 -o a.wav --removed b.wav").stderr, "");
  assertHolds("a.wav", voice, { without: hiss, tolerance: 0.2 });
  assertHolds("b.wav", hiss, { without: voice, tolerance: 0.2 });
});

test("center keeps or removes the voice, and writes the rest as removed", () => {
  run("center pair.wav --keep -o both/ --removed both/");
  assertHolds("both/pair.wav", voice, { without: rightOnly });
  assertHolds("both/pair removed.wav", rightOnly, { without: voice });
  run("center pair.wav --remove -o a.wav --removed b.wav");
  assertHolds("a.wav", rightOnly, { without: voice });
  assertHolds("b.wav", voice, { without: rightOnly });
});

test("separate writes the hits and the chord to the files that are named for them", () => {
  assert.match(
    run("separate band.wav --rounds 2 -o jigsaw/").stderr,
    /round 1 leaves .*\n.*round 2 leaves a residual of -\d/,
  );
  assertHolds("jigsaw/transient.wav", hits, { without: chord });
  assertHolds("jigsaw/tonal.wav", chord, { without: hits });
  run("separate band.wav --method layers -o layers/");
  // The chord starts out of silence, so each detector holds it for a while before it reaches the steady layer.
  const chordBetween = (from, to) => chord.map((value, i) => (i >= from * rate && i < to * rate ? value : 0));
  const heldChord = chordBetween(0.6, 1.2);
  assertHolds("layers/transient.wav", hits, { without: heldChord });
  assertHolds("layers/middle.wav", chordBetween(0.2, 0.3), { without: hits });
  assertHolds("layers/steady.wav", heldChord, { without: hits });
});

test("a stretch has the exact length, and an effect gives the same output every time", () => {
  run("stretch pair.wav --ratio 1.37 --cents -30 -o a.wav");
  assert.deepEqual(
    readWav(read("a.wav")).channels.map((channel) => channel.length),
    [27400, 27400],
  );
  for (const name of ["a.wav", "b.wav"]) run(`effect mono.wav --type whisper --scales fast -o ${name}`);
  assert.deepEqual(read("a.wav"), read("b.wav"));
});

test("a terminal gets a progress bar", () => {
  const { stdout } = spawnSync("script", ["-qc", `'${program}' denoise mono.wav -o a.wav`, "/dev/null"], {
    cwd,
    encoding: "utf8",
  });
  assert.match(stdout, /\[ +\] +0%/);
});

test("what cannot be processed is explained", () => {
  refused("center mono.wav --keep -o a.wav", 1, /it is mono/);
  refused("center pair.wav -o a.wav", 2, /--keep/);
  refused("denoise mono.wav --noise 5:6 -o a.wav", 1, /it lasts 1.25 s/);
  refused("denoise mono.wav -o mono.wav", 2, /is an input/);
  refused("stretch mono.wav --ratio 5 -o a.wav", 2, /from 0.25 to 4/);
  refused("effect mono.wav --type gate --depth 5 -o a.wav", 2, /chorus only/);
});
