// Runs the built command line in a folder of its own.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { readCurve } from "./signals.mjs";

/** EARSHOT_PROGRAM names another build of it, such as a native one. */
export const program = process.env.EARSHOT_PROGRAM ?? fileURLToPath(new URL("../../dist/earshot", import.meta.url));
export const cwd = mkdtempSync(join(tmpdir(), "earshot-"));
after(() => rmSync(cwd, { recursive: true }));

export const read = (name) => readFileSync(join(cwd, name));
export const write = (name, bytes) => writeFileSync(join(cwd, name), bytes);
export const attempt = (line) => spawnSync(program, line.split(" "), { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
export const curve = (line) => readCurve(run(line).stdout);

export function run(line) {
  const result = attempt(line);
  assert.equal(result.status, 0, result.stderr);
  return result;
}

export function refused(line, status, message) {
  const result = attempt(line);
  assert.equal(result.status, status, `${line}: ${result.stderr}`);
  assert.match(result.stderr, message);
}
