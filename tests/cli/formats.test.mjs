import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { attempt, curve, cwd, program, read, refused, run, write } from "../support/command.mjs";
import { clicks, near, readCurve, readWav, room, rowAt, wav } from "../support/signals.mjs";

const samples = fileURLToPath(new URL("../samples", import.meta.url));
for (const name of readdirSync(samples)) copyFileSync(join(samples, name), join(cwd, name));
const info = (line) => JSON.parse(run(`info ${line}`).stdout);
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

test("compressed audio is read by its content, and gives what it holds when cut off", () => {
  for (const name of ["tone.flac", "tone.ogg", "tone.mp3", "tone-adpcm.wav"]) {
    write("renamed.txt", read(name));
    const { stderr } = run("convert renamed.txt -o out.wav");
    assert.equal(stderr, "");
    const { rate, channels } = readWav(read("out.wav"));
    assert.equal(rate, 16000);
    near(channels[0].length, 16000, name === "tone-adpcm.wav" ? 1017 : 0);
    [0.5, 0.25].forEach((peak, index) => near(rms(channels[index].slice(4000, 12000)), peak * Math.SQRT1_2, 0.02));

    write("cut", read(name).subarray(0, read(name).length - 301));
    const cut = run("info cut");
    assert.match(cut.stderr, /cut off/, name);
    assert.ok(JSON.parse(cut.stdout)[0].frames > 8000, name);
  }
});

test("Opus is read, and a damaged page is named by its time and costs no more than itself", () => {
  const damaged = Buffer.from(read("sweep.opus"));
  damaged[2000] ^= 0xff;
  write("damaged.opus", damaged);
  assert.equal(run("convert sweep.opus -o whole.wav").stderr, "");
  assert.match(run("convert damaged.opus -o out.wav").stderr, /damaged from 0\.19\d to 0\.29\d s/);
  const [whole, out] = ["whole.wav", "out.wav"].map((name) => readWav(read(name)).channels[0]);
  assert.deepEqual([whole.length, out.length, out[12000]], [24000, 24000, 0]);
  near(rms(out.slice(22000).map((value, index) => value - whole[22000 + index])), 0, 0.01);
});

test("a file past a limit, or a header that claims too much, is answered within a gigabyte", () => {
  const flac = Buffer.from(read("tone.flac"));
  flac.writeUInt32BE(0xffffffff, 22);
  write("endless.flac", flac);
  write("huge.wav", wav([clicks({ 0: 1 })]));
  truncateSync(join(cwd, "huge.wav"), 600 << 20);
  const bytes = wav([clicks({ 0: 1 })]);
  bytes.writeUInt32LE(0xfffffff0, 40);
  write("boastful.wav", bytes);
  for (const [name, status, message] of [
    ["endless.flac", 1, /limit/],
    ["huge.wav", 1, /limit is 512 MB/],
    ["boastful.wav", 0, /cut off/],
  ]) {
    const result = spawnSync("sh", ["-c", 'ulimit -d 1000000 && exec "$0" info "$1"', program, name], {
      cwd,
      encoding: "utf8",
    });
    assert.equal(result.status, status, result.stderr);
    assert.match(result.stderr, message);
  }
});

test("a file without a rate names the flag, and one bad file does not stop a batch", () => {
  write("list.txt", "0\n1\n-0.5\n0.25\n");
  write("curve.frd", "20 80\n1000 86\n20000 70\n");
  write("ohms.txt", "Hz Ohm\n20 8\n40 9\n");
  refused("info list.txt", 1, /--rate/);
  assert.equal(info("list.txt --rate 8000")[0].frames, 4);
  const result = attempt("smooth ohms.txt curve.frd list.txt --format csv -o batch/");
  assert.equal(result.status, 1);
  assert.match(result.stderr, /ohms.txt: .*impedance[^]*list.txt: .*--rate/);
  assert.match(read("batch/curve.csv").toString(), /^frequency_hz,magnitude_db\n20\./);
  refused("spectrogram curve.frd -o a.png", 1, /it is a curve/);
});

