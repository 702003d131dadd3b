import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { clicks, near, noise, readWav, room, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();
const levelAt = async (app, name, hz) => (await app.read(`Magnitude: ${name}`, (await app.plot()).at(hz)))[0];
const sample = (name) => readFileSync(new URL(`../samples/${name}`, import.meta.url));

test("a dropped folder opens what it can, and asks about a raw file", async (app) => {
  mkdirSync(join(app.folder, "day/deeper"), { recursive: true });
  const floats = Buffer.from(Float32Array.from(room(4800)).buffer);
  app.paths({
    "day/seat 10.wav": wav([room(4096)]),
    "day/deeper/seat 2.frd": "20 80\n20000 80\n",
    "day/.hidden": "x",
    "day/photo.png": Buffer.from("89504e47", "hex"),
    "day/x.pcm": floats,
    "day/y.pcm": floats,
  });
  await app.drop([join(app.folder, "day")], "it is a picture");
  await app.page.getByLabel("Sample rate").fill("48000");
  await app.page.getByText("4,800 samples, which last 0.100 s").waitFor();
  await app.page.getByLabel("The same for the other such").check();
  await app.page.keyboard.press("Enter");
  await app.waitForStatus("x, y:");
  assert.deepEqual(await app.names(), ["seat 2", "seat 10", "x", "y"]);
  assert.doesNotMatch(await app.status(), /hidden/);
});

test(
  "pasted text is a curve, which takes a microphone's calibration and can be shared",
  { permissions: ["clipboard-read", "clipboard-write"] },
  async (app, site) => {
    await app.paste("Hz\tdB\n20\t80,0\n1000\t80,0\n5000\t80,0\n20000\t80,0\n");
    await app.waitForStatus("Pasted text");
    assert.match(await app.value("Response details"), /no phase/);
    await app.drop({ "flat.wav": wav([clicks({ 10: 1 })]) });
    await app.drop(
      { "7000000.txt": '"Sens Factor =-1dB, SERNO: 7000000"\n10 0\n1000 0\n5000 2\n20000 2\n' },
      "listed under Microphones",
    );
    await app.press("Escape");
    await app.choose("Microphone", "7000000");
    await app.click("Apply to all shown");
    near(await levelAt(app, "flat", 10000), -2, 0.05);
    near(await levelAt(app, "Pasted text", 10000), 78, 0.05);
    await app.reload();
    await app.choose("Microphone", "None");
    near(await levelAt(app, "flat", 10000), 0, 0.05);

    const other = await site.open({ url: await app.share() });
    await other.waitForStatus("Showing Pasted text, flat:");
    near(await levelAt(other, "Pasted text", 10000), 78, 0.11);
    await other.close();
  },
);

test("a WAV file so long that it is read in parts keeps every sample, and a damaged one is named", async (app) => {
  const channels = [1, 2].map((seed) => Float32Array.from(noise(90 * 48000, seed)));
  const damaged = wav(channels);
  damaged.writeFloatLE(NaN, damaged.length - 400);
  await app.drop({ "damaged.wav": damaged }, "damaged.wav");
  assert.deepEqual(await app.names(), []);

  await app.drop({ "long.wav": wav(channels) });
  await app.reload();
  await app.click("Export");
  const saved = readWav((await app.download(() => app.click("Download"))).bytes);
  assert.ok(wav(saved.channels).equals(wav(channels)));
});

test("version 1 of each saved format opens with its settings and note", async (app, site) => {
  const visit = async (name) => {
    await app.page.goto("about:blank");
    await app.goto(`${site.url}#${sample(name).toString().trim().split("#")[1]}`);
  };
  for (const name of ["short-link-1.txt", "full-link-1.txt"]) {
    await visit(name);
    await app.waitForStatus("Showing Simulated, Simulated curve: 5 to 30 cycles, Hann");
    assert.equal(await app.page.locator("#visit-note").textContent(), "Größe: 1 m");
  }
  await visit("view-link-1.txt");
  assert.deepEqual([await app.value("Colours"), await app.value("Spectrogram plot data")], ["Grey", "-4 40 20 20000"]);
  await app.press("s");
  assert.equal(await app.value("Lower plot data"), "134.758902 4629.74917 -200 200");

  await app.goto(site.url);
  await app.drop({ "a.earshot": sample("workspace-1.earshot") }, "5 to 30 cycles, Hann");
  assert.deepEqual([await app.value("Level offset"), await app.value("Gate after")].map(parseFloat), [2, 20]);
});
