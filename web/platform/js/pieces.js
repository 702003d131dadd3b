/**
 * @param {Bytes[]} pieces
 * @param {ArrayBuffer} [spare] Used if it is large enough.
 * @returns {Bytes}
 */
export function joined(pieces, spare) {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const whole = spare && spare.byteLength >= length ? new Uint8Array(spare, 0, length) : new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
