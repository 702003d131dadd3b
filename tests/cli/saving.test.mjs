import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { attempt, curve, cwd, read, refused, run, write } from "../support/command.mjs";
import { clicks, near, noise, readCurve, room, rowAt, wav } from "../support/signals.mjs";

const info = (line) => JSON.parse(run(`info ${line}`).stdout);
const link = (line) => run(`link ${line} --base https://example.org/`).stdout.trim();
const sample = (name) => copyFileSync(new URL(`../samples/${name}`, import.meta.url), join(cwd, name));
write("click.wav", wav([clicks({ 100: 1 })]));

test("a saved calibration is recorded, and not applied twice", () => {
  write("mic.txt", "20 3\n20000 3\n");
  run("save click.wav --mic mic.txt -o calibrated.earshot");
  for (const options of ["", " --mic mic.txt"])
    near(rowAt(curve(`convert calibrated.earshot${options}`), 1000)[1], -3, 0.01);
});

test("save keeps silent channels and the note", () => {
  write("half.wav", wav([clicks({ 100: 1 }), clicks({})]));
  run("save half.wav -o half.earshot");
  assert.equal(info("half.earshot").length, 2);
  run(`save ${link("click.wav --note Kitchen")} -o noted.earshot`);
  assert.ok(read("noted.earshot").includes("Kitchen"));
});

test("a link of more than 65,536 characters opens from a text file", () => {
  write("hiss.wav", wav([noise(96000)]));
  const long = link("hiss.wav --full");
  assert.ok(long.length > 65536);
  write("long.txt", long);
  assert.equal(info("long.txt")[0].frames, 96000);
});

test("the link of a 512-sample response is right at 20 Hz", () => {
  write("short.wav", wav([room(4096).slice(470, 982)]));
  const wanted = curve("smooth short.wav --fft-size 65536");
  near(rowAt(curve(`convert ${link("short.wav")}`), 20)[1], rowAt(wanted, 20)[1], 0.15);
  near(rowAt(curve("smooth short.wav"), 20)[1], rowAt(wanted, 20)[1], 0.05);
});

test("a link of too many responses says so", () => {
  write("many.wav", wav(Array.from({ length: 200 }, () => clicks({ 2: 1 }, 32))));
  refused("link many.wav --profile 1/1 --base https://example.org/", 1, /room for only the first \d+ of these 200/);
});

test("a released short link with the variable profile shows the curve that it was made with", () => {
  sample("variable-link-1.txt");
  sample("variable-1.csv");
  const now = curve("convert variable-link-1.txt --grid 6");
  const then = readCurve(read("variable-1.csv")).filter(([hz]) => hz >= 20);
  assert.ok(then.length > 50);
  for (const [hz, level] of then) near(rowAt(now, hz)[1], level, 0.01);
  assert.match(info("variable-link-1.txt")[0].smoothing, /custom/i);
});

test("a delay and crossover filters are applied, and saved", () => {
  run("save click.wav --highpass bw2@100 --lowpass lr4@5000 -o filtered.earshot");
  const filtered = curve("convert filtered.earshot --grid 480");
  near(rowAt(filtered, 100)[1], -3.01, 0.05);
  near(rowAt(filtered, 5000)[1], -6.02, 0.05);
  run("convert click.wav --delay 1 -o late.wav");
  assert.equal(info("late.wav")[0].origin, 148);
  refused("convert click.wav --lowpass lr3@80", 2, /lr4/);
});

test("--columns overrules the reader", () => {
  write("table.txt", "1 0.1 0.5\n2 1 0.5\n3 10 0.5\n");
  near(rowAt(curve("convert table.txt --columns skip,khz,linear"), 1000)[1], -6.02, 0.01);
  refused("convert table.txt --columns skip,deg", 2, /columns/);
});

test("warnings and refusals name the way out", () => {
  write("smooth.txt", "* Smoothing: 1/6 octave\n20 80 0\n200 80 10\n2000 80 20\n20000 80 30\n");
  assert.match(run("smooth smooth.txt").stderr, /smoothed already/);
  write("swell.wav", wav([noise(48000).map((value, at) => value * (at / 2400) * Math.exp(-at / 2400))]));
  assert.match(run("smooth swell.wav").stderr, /no clear/);
  assert.equal(run("smooth click.wav").stderr, "");
  sample("sweep.m4a");
  assert.match(attempt("info sweep.m4a").stderr, /ffmpeg/);
});
