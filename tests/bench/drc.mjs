import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { room } from "../support/signals.mjs";

/** How long DRC-FIR takes for a filter with its `normal` settings. */
export function drcMs() {
  const cwd = mkdtempSync(join(tmpdir(), "earshot-"));
  const padded = new Float32Array(3 * 131072);
  padded.set(room(131072), 131072);
  writeFileSync(join(cwd, "in.pcm"), padded);
  const target = "--PSPointsFile=/usr/share/drc/target/48.0 kHz/flat-48.0.txt";
  const settings = "/usr/share/drc/config/48.0 kHz/normal-48.0.drc";
  const start = performance.now();
  execFileSync("drc", ["--BCInFile=in.pcm", "--MCFilterType=N", target, settings], { cwd, stdio: "ignore" });
  const ms = performance.now() - start;
  rmSync(cwd, { recursive: true });
  return ms;
}
