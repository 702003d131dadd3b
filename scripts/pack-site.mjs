// Assembles the site and the single-file page from the compiled modules.
// Usage: pack-site.mjs ESBUILD BUILD_FOLDER DIST_FOLDER
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [esbuild, built, dist] = process.argv.slice(2);
const root = fileURLToPath(new URL("..", import.meta.url));
const platform = join(root, "web/platform");

/** @param {string[]} options */
const bundle = (...options) => execFileSync(esbuild, ["--bundle", "--minify", ...options], { encoding: "utf8" });

/**
 * Emscripten's loader, then our script.
 * @param {string} module
 * @param {string} entry
 */
const script = (module, entry) =>
  `${readFileSync(join(built, `${module}.js`), "utf8")}\n${bundle("--target=es2020", join(platform, "js", entry))}`;

/**
 * @param {string} text
 * @param {string} marker
 * @param {string} replacement
 */
function replaced(text, marker, replacement) {
  if (!text.includes(marker)) throw new Error(`the page has no ${marker}`);
  return text.replace(marker, () => replacement);
}

const style = bundle("--external:*.woff", join(platform, "page.css")).replace(
  /[\w-]+\.woff/g,
  (name) => `data:font/woff;base64,${readFileSync(join(built, name), "base64")}`,
);
const source = readFileSync(join(root, "index.html"), "utf8");
const page = replaced(source, '<link rel="stylesheet" href="page.css" />', `<style>${style}</style>`);
const app = script("app", "main.js");
const assets = Object.entries({
  "app.wasm": readFileSync(join(built, "app.wasm")),
  "worker.js": Buffer.from(script("worker", "worker.js")),
  "worker.wasm": readFileSync(join(built, "worker.wasm")),
});

mkdirSync(dist, { recursive: true });
for (const [name, bytes] of assets) writeFileSync(join(dist, name), bytes);
writeFileSync(join(dist, "app.js"), app);
writeFileSync(join(dist, "index.html"), page);

const inlined = assets.map(
  ([name, bytes]) => `<script id="${name}" type="text/plain">${bytes.toString("base64")}</script>`,
);
inlined.push(`<script>${app.replaceAll("</script", "<\\/script")}</script>`);
writeFileSync(join(dist, "earshot.html"), replaced(page, '<script src="app.js"></script>', inlined.join("\n")));
