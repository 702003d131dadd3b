// Joins the compiled command line and its launcher into one executable file.
// Usage: pack-command.mjs ESBUILD COMPILED_SCRIPT OUTPUT
//
// Emscripten's own single-file form takes several times as long to start.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const [esbuild, compiled, output] = process.argv.slice(2);
const launcher = fileURLToPath(new URL("../cli/node/launch.mjs", import.meta.url));
// Node takes the file for an ES module if the package around it says so. It then has no `require` or `__dirname`,
// and cannot name `import.meta` either, which is a syntax error in CommonJS.
const startAsEitherKind = `
if (typeof require === "function") start(require, __dirname);
else import("node:module").then(({ createRequire }) => {
  const require = createRequire(process.argv[1]);
  start(require, require("node:path").dirname(require("node:fs").realpathSync(process.argv[1])));
});`;
const parts = [
  "#!/usr/bin/env node",
  // In a comment, which Node reads past far sooner than a string.
  `const coreBase64 = String(() => {/*${readFileSync(compiled.replace(/js$/, "wasm"), "base64")}*/}).slice(9, -3);`,
  // In parentheses, so that Node compiles it in one pass.
  "const start = (function (require, __dirname) {",
  readFileSync(compiled, "utf8"),
  execFileSync(esbuild, ["--bundle", "--minify", "--platform=node", "--format=iife", launcher], { encoding: "utf8" }),
  "});",
  startAsEitherKind,
];
mkdirSync(dirname(output), { recursive: true });
rmSync(output, { force: true });
writeFileSync(output, parts.join("\n"), { mode: 0o755 });
// Before 18.19 and 20.10, Node refuses an ES module whose name has no extension.
const manifest = join(dirname(output), "package.json");
if (!existsSync(manifest)) writeFileSync(manifest, '{ "type": "commonjs" }\n');
