// A Blob holds a copy of its bytes in the page until the browser has taken them over. Made in one go, that of a long
// recording would double the page's memory.

const partBytes = 4 << 20;

/** @param {Bytes[]} pieces */
const sizeOf = (pieces) => pieces.reduce((sum, piece) => sum + piece.length, 0);

/**
 * @param {Bytes[]} pieces
 * @param {number} from
 */
function partOf(pieces, from) {
  let start = 0;
  return new Blob(
    pieces.map((piece) => {
      const offset = from - (start += piece.length) + piece.length;
      return piece.subarray(Math.max(offset, 0), Math.max(offset + partBytes, 0));
    }),
  );
}

/**
 * Adds the workspace's large blocks to `blobs`, a part at a time. The app may change in between, so each part is asked for
 * anew.
 * @param {Persistence} persistence
 * @param {Map<string, Blob>} blobs
 */
export async function addLargeBlocks(persistence, blobs) {
  /** @type {Map<string, Blob[]>} */
  const unfinished = new Map();
  for (;;) {
    /** @type {Blob | undefined} */
    let part;
    persistence.parts("shown", (_head, keys, blocks) => {
      const index = keys.findIndex((key, each) => !blobs.has(key) && sizeOf(blocks[each]) > 4 * partBytes);
      if (index < 0) return;
      const parts = unfinished.get(keys[index]) ?? [];
      unfinished.set(keys[index], parts);
      parts.push((part = partOf(blocks[index], parts.length * partBytes)));
      if (parts.length * partBytes >= sizeOf(blocks[index])) blobs.set(keys[index], new Blob(parts));
    });
    if (!part) return;
    // A failure shows when the block is stored.
    await part
      .slice(-1)
      .arrayBuffer()
      .catch(() => {});
  }
}
