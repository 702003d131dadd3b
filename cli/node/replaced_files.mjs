import { close, openSync } from "node:fs";

/**
 * Freeing a replaced file's blocks takes longer than writing the new one. While a file is open that waits, and the last
 * close then does it on another thread.
 * @param {string} path A file that is about to be replaced.
 */
export function freeInBackground(path) {
  if (process.platform === "win32") return; // There an open file cannot be replaced.
  try {
    const descriptor = openSync(path, "r");
    setImmediate(() => close(descriptor, () => {}));
  } catch {
    // An unreadable file is freed as it is replaced.
  }
}
