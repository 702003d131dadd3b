// Assembles the site, the single-file page and the zip of both from the compiled modules.
// Usage: pack-site.mjs ESBUILD CMAKE BUILD_FOLDER NOTICES DIST_FOLDER [PUBLIC_URL]
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [esbuild, cmake, built, noticesFile, dist, publicUrl = ""] = process.argv.slice(2);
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
/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

const notices = readFileSync(noticesFile, "utf8");
/** Each licence folded under its title, with its lines free to wrap. */
const licences = notices
  .split(/^== /m)
  .slice(1)
  .map((notice) => escaped(notice).split(" ==\n"))
  .map(
    ([title, text]) =>
      `<details><summary>${title}</summary><p>${text.trim().replace(/(?<=\S) *\n *(?=\S)/g, " ")}</p></details>`,
  );
const address = publicUrl && escaped(new URL(publicUrl).href.split("#")[0]);
let page = readFileSync(join(root, "index.html"), "utf8");
page = replaced(page, '<link rel="stylesheet" href="page.css" />', `<style>${style}</style>`);
page = replaced(page, 'name="public-address" content=""', `name="public-address" content="${address}"`);
page = replaced(page, "VERSION", JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version);
page = replaced(page, "LICENCES", licences.join(""));

/** @param {string} text */
const hashSource = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/**
 * The page under a policy that allows no connection to another host.
 * @param {string} scripts What replaces the script's tag.
 * @param {string} scriptSource
 * @param {string} ownFiles The source of all else that it loads.
 */
function guarded(scripts, scriptSource, ownFiles) {
  const policy = [
    `default-src ${ownFiles || "'none'"}`,
    `script-src ${scriptSource} 'wasm-unsafe-eval'`,
    `style-src ${hashSource(style)}`,
    `worker-src ${ownFiles} blob:`,
    `img-src ${ownFiles} data:`,
    "font-src data:; object-src 'none'; frame-src 'none'; base-uri 'none'; form-action 'none'",
  ];
  return replaced(replaced(page, "POLICY", policy.join("; ")), '<script src="app.js"></script>', scripts);
}

const app = script("app", "main.js");
const assets = Object.entries({
  "app.wasm": readFileSync(join(built, "app.wasm")),
  "worker.js": Buffer.from(script("worker", "worker.js")),
  "worker.wasm": readFileSync(join(built, "worker.wasm")),
});

/** @returns {string[]} The names of its files. */
function writeSite() {
  const scripts = {
    "app.js": Buffer.from(app),
    "capture.js": Buffer.from(bundle(join(platform, "js/capture_worklet.js"))),
  };
  const code = [...assets, ...Object.entries(scripts)];
  const extras = ["app.webmanifest", "icon.svg", "icon-192.png", "icon-512.png"].map(
    (name) => /** @type {const} */ ([name, readFileSync(join(platform, name))]),
  );
  const hash = createHash("sha256").update(page);
  for (const [name, bytes] of [...code, ...extras]) {
    hash.update(bytes);
    writeFileSync(join(dist, name), bytes);
  }
  const name = hash.digest("hex").slice(0, 12);
  const files = ["./", ...code.map(([file]) => `${file}?${name}`), ...extras.map(([file]) => file)];
  const serviceWorker = bundle(join(platform, "js/service_worker.js"));
  writeFileSync(
    join(dist, "service-worker.js"),
    `const release = ${JSON.stringify({ name, files })};\n${serviceWorker}`,
  );
  writeFileSync(join(dist, "index.html"), guarded(`<script src="app.js?${name}"></script>`, "'self'", "'self'"));
  writeFileSync(join(dist, "third-party-notices.txt"), notices);
  return ["index.html", "service-worker.js", "third-party-notices.txt", ...[...code, ...extras].map(([file]) => file)];
}

function writeSingleFile() {
  const inlined = assets.map(
    ([name, bytes]) => `<script id="${name}" type="text/plain">${bytes.toString("base64")}</script>`,
  );
  const code = app.replaceAll("</script", "<\\/script");
  const whole = guarded([...inlined, `<script>${code}</script>`].join("\n"), hashSource(code), "");
  writeFileSync(join(dist, "earshot.html"), whole.replace(/<link rel="(manifest|apple-touch-icon)"[^>]*>/g, ""));
}

mkdirSync(dist, { recursive: true });
writeSingleFile();
const zipped = [...writeSite(), "earshot.html"];
execFileSync(cmake, ["-E", "tar", "cf", "earshot-site.zip", "--format=zip", ...zipped], { cwd: dist });
