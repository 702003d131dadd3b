import { element, onClick } from "./dom.js";
import { download } from "./files.js";
import { hold } from "./held_files.js";
import { notify } from "./notices.js";
import { connectPlaces } from "./places.js";
import { connectShare } from "./share.js";

/**
 * Connects links, the workspace file and storage, and opens what the page starts with.
 * @param {Parameters<typeof connectPlaces>[0]} parts
 * @param {File | undefined} kept
 */
export async function connectKeeping(parts, kept) {
  const { keeping, autosave, wake } = parts;
  // The link goes first, so that a large workspace behind it does not delay it.
  if (location.hash) {
    const changed = await autosave.changedVisit(parts.module.findFragment(location.hash));
    keeping.visit(location.hash, changed ? hold(changed) : 0);
  }
  if (kept) keeping.restoreHome(hold(kept));

  // Only now: a save before this would take the empty page for the workspace, and erase what is kept.
  const places = connectPlaces(parts);
  const saveFile = () => {
    const file = autosave.file(keeping);
    if (file) download(file.name, file);
  };
  const share = connectShare(keeping, saveFile);
  onClick("clear-confirm", () => {
    keeping.clear();
    wake();
    autosave.erase().catch(() => notify("error", "The browser's storage could not be erased. Clear this site's data."));
  });
  document.addEventListener("visibilitychange", () => void autosave.save(keeping));
  window.addEventListener("pagehide", () => void autosave.save(keeping));

  return {
    visit: places.go,
    afterFrame() {
      places.follow();
      autosave.saveSoon(keeping);
    },
    /** @type {Host["act"]} */
    act(action) {
      if (action === "share") share();
      else if (action === "save") queueMicrotask(saveFile);
      else element(action, HTMLDialogElement).showModal();
    },
  };
}
