import { element, onClick } from "./dom.js";
import { download } from "./files.js";
import { hold } from "./held_files.js";
import { notify } from "./notices.js";
import { connectVisits } from "./visits.js";
import { connectShare } from "./share.js";

/**
 * Connects links, the workspace file and storage, and opens what the page starts with.
 * @param {Parameters<typeof connectVisits>[0]} parts
 * @param {File | undefined} kept
 */
export async function connectPersistence(parts, kept) {
  const { persistence, autosave, wake } = parts;
  // The link goes first, so that a large workspace behind it does not delay it.
  if (location.hash) {
    const changed = await autosave.changedVisit(parts.module.findFragment(location.hash));
    persistence.visit(location.hash, changed ? hold(changed) : 0);
  }
  if (kept) persistence.restoreHome(hold(kept));

  // Only now: a save before this would take the empty page for the workspace, and erase what is kept.
  const visits = connectVisits(parts);
  const saveFile = () => {
    const file = autosave.file(persistence);
    if (file) download(file.name, file);
  };
  const share = connectShare(persistence, saveFile, wake);
  onClick("clear-confirm", () => {
    persistence.clear();
    wake();
    autosave.erase().catch(() => notify("error", "The browser's storage could not be erased. Clear this site's data."));
  });
  document.addEventListener("visibilitychange", () => void autosave.save(persistence));
  window.addEventListener("pagehide", () => void autosave.save(persistence));

  return {
    visit: visits.go,
    afterFrame() {
      visits.follow();
      autosave.saveSoon(persistence);
    },
    /** @type {Host["act"]} */
    act(action) {
      if (action === "share") share();
      else if (action === "save") queueMicrotask(saveFile);
      else element(action, HTMLDialogElement).showModal();
    },
  };
}
