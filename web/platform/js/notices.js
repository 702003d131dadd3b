import { element } from "./dom.js";

const notices = element("notices", HTMLDivElement);
const noteMs = 6000;

/** @type {{ files: number, held: Parameters<typeof notify>[] } | undefined} */
let batch;

/**
 * @param {Severity} severity
 * @param {string | HTMLElement} content
 * @param {Offer} [offer]
 */
function noticeOf(severity, content, offer) {
  const notice = document.createElement("div");
  notice.className = `notice ${severity}`;
  notice.appendChild(document.createElement("div")).append(content);
  if (offer) {
    const button = notice.appendChild(document.createElement("button"));
    button.textContent = offer.label;
    button.addEventListener("click", () => {
      notice.remove();
      offer.action();
    });
  }
  return notice;
}

/** @param {HTMLElement} notice */
function show(notice) {
  const close = notice.appendChild(document.createElement("button"));
  close.className = "close";
  close.setAttribute("aria-label", "Dismiss");
  close.addEventListener("click", () => notice.remove());
  notices.append(notice);
  notices.scrollTop = notices.scrollHeight;
}

/**
 * @param {Severity} severity
 * @param {string} text
 * @param {Offer} [offer] A button in the notice.
 */
export function notify(severity, text, offer) {
  if (batch && severity !== "slip") return void batch.held.push([severity, text, offer]);
  for (const old of [...notices.children]) {
    if (old.firstChild?.textContent === text) old.remove();
  }
  const notice = noticeOf(severity, text, offer);
  show(notice);
  if (severity === "note" || severity === "slip") setTimeout(() => notice.remove(), offer ? 2 * noteMs : noteMs);
}

/** @param {number} files Their notices wait for `releaseNotices`. */
export function holdNotices(files) {
  batch = { files: files + (batch?.files ?? 0), held: batch?.held ?? [] };
}

/** Shows those that were held: more than two as one summary that unfolds. */
export function releaseNotices() {
  if (!batch) return;
  const { files, held } = batch;
  batch = undefined;
  if (held.length <= 2) return held.forEach((notice) => notify(...notice));
  const errors = held.filter(([severity]) => severity === "error");
  const others = held.filter((notice) => !errors.includes(notice));
  const counts = [
    errors.length > 0 && `${errors.length} could not be opened`,
    others.length > 0 && `${others.length} ${others.length === 1 ? "note" : "notes"}`,
  ];
  const details = document.createElement("details");
  details.appendChild(document.createElement("summary")).textContent =
    `${files} ${files === 1 ? "file" : "files"}: ${counts.filter(Boolean).join("; ")}.`;
  details.append(...[...errors, ...others].map((notice) => noticeOf(...notice)));
  show(noticeOf(errors.length > 0 ? "error" : "warning", details));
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
