import { element } from "./dom.js";
import { heldEntry } from "./held_files.js";

/** @param {Floats} outline The least and the greatest sample of each stretch. */
function pathOf(outline) {
  const count = outline.length / 2;
  const strokes = [];
  for (let i = 0; i < count; i++)
    strokes.push(`M${((i + 0.5) * 240) / count} ${-40 * outline[2 * i]}V${-40 * outline[2 * i + 1] - 0.3}`);
  return strokes.join("");
}

/**
 * Asks, one file at a time, for what a file does not say about its samples.
 * @param {App["answer"]} answer
 * @returns {{ ask: Host["ask"], pending: () => boolean }}
 */
export function connectQuestions(answer) {
  const dialog = element("question", HTMLDialogElement);
  const type = element("question-type", HTMLSelectElement);
  const rate = element("question-rate", HTMLInputElement);
  const forAll = element("question-all", HTMLInputElement);
  /** @type {{ name: string, handle: number, readings: (Reading & { path: string })[] }[]} */
  let waiting = [];

  const preview = () => {
    const { frames, path } = waiting[0].readings[type.selectedIndex];
    document.getElementById("question-outline")?.setAttribute("d", path);
    const length = rate.checkValidity()
      ? `, which last ${(frames / rate.valueAsNumber).toPrecision(3)} s at this rate`
      : "";
    element("question-length", HTMLElement).textContent = `${frames.toLocaleString("en")} samples${length}.`;
  };
  const offerAll = () => (element("question-others", HTMLElement).hidden = waiting.length < 2);
  const showFirst = () => {
    const [{ name, readings }] = waiting;
    element("question-name", HTMLElement).textContent = name;
    type.replaceChildren(...readings.map(({ label }) => new Option(label)));
    type.disabled = readings.length === 1;
    dialog.returnValue = "";
    preview();
    dialog.showModal();
  };

  for (const field of [type, rate]) field.addEventListener("input", preview);
  dialog.addEventListener("close", () => {
    const { key } = waiting[0].readings[type.selectedIndex];
    const [answered, open] = [waiting.slice(0, forAll.checked ? undefined : 1), dialog.returnValue === "open"];
    // A file that is plainly of another type keeps that, and one that may be of several is asked about.
    const readingFor = (/** @type {Reading[]} */ all) => all.find((each) => each.key === key || all.length === 1);
    waiting = waiting.filter((file) => !answered.includes(file) || (open && !readingFor(file.readings)));
    for (const { name, handle, readings } of open ? answered : []) {
      const reading = readingFor(readings);
      if (reading) answer(name, handle, rate.valueAsNumber, reading.key, heldEntry(handle)?.roles ?? "");
    }
    forAll.checked = false;
    offerAll();
    if (waiting.length > 0) showFirst();
  });

  /** @type {Host["ask"]} */
  const ask = (name, handle, readings) => {
    waiting.push({
      name,
      handle,
      readings: readings.map((reading) => ({ ...reading, path: pathOf(reading.outline) })),
    });
    offerAll();
    if (waiting.length === 1) showFirst();
  };
  return { ask, pending: () => waiting.length > 0 };
}
