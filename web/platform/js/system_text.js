// Sets the text that the app's own font has no letters for, in the browser's fonts.

const context = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d", { willReadFrequently: true })
);

/** @param {TextBlock} block */
const fontOf = (block) => `${block.strong ? 600 : 400} ${block.emPixels}px Inter, system-ui, sans-serif`;

/** @param {string} text */
const widthOf = (text) => context.measureText(text).width;

/**
 * An emoji or an accented letter may be several code points, which must stay together.
 * @param {string} text
 * @param {"grapheme" | "word"} granularity
 */
const piecesOf = (text, granularity) =>
  Intl.Segmenter
    ? Array.from(new Intl.Segmenter([], { granularity }).segment(text), ({ segment }) => segment)
    : [...text];

/** @param {TextBlock} block Shortened in the middle, as names tend to differ at their ends. */
function shortened({ text, mostWidth }) {
  if (widthOf(text) <= mostWidth) return text;
  const letters = piecesOf(text, "grapheme");
  const keeping = (/** @type {number} */ count) => {
    const tail = Math.min(4, count >> 2);
    return `${letters.slice(0, count - tail).join("")}…${letters.slice(letters.length - tail).join("")}`;
  };
  let count = 0;
  while (count < letters.length && widthOf(keeping(count + 1)) <= mostWidth) count++;
  return keeping(count);
}

/** @param {TextBlock} block */
function wrapped({ text, mostWidth }) {
  const lines = [""];
  for (const word of piecesOf(text, "word")) {
    if (word.trim() && widthOf(lines[lines.length - 1] + word) > mostWidth) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines;
}

/** @param {TextBlock} block */
function layOut(block) {
  context.font = fontOf(block);
  const lines = block.wraps ? wrapped(block) : [shortened(block)];
  // Some scripts reach higher and lower than Latin does.
  const margin = block.wraps ? 0 : Math.round(block.linePixels / 5);
  const width = Math.ceil(Math.min(Math.max(...lines.map(widthOf)), block.mostWidth));
  return { lines, margin, width: Math.max(width, 0), height: lines.length * block.linePixels + 2 * margin };
}

/** @type {Host["measureText"]} */
export const measureText = layOut;

/** @type {Host["renderText"]} */
export function renderText(block, colour) {
  const { lines, margin, width, height } = layOut(block);
  Object.assign(context.canvas, { width, height });
  Object.assign(context, { font: fontOf(block), fillStyle: colour });
  const baseline = Math.ceil(0.8 * block.linePixels);
  lines.forEach((line, index) => context.fillText(line, 0, margin + index * block.linePixels + baseline));
  return context.getImageData(0, 0, width, height).data;
}

/** The page's font loads at its first use, which would be too late for a picture of the text. */
export const loadPageFonts = () =>
  Promise.allSettled([400, 600].map((weight) => document.fonts.load(`${weight} 13px Inter`)));
