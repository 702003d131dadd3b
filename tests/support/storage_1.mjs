// What storage version 1 left in a browser. Never change this layout: it proves that an earlier release's work opens.
import { readFileSync } from "node:fs";

export const storedFile = readFileSync(new URL("../samples/workspace-1.earshot", import.meta.url));

/** The file's start, its impulse blocks and its manifest block. */
function partsOfFile() {
  const blocks = [];
  for (let at = 10; at < storedFile.length; at += blocks.at(-1).length) {
    blocks.push([...storedFile.subarray(at, at + 8 + storedFile.readUInt32LE(at))]);
  }
  return { head: [...storedFile.subarray(0, 10), ...blocks.shift()], manifest: blocks.pop(), blocks };
}

/** Stores that file for each of `tabs`, the latest first, from a page of the host that is not the app. */
export function storeAsVersion1(page, tabs) {
  const store = ({ head, manifest, blocks, names }) =>
    new Promise((resolve) => {
      const request = indexedDB.open("earshot", 1);
      request.onupgradeneeded = () => {
        request.result.createObjectStore("workspaces", { keyPath: "id" });
        request.result.createObjectStore("blocks");
      };
      request.onsuccess = () => {
        const transaction = request.result.transaction(["workspaces", "blocks"], "readwrite");
        const keys = blocks.map((_, index) => `block-${index}`);
        blocks.forEach((block, i) =>
          transaction.objectStore("blocks").put(new Blob([Uint8Array.from(block)]), keys[i]),
        );
        const outline = { head: Uint8Array.from(head), keys, manifest: Uint8Array.from(manifest) };
        names.forEach((tab, age) => {
          transaction
            .objectStore("workspaces")
            .put({ ...outline, id: tab, tab, link: "", savedAtMs: Date.now() - age });
        });
        transaction.oncomplete = () => resolve();
      };
    });
  return page.evaluate(store, { ...partsOfFile(), names: tabs });
}
