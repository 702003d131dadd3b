import { element, onClick } from "./dom.js";

const limits = Object.entries({ Discord: 2000, Slack: 4000, "Most forums": 10_000 });

const publicAddress = document.querySelector("meta[name=public-address]")?.getAttribute("content");
const address = publicAddress || location.href.split(/[?#]/)[0];

/** Whether the address names this device or its own network. */
function isPrivate() {
  const { protocol, hostname } = new URL(address);
  const local = /^(localhost|\[::1\]|0\.0\.0\.0|(127|10|192\.168|172\.(1[6-9]|2\d|3[01]))\.[\d.]+)$|\.local(host)?$/;
  return !protocol.startsWith("http") || local.test(hostname);
}

/** @param {string} link */
function showFit(link) {
  element("share-length", HTMLElement).textContent = link && `${link.length.toLocaleString("en")} characters`;
  const chips = limits.map(([name, most]) => {
    const chip = document.createElement("li");
    const fits = link.length <= most;
    chip.classList.toggle("fits", fits);
    chip.textContent = `${name}: ${fits ? "fits" : "too long"}`;
    chip.title = `Up to about ${most.toLocaleString("en")} characters`;
    return chip;
  });
  element("share-fit", HTMLElement).replaceChildren(...(link ? chips : []));
}

/**
 * @param {Persistence} persistence
 * @param {() => void} saveFile
 * @param {() => void} afterAction
 * @returns {() => void} Opens the dialog.
 */
export function connectShare(persistence, saveFile, afterAction) {
  const dialog = element("share", HTMLDialogElement);
  const full = element("share-full", HTMLInputElement);
  const note = element("share-note", HTMLInputElement);
  const field = element("share-link", HTMLInputElement);
  const copy = element("share-copy", HTMLButtonElement);
  const send = element("share-send", HTMLButtonElement);
  let requests = 0;
  let timer = 0;

  /**
   * @param {string} link
   * @param {string} disclosed
   * @param {string} problem
   */
  const show = (link, disclosed, problem) => {
    field.value = link;
    copy.disabled = send.disabled = !link;
    copy.textContent = "Copy link";
    showFit(link);
    element("share-discloses", HTMLElement).textContent = disclosed;
    element("share-problem", HTMLElement).textContent = problem;
    element("share-result", HTMLElement).hidden = problem !== "";
    element("share-file", HTMLElement).classList.toggle("primary", problem !== "");
  };
  const outdate = () => {
    clearTimeout(timer);
    copy.disabled = send.disabled = true;
    field.value = "";
    return ++requests;
  };
  const update = () => {
    const request = outdate();
    persistence.setNote(note.value);
    persistence.share(full.checked, (fragment, disclosed, failure) => {
      if (request !== requests) return;
      if (fragment) show(`${address}#${fragment}`, disclosed, "");
      else show("", "", failure || "This link would be too long for a browser. Send the workspace file instead.");
    });
  };

  for (const id of ["share-short", "share-full"]) element(id, HTMLInputElement).addEventListener("change", update);
  note.addEventListener("input", () => {
    outdate();
    timer = window.setTimeout(update, 250);
  });
  dialog.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) event.preventDefault();
  });
  dialog.addEventListener("close", () => persistence.setNote(note.value));
  field.addEventListener("focus", () => field.select());
  onClick("share-copy", async () => {
    try {
      await navigator.clipboard.writeText(field.value);
      copy.textContent = "Copied";
    } catch {
      field.focus();
      copy.textContent = "Selected: now copy it";
    }
  });
  send.hidden = !navigator.share;
  // It also rejects when the user closes the sheet.
  onClick("share-send", () => void navigator.share({ title: "Earshot", url: field.value }).catch(() => {}));
  onClick("share-file", () => {
    persistence.setNote(note.value);
    saveFile();
  });
  onClick("share-report", () => {
    persistence.setNote(note.value);
    persistence.saveReport(address);
    dialog.close();
    afterAction();
  });
  element("share-private", HTMLElement).hidden = !isPrivate();

  return () => {
    note.value = persistence.place().note;
    show("", "", "");
    dialog.showModal();
    queueMicrotask(update); // Not from within the frame that asked.
  };
}
