import { extname, join } from "node:path";

/** @type {Record<string, string>} */
const types = {
  ".html": "text/html; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".webmanifest": "application/manifest+json",
};

/**
 * Serves the files directly in `folder` on 127.0.0.1, with no special headers, as any static host would.
 * @param {string} folder
 * @param {{ port?: number, path?: string }} [where] Port 0 takes a free one. The path begins and ends with a slash.
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(folder, { port = 0, path = "/" } = {}) {
  // Loaded only now, so that no other command waits for them.
  const [{ readFile }, { createServer }] = await Promise.all([import("node:fs/promises"), import("node:http")]);
  const server = createServer(async (request, response) => {
    const wanted = (request.url ?? "").split("?")[0];
    const name = wanted.slice(path.length) || "index.html";
    const known = wanted.startsWith(path) && /^\w[\w.-]*$/.test(name);
    const body = known ? await readFile(join(folder, name)).catch(() => undefined) : undefined;
    response.writeHead(body ? 200 : 404, {
      "Content-Type": types[extname(name)] ?? "text/plain",
      "Cache-Control": "no-cache",
    });
    response.end(body ?? "Not found");
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${path}`, close: () => server.close().closeAllConnections() });
    });
  });
}
