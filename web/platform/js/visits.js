import { element, onClick } from "./dom.js";
import { hold } from "./held_files.js";
import { dismissNotices } from "./notices.js";

/**
 * Keeps the address, the banner and what is on show in step: a link is a place, and Back leaves it.
 * @param {{ persistence: Persistence, module: AppModule, autosave: import("./autosave.js").Autosave, wake: () => void }} parts
 */
export function connectVisits({ persistence, module, autosave, wake }) {
  const banner = element("visit", HTMLElement);
  let shown = "";
  let folded = "";
  let moves = 0;

  /** @param {string} text A link, or nothing for the own workspace. */
  const go = async (text) => {
    const move = ++moves;
    void autosave.save(persistence);
    const changed = await autosave.changedVisit(module.findFragment(text));
    if (move !== moves) return;
    if (text) persistence.visit(text, changed ? hold(changed) : 0);
    else persistence.goHome();
    wake();
  };
  window.addEventListener("hashchange", () => {
    dismissNotices();
    void go(location.hash);
  });
  onClick("leave-visit", () => void go(""));
  onClick("fold-visit", () => {
    folded = shown;
    wake();
  });
  onClick("keep-visit", () => {
    persistence.keepVisit();
    wake();
  });

  /** Call after each frame. */
  const follow = () => {
    const { fragment, caption, note } = persistence.place();
    banner.hidden = !fragment || fragment === folded;
    for (const [id, text] of Object.entries({ "visit-caption": caption, "visit-note": note })) {
      const line = element(id, HTMLElement);
      if (fragment && line.textContent !== text) line.textContent = text;
    }
    if (fragment === shown) return;
    shown = fragment;
    if (fragment ? module.findFragment(location.hash) === fragment : !location.hash) return;
    history.pushState(null, "", fragment ? `#${fragment}` : location.href.split("#")[0]);
  };
  return { go, follow };
}
