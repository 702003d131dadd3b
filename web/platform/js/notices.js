import { element } from "./dom.js";

const notices = element("notices", HTMLDivElement);
const noteMs = 6000;

/**
 * @param {Severity} severity
 * @param {string} text
 * @param {{ label: string, action: () => void }} [offer] A button in the notice.
 */
export function notify(severity, text, offer) {
  for (const old of [...notices.children]) {
    if (old.firstChild?.textContent === text) old.remove();
  }
  const notice = document.createElement("div");
  notice.className = `notice ${severity}`;
  notice.appendChild(document.createElement("span")).textContent = text;
  if (offer) {
    const button = notice.appendChild(document.createElement("button"));
    button.textContent = offer.label;
    button.addEventListener("click", () => {
      notice.remove();
      offer.action();
    });
  }
  const close = notice.appendChild(document.createElement("button"));
  close.className = "close";
  close.setAttribute("aria-label", "Dismiss");
  close.addEventListener("click", () => notice.remove());
  notices.append(notice);
  notices.scrollTop = notices.scrollHeight;
  if (severity === "note" || severity === "slip") setTimeout(() => notice.remove(), offer ? 2 * noteMs : noteMs);
}

export function dismissNotices() {
  notices.replaceChildren();
}

/** @param {string} text For screen readers, which cannot see the canvas. */
export function announce(text) {
  element("announcement", HTMLSpanElement).textContent = text;
}

/** @param {string} text Replaces the whole page. */
export function showFatal(text) {
  element("fatal", HTMLParagraphElement).textContent = text;
  document.body.dataset.state = "failed";
}
