import assert from "node:assert/strict";
import { test } from "node:test";
import { refused, run, write } from "../support/command.mjs";
import { knownRoom, near, wav } from "../support/signals.mjs";

write("a.wav", wav([knownRoom(1)]));
write("b.wav", wav([knownRoom(3)]));
const json = (line) => JSON.parse(run(line).stdout);

test("a simulated room gives its decay time, its mode and its reflection", () => {
  near(json("decay a.wav")[0].bands.find(({ hz }) => hz === 2000).t30_s, 0.5, 0.02);
  const [mode] = json("modes a.wav b.wav --freq 30:70").filter(({ firm }) => firm);
  near(mode.hz, 47, 0.1);
  assert.equal(mode.positions, 2);
  const [reflection, ...others] = json("reflections a.wav --above -12");
  near(reflection.delay_ms, 6, 0.01);
  assert.deepEqual(others, []);
});

test("what has no decay says so", () => {
  write("short.wav", wav([knownRoom().subarray(0, 9600)]));
  const { t30_s: t30, reasons } = json("decay short.wav --bands 3")[0].bands.at(-1);
  assert.equal(t30, null);
  assert.match(reasons.t30_s, /file ends/);
  write("curve.txt", "20 0\n200 3\n2000 0\n");
  refused("modes curve.txt", 1, /no decay/);
  refused("decay a.wav --bands 2", 2, /1 for octaves/);
});