test("--mic divides a calibration out, and never writes over it", () => {
  write("flat.wav", wav([clicks({ 100: 1 })]));
  write("mic.txt", '"Sens Factor =-1dB, SERNO: 7000000"\n10 0\n1000 0\n4000 2\n20000 2\n');
  near(rowAt(curve("smooth flat.wav --mic mic.txt"), 10000)[1], -2, 0.02);
  refused("convert flat.wav --mic mic.txt -o mic.txt", 2, /is an input/);
});

test("--align with a curve in dB SPL sets the level of a curve, and does not overdrive a WAV file", () => {
  write("spl.frd", "20 80 0\n20000 80 0\n");
  write("quiet.wav", wav([clicks({ 100: 0.01 })]));
  run("convert spl.frd quiet.wav --align 500:2000 --format frd -o spl/");
  near(rowAt(readCurve(read("spl/quiet.frd")), 1000)[1], 80, 0.01);
  run("convert spl.frd quiet.wav --align 500:2000 -o spl/");
  near(readWav(read("spl/quiet.wav")).channels[0][100], 1, 0.12);
  run("save spl.frd quiet.wav --align 500:2000 -o spl.earshot");
  near(rowAt(curve("convert spl.earshot --channel 2"), 1000)[1], 80, 0.01);
  run("convert spl.earshot --channel 2 -o saved.wav");
  near(readWav(read("saved.wav")).channels[0][100], 1, 0.12);
});

test("links and workspace files are inputs like any other", () => {
  write("room.wav", wav([room(8192), room(8192, 2)]));
  const direct = curve("smooth room.wav --channel 2 --offset 3 --gate 1:50");
  const options = "room.wav --offset 3 --gate 1:50";
  const short = run(`link ${options} --base https://example.org/e/`).stdout.trim();
  run(`link ${options} --full --base https://example.org/e/ -o full.txt`);
  run(`save ${options} -o room.earshot`);
  write("notepad.txt", Buffer.from(`\ufeff\r\n${read("full.txt")}`, "utf16le"));
  for (const [line, tolerance] of [
    [`convert ${short}`, 0.1],
    ["smooth full.txt", 0.1],
    ["smooth notepad.txt", 0.1],
    ["smooth room.earshot", 0],
  ]) {
    const back = curve(`${line} --channel 2`);
    for (const hz of [50, 700, 9000]) near(rowAt(back, hz)[1], rowAt(direct, hz)[1], tolerance);
  }
  refused(`smooth ${short}`, 1, /no raw data/);
  refused(`info ${short.slice(0, -9)}`, 1, /link was cut off/);
  refused("info https://example.org/e/", 1, /link was cut off/);
});

for (const version of [1, 2])
  test(`version ${version} of each saved format still opens, whole`, () => {
    const then = readCurve(readFileSync(join(samples, "saved-1.csv")));
    const smoothing = "--profile cycles:5:30 --kernel hann";
    for (const [name, line, tolerance] of [
      [`short-link-${version}.txt`, "convert", 0.1],
      [`full-link-${version}.txt`, `smooth ${smoothing}`, 0.1],
      [`workspace-${version}.earshot`, `smooth ${smoothing}`, 0.01],
    ]) {
      const [first, second] = info(name);
      assert.deepEqual(
        [first.name, first.sample_rate, first.frames, first.origin],
        ["Simulated", 48000, 2048, 480],
        name,
      );
      assert.deepEqual(
        [second.name, second.kind, second.from_hz, second.phase],
        ["Simulated curve", "curve", 20, false],
      );
      const now = curve(`${line} ${name} --channel 1 --grid 6`);
      for (const [hz, level, phase] of then.filter(([at]) => at >= 20)) {
        near(rowAt(now, hz)[1], level, tolerance);
        near(((rowAt(now, hz)[2] - phase + 540) % 360) - 180, 0, 10 * tolerance);
      }
      near(rowAt(curve(`${line} ${name} --channel 2`), 1000)[1], 82, 0.2);
    }
  });
