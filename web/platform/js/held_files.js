// The files that jobs name by a number. The page only holds them; a worker reads the bytes.

/** @type {Map<number, File>} */
const held = new Map();
let lastHandle = 0;

/** @param {File} file */
export function hold(file) {
  held.set(++lastHandle, file);
  return lastHandle;
}

/** @param {number} handle */
export const heldFile = (handle) => held.get(handle);

/** For when no job and no question needs any. */
export const releaseFiles = () => held.clear();
