// Joins the compiled command line and its launcher into one executable file.
// Usage: pack-command.mjs ESBUILD COMPILED_SCRIPT OUTPUT
//
// Emscripten's own single-file form takes several times as long to start.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

const [esbuild, compiled, output] = process.argv.slice(2);
const launcher = fileURLToPath(new URL("../cli/node/launch.mjs", import.meta.url));
const parts = [
  "#!/usr/bin/env node",
  // In a comment, which Node reads past far sooner than a string.
  `const coreBase64 = String(() => {/*${readFileSync(compiled.replace(/js$/, "wasm"), "base64")}*/}).slice(9, -3);`,
  readFileSync(compiled, "utf8"),
  execFileSync(esbuild, ["--bundle", "--minify", "--platform=node", "--format=iife", launcher], { encoding: "utf8" }),
];
mkdirSync(dirname(output), { recursive: true });
rmSync(output, { force: true });
writeFileSync(output, parts.join("\n"), { mode: 0o755 });
