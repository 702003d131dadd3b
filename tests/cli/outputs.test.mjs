import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { attempt, cwd, program, read, refused, run, write } from "../support/command.mjs";
import { clicks, near, noise, readWav, wav } from "../support/signals.mjs";

const at = (name) => join(cwd, name);
const list = (folder) => fs.readdirSync(at(folder)).sort();
const modeOf = (name) => fs.statSync(at(name)).mode & 0o777;
const link = (name, target) => fs.symlinkSync(target, at(name));
const makeFolders = (...names) => names.forEach((name) => fs.mkdirSync(at(name), { recursive: true }));

const click = wav([clicks({ 100: 0.5 }, 1024)]);
const longFrames = 8_000_000;
write("click.wav", click);
write("long.wav", wav([new Float32Array(longFrames).fill(0.25)]));
// A temporary file lasts only milliseconds, and a busy computer may need several chances to see one.
const longNames = Array.from({ length: 8 }, (_, index) => `long-${index}.wav`);
for (const name of longNames) link(name, "long.wav");
write("noise.wav", wav([noise(1_000_000)]));
// An error about anything else shows that the command had not begun to read this.
write("broken.wav", "RIFF");

/** Starts a command, and returns it as soon as a name in `folder` matches, with that file's mode. */
function startUntil(line, folder, pattern) {
  const child = spawn(program, line.split(" "), { cwd, stdio: "ignore" });
  for (const start = Date.now(); Date.now() - start < 30_000;) {
    const name = list(folder).find((each) => pattern.test(each));
    const status = name && fs.statSync(at(`${folder}/${name}`), { throwIfNoEntry: false });
    if (status) return { child, mode: status.mode & 0o777 };
  }
  child.kill("SIGKILL");
  assert.fail(`${line} made no file like ${pattern}`);
}

async function assertStops(child, signal) {
  child.kill(signal);
  assert.deepEqual(await once(child, "exit"), [null, signal]);
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  test(`${signal} during a write ends a batch, and leaves only whole files`, async () => {
    makeFolders(signal);
    await assertStops(startUntil(`convert ${longNames.join(" ")} -o ${signal}/`, signal, /^\./).child, signal);
    const left = list(signal);
    assert.deepEqual(left, longNames.slice(0, Math.min(left.length, longNames.length - 1)));
    for (const name of left) assert.ok(fs.statSync(at(`${signal}/${name}`)).size > 4 * longFrames);
  });
}

test("a signal stops long computing at once, also after a file was written", async () => {
  makeFolders("slow");
  write("first.frd", "20 80 0\n20000 80 0\n");
  const { child } = startUntil(
    `convert first.frd noise.wav --fft-size 16777216 --format csv -o slow/`,
    "slow",
    /^first/,
  );
  await delay(50);
  await assertStops(child, "SIGINT");
  assert.deepEqual(list("slow"), ["first.csv"]);
});

test("a replaced file keeps its permissions, and nobody else can read it meanwhile", async () => {
  makeFolders("modes");
  for (const mode of [0o600, 0o664, 0o440]) {
    fs.writeFileSync(at(`modes/${mode}.wav`), "");
    fs.chmodSync(at(`modes/${mode}.wav`), mode);
    run(`convert click.wav -o modes/${mode}.wav`);
    assert.equal(modeOf(`modes/${mode}.wav`), mode);
  }
  run("convert click.wav -o modes/new.wav");
  assert.equal(modeOf("modes/new.wav"), modeOf("click.wav"));

  for (const name of longNames) fs.writeFileSync(at(`modes/${name}`), "", { mode: 0o600 });
  const { child, mode } = startUntil(`convert ${longNames.join(" ")} -o modes/`, "modes", /^\./);
  await assertStops(child, "SIGTERM");
  assert.equal(mode, 0o600);
});

test("an output goes through symbolic links, which stay", () => {
  makeFolders("links/deep", "targets");
  write("targets/old.wav", "");
  link("links/old.wav", at("targets/old.wav"));
  link("links/deep/dangling.wav", "../../targets/new.wav");
  link("shortcut", "links/deep");
  link("links/chain.wav", "../shortcut/dangling.wav");
  for (const name of ["links/old.wav", "links/chain.wav"]) run(`convert click.wav -o ${name}`);
  for (const name of ["links/old.wav", "links/chain.wav", "links/deep/dangling.wav"]) {
    assert.ok(fs.lstatSync(at(name)).isSymbolicLink(), name);
  }
  assert.deepEqual(list("targets"), ["new.wav", "old.wav"]);
  for (const name of list("targets")) assert.deepEqual(readWav(read(`targets/${name}`)), readWav(click));

  link("loop.wav", "loop.wav");
  refused("convert click.wav -o loop.wav", 1, /links form a loop/);
});

test("a name that is taken costs a batch only that file", () => {
  makeFolders("batch/folder.wav", "other");
  for (const name of ["batch/input.wav", "folder.wav", "other/click.wav", "last.wav"]) write(name, click);
  const { status, stderr } = attempt("convert batch/input.wav folder.wav click.wav other/click.wav last.wav -o batch/");
  assert.equal(status, 2);
  assert.match(stderr, /input.wav is an input.*\n.*folder.wav is a folder.*\n.*other\/click.wav: .*just written/);
  assert.deepEqual(list("batch"), ["click.wav", "folder.wav", "input.wav", "last.wav"]);
  assert.deepEqual(read("batch/input.wav"), click);
  refused("convert click.wav other/click.wav -o twice/", 1, /just written/);

  write("pair.wav", wav([clicks({ 10: 1 }), clicks({ 20: 1 })]));
  makeFolders("curves/pair L.csv");
  refused("convert pair.wav --format csv -o curves/", 2, /pair L.csv is a folder/);
  assert.deepEqual(list("curves"), ["pair L.csv", "pair R.csv"]);
});

test("an input whose output is refused still sets the level of the others", () => {
  makeFolders("aligned");
  write("aligned/loud.wav", wav([clicks({ 100: 1 }, 1024)]));
  refused("convert aligned/loud.wav click.wav --align 500:2000 -o aligned/", 2, /is an input/);
  near(readWav(read("aligned/click.wav")).channels[0][100], 1, 1e-3);
});

test("a collision is found before the work", () => {
  makeFolders("early");
  for (const name of ["broken.png", "early/tonal.wav", "early/merged.wav", "early/average.wav"]) write(name, "RIFF");
  for (const line of [
    ...["info", "smooth", "average", "link", "save", "denoise"].map((command) => `${command} broken.wav -o broken.wav`),
    "spectrogram broken.png -o broken.png",
    "convert broken.wav -o ./",
    "stretch broken.wav --ratio 2 -o ./",
    "smooth early/merged.wav --merge -o early/",
    "average early/average.wav -o early/",
    "separate early/tonal.wav -o early/",
    "denoise broken.wav -o fine.wav --removed broken.wav",
  ]) {
    refused(line, 2, /is an input/);
  }
  refused("save broken.wav -o early", 2, /is a folder/);
  link("early/alias.wav", "../same.wav");
  for (const removed of ["same.wav", "early/../same.wav", "early/alias.wav"]) {
    refused(`center broken.wav --keep -o same.wav --removed ${removed}`, 1, /are one file/);
  }
});
