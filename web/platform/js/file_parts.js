import { heldEntry } from "./held_files.js";

/** Chromium's streams have been seen to stall. */
const longestPartMs = 3000;

/**
 * Fills `buffer`, which is used up. New buffers for each part would pile up until they are collected.
 * @param {Blob} blob
 * @param {ArrayBuffer} buffer
 * @returns {Promise<Bytes>}
 */
async function streamInto(blob, buffer) {
  const reader = blob.stream().getReader({ mode: "byob" });
  const timer = setTimeout(() => reader.releaseLock(), longestPartMs);
  try {
    for (let filled = 0; filled < blob.size;) {
      const { value } = await reader.read(new Uint8Array(buffer, filled, blob.size - filled));
      if (!value?.length) throw new Error("The file ends early.");
      buffer = value.buffer;
      filled += value.length;
    }
    return new Uint8Array(buffer, 0, blob.size);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * @param {(part: Bytes) => void} take Gets the parts in order, and an empty one for what cannot be read.
 * @returns {Host["readPart"]}
 */
export function partReader(take) {
  /** @type {ArrayBuffer[]} */
  const spare = [];
  let earlier = Promise.resolve();
  return (handle, firstByte, bytes) => {
    const slice = heldEntry(handle)?.file.slice(firstByte, firstByte + bytes) ?? new Blob();
    const buffer = spare.pop();
    const reading = streamInto(slice, buffer && buffer.byteLength >= bytes ? buffer : new ArrayBuffer(bytes))
      .catch(async () => new Uint8Array(await slice.arrayBuffer()))
      .catch(() => new Uint8Array());
    earlier = earlier.then(async () => {
      const part = await reading;
      take(part);
      spare.push(part.buffer);
    });
  };
}
