import { existsSync } from "node:fs";
import { join } from "node:path";
import { serve } from "./static_server.mjs";

const usualPort = 8000;
const usage = `Usage: earshot serve [OPTION...]

Serve the app to this computer, at 127.0.0.1.

  --port N  Default: ${usualPort}, or any free port if that is taken.
`;

/**
 * @param {1 | 2} status
 * @param {string} cause
 */
function fail(status, cause) {
  console.error(`earshot: ${cause}`);
  process.exitCode = status;
}

/**
 * `earshot serve`.
 * @param {string} folder Where the site lies.
 * @param {string[]} words Those after the command.
 */
export async function runServe(folder, words) {
  if (words.includes("--help") || words.includes("-h")) return void process.stdout.write(usage);
  const port = words.join(" ").match(/^--port[ =](\d+)$/)?.[1];
  if (words.length > 0 && !(Number(port) <= 65535)) {
    return fail(2, "serve takes only --port, with a number up to 65535. See `earshot serve --help`");
  }
  if (!existsSync(join(folder, "app.wasm"))) {
    return fail(1, `the app's files are not in ${folder}. Keep this program beside them, or install the npm package`);
  }
  try {
    const { url } = await (port
      ? serve(folder, { port: Number(port) })
      : serve(folder, { port: usualPort }).catch(() => {
          console.error(
            `earshot: port ${usualPort} is taken. The browser keeps a separate workspace for another port.`,
          );
          return serve(folder);
        }));
    console.log(`Earshot is at ${url} (Ctrl-C stops it)`);
  } catch (error) {
    const taken = /** @type {NodeJS.ErrnoException} */ (error).code === "EADDRINUSE";
    fail(1, `port ${port} ${taken ? "is taken" : `cannot be used (${error})`}. Name another with --port`);
  }
}
