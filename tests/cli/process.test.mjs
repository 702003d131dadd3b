import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { cwd, program, read, refused, run, write } from "../support/command.mjs";
import { near, noise, readWav, wav } from "../support/signals.mjs";

const left = noise(20000).map((value, i) => 0.01 * value + (i > 8000 ? 0.3 * Math.sin(0.1 * i) : 0));
write("pair.wav", wav([left, left.map((value, i) => value + 0.1 * Math.sin(0.5 * i))], 16000));
write("mono.wav", wav([left], 16000));

function assertAddsUp(...names) {
  const parts = names.map((name) => readWav(read(name)).channels[0]);
  for (let i = 0; i < left.length; i += 97)
    near(
      parts.reduce((sum, part) => sum + part[i], 0),
      left[i],
      1e-6,
    );
}

test("the parts that a command writes add up to its input", () => {
  run("center pair.wav --keep -o both/ --removed both/");
  assertAddsUp("both/pair.wav", "both/pair removed.wav");
  assert.equal(run("denoise pair.wav --noise 0:0.4 -o a.wav --removed b.wav").stderr, "");
  assertAddsUp("a.wav", "b.wav");
  run("center pair.wav --keep -o a.wav");
  run("center pair.wav --remove -o b.wav");
  assertAddsUp("a.wav", "b.wav");
  assert.match(
    run("separate pair.wav --rounds 2 -o parts/").stderr,
    /round 1 leaves .*\n.*round 2 leaves a residual of -\d/,
  );
  assertAddsUp("parts/transient.wav", "parts/tonal.wav");
  run("separate pair.wav --method layers -o parts/");
  assertAddsUp("parts/transient.wav", "parts/middle.wav", "parts/steady.wav");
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
