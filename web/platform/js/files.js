import { canvas, element } from "./dom.js";
import { dismissNotices, notify } from "./notices.js";

/** @type {File[]} References only: a worker reads the bytes. */
const heldFiles = [];

/** @param {number} handle From 1. */
export const heldFile = (handle) => heldFiles[handle - 1];

/**
 * Takes files from drops and from the picker.
 * @param {App} app
 * @param {() => void} onOpened
 * @returns {Host["pickFiles"]}
 */
export function connectFiles(app, onOpened) {
  const picker = element("picker", HTMLInputElement);
  let pickingClip = false;

  /**
   * @param {File[]} files
   * @param {boolean} asClip
   */
  const open = async (files, asClip) => {
    if (files.length > 0) dismissNotices();
    for (const file of files) {
      const readable = await file
        .slice(0, 1)
        .arrayBuffer()
        .catch(() => undefined);
      if (readable) app.openFile(file.name, file.size, heldFiles.push(file), asClip);
      else notify("error", `${file.name}: it cannot be read. If it is a folder, drop the files in it.`);
      onOpened();
    }
  };

  picker.addEventListener("change", () => {
    void open([...(picker.files ?? [])], pickingClip);
    picker.value = "";
    pickingClip = false;
  });
  picker.addEventListener("cancel", () => (pickingClip = false));
  window.addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  window.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  window.addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    void open([...(event.dataTransfer?.files ?? [])], false);
  });

  return (asClip) => {
    pickingClip = asClip;
    picker.multiple = !asClip;
    picker.click();
  };
}

/**
 * @param {string} name
 * @param {Blob} blob
 */
export function download(name, blob) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @type {Host["capture"]} */
export function capture(copy, fileName) {
  /** @type {Promise<Blob>} */
  const picture = new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error()))),
  );
  const deliver = async () => {
    if (!copy) return download(fileName, await picture);
    await navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]);
    notify("note", "The plot was copied.");
  };
  const failure = copy
    ? "The browser did not allow copying. Save the plot as a PNG instead."
    : "The browser could not make the picture. Try a smaller window.";
  deliver().catch(() => notify("error", failure));
}
