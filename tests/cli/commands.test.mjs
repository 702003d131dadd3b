import assert from "node:assert/strict";
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../../cli/node/static_server.mjs";
import { attempt, curve, cwd, read, refused, run } from "../support/command.mjs";
import { clicks, echoLevelDb, near, readCurve, readWav, rowAt, wav } from "../support/signals.mjs";

const echo = wav([clicks({ 1000: 1, 1096: 0.5 })]);
writeFileSync(join(cwd, "echo.wav"), echo);
writeFileSync(join(cwd, 'пара".wav'), wav([clicks({ 100: 0.5, 400: 0.9 }), clicks({ 200: -2 })], 44100));
writeFileSync(join(cwd, "quiet.wav"), wav([clicks({ 300: 0.1 })]));
writeFileSync(join(cwd, "silent.wav"), wav([clicks({})]));
writeFileSync(join(cwd, "cut.wav"), echo.subarray(0, 8044));

test("info describes each channel", () => {
  assert.deepEqual(JSON.parse(run('info пара".wav').stdout), [
    { name: 'пара" L', kind: "impulse", sample_rate: 44100, frames: 16384, origin: 100 },
    { name: 'пара" R', kind: "impulse", sample_rate: 44100, frames: 16384, origin: 200 },
  ]);
});

test("smooth applies the window that the profile implies", () => {
  for (const profile of ["1/3", "custom:10=1/3,20000=0.333333"]) {
    for (const [hz, level] of curve(`smooth echo.wav --profile ${profile} --grid 3`)) {
      near(level, echoLevelDb({ hz, bandsPerOctave: 3, gain: 0.5, seconds: 0.002 }), 0.005);
    }
  }
  near(rowAt(curve("smooth echo.wav --gate 1:1"), 100)[1], 0, 0.001);
  near(rowAt(curve("smooth echo.wav --origin 1096"), 16000)[1], -6.021, 0.001);
});

test("audio keeps its rate, channels, timing and level", () => {
  run('convert пара".wav -o copy.wav');
  assert.deepEqual(readWav(read("copy.wav")), readWav(read('пара".wav')));
  run('smooth пара".wav -o copy.wav');
  near(readWav(read("copy.wav")).channels[1][200], -2, 1e-4);
});

test("an export for a convolver has the asked shape", () => {
  run("smooth echo.wav quiet.wav --merge --bits 24 --lead-in 5 --length 2048 --fade 2 --normalise -o both.wav");
  const { bits, channels } = readWav(read("both.wav"));
  assert.deepEqual([bits, channels.length, channels[0].length], [24, 2, 2048]);
  near(channels[0][940], 10 ** (-0.1 / 20), 1e-6);
  near(channels[1][240], 0.0988, 1e-3);
  refused('convert пара".wav --bits 16 -o loud.wav', 1, /would clip/);
  refused('convert пара".wav --bits 16 --offset -120 -o loud.wav', 1, /would round to silence/);
  assert.ok(!existsSync(join(cwd, "loud.wav")));
});

test("the app's arithmetic is there too", () => {
  assert.deepEqual(
    rowAt(curve("convert quiet.wav --offset 6 --invert"), 1000).map(Math.abs).map(Math.round),
    [1000, 14, 180],
  );
  near(rowAt(curve("smooth echo.wav --minus quiet.wav"), 16000)[1], 20, 0.001);
  near(rowAt(curve("average echo.wav quiet.wav --type complex --profile 1/1"), 8000)[1], 20 * Math.log10(0.55), 0.001);
  near(rowAt(curve("average echo.wav quiet.wav"), 1000)[1], 10 * Math.log10((1.5 ** 2 + 0.01) / 2), 0.01);
  run("smooth echo.wav quiet.wav --align 8000:16000 --format frd -o aligned/");
  near(rowAt(readCurve(read("aligned/quiet.frd")), 1000)[1], 0, 0.001);
});

test("one bad file does not stop a batch, and the exit status tells", () => {
  const { status, stderr } = attempt("smooth missing.wav silent.wav cut.wav echo.wav -o batch/deep/");
  assert.equal(status, 1);
  assert.match(stderr, /missing.wav: it cannot be read.*\n.*silent.wav: it is silent.*\n.*cut.wav: it is cut off/);
  assert.deepEqual(readdirSync(join(cwd, "batch/deep")), ["cut.wav", "echo.wav"]);
});

test("an input is never replaced, under any name", () => {
  symlinkSync("echo.wav", join(cwd, "alias.wav"));
  for (const output of ["echo.wav", "./", "alias.wav"]) refused(`smooth echo.wav -o ${output}`, 2, /never replaced/);
  assert.deepEqual(read("echo.wav"), echo);
});

test("a wrong call names what is wrong", () => {
  refused("smoothe echo.wav", 2, /no command smoothe/);
  refused("smooth echo.wav --kernal hann", 2, /no option --kernal/);
  refused("smooth echo.wav --mode loud", 2, /--mode: "loud" is not one of complex/);
  refused("smooth echo.wav --fft-size 50000", 2, /power of two/);
  refused("smooth echo.wav -o out.png", 2, /extension/);
  refused("smooth echo.wav quiet.wav -o one.wav", 2, /-o DIR\//);
  refused("smooth echo.wav --channel 2", 1, /echo.wav: it has no channel 2/);
  assert.match(run('smooth пара".wav').stderr, /first of 2.*--channel/);
  assert.match(run("smooth --help").stdout, /--profile/);
});

test("a spectrogram's array has its lowest frequency and earliest time first", () => {
  const burst = Float32Array.from({ length: 48000 }, (_, i) =>
    i > 36000 ? Math.sin((2 * Math.PI * 1250 * i) / 48000) : 0,
  );
  writeFileSync(join(cwd, "burst.wav"), wav([burst]));
  for (const method of ["adaptive", "transience", "entropy:1", "fixed:20", "static", "profile"]) {
    run(`spectrogram burst.wav --method ${method} --time 0:1 --freq 0:5000 --scale linear --size 5x10 -o out.npy`);
    const file = read("out.npy");
    assert.match(file.toString("latin1", 0, 128), /'<f4'.*\(10, 5\)/);
    const cells = Array.from({ length: 50 }, (_, i) => file.readFloatLE(128 + 4 * i));
    assert.equal(cells.indexOf(Math.max(...cells)), 2 * 5 + 4);
  }
  assert.match(
    run("spectrogram burst.wav --region 0.8:1,1000:1500 --size 64x32 -o out.png").stderr,
    /best window is \d+/,
  );
  assert.deepEqual(
    [16, 20].map((at) => read("out.png").readUInt32BE(at)),
    [64, 32],
  );
  refused("spectrogram burst.wav --scale log --freq 0:100 -o out.png", 2, /above 0 Hz/);
  refused("spectrogram burst.wav --freq 30000:40000 -o out.png", 1, /ends at 24000 Hz/);
  refused("spectrogram burst.wav --profile 1/3 -o out.png", 2, /needs --smoothed/);
  refused("spectrogram burst.wav --time 5:6 -o out.png", 1, /lasts 1 s/);
});

test("serve explains a wrong call and a port that is taken", async () => {
  assert.match(run("--help").stdout, /^ {2}serve /m);
  assert.match(run("serve --help").stdout, /--port N/);
  refused("serve --port 70000", 2, /up to 65535/);
  refused("serve room.wav", 2, /takes only --port/);
  const other = await serve(cwd);
  try {
    refused(`serve --port ${new URL(other.url).port}`, 1, /is taken/);
  } finally {
    other.close();
  }
});
