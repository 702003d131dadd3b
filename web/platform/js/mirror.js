// A canvas has no elements, so this keeps unseen ones for screen readers: each control, and each plot's data.
import { canvas, element } from "./dom.js";

const mirror = element("mirror", HTMLDivElement);
const quietMs = 250;
const longestWaitMs = 1500;

/**
 * @param {Described} control
 * @returns {Record<string, string | false>} False takes an attribute away.
 */
function attributesOf({ role, name, value, detail, help }) {
  const common = { role: "button", "aria-label": [name, detail].filter(Boolean).join(", "), title: help || false };
  const checked = String(value === "on");
  const byRole = {
    button: { "aria-disabled": value === "disabled" && "true" },
    disclosure: { "aria-expanded": String(value === "open") },
    checkbox: { role, "aria-checked": checked },
    radio: { role, "aria-checked": checked, "aria-label": detail ? `${detail}: ${name}` : name },
    chooser: { "aria-haspopup": "menu", "aria-label": `${name}: ${value}` },
    field: { "aria-roledescription": "field", "aria-label": `${name}: ${value} ${detail}`.trim() },
    slider: { role, "aria-valuenow": value || "0", "aria-valuetext": detail || false, "aria-label": name },
    row: { "aria-label": `${value}, ${detail}` },
    plot: { role: "application", "aria-roledescription": "plot" },
  };
  return /** @type {Record<string, string | false>} */ ({ ...common, ...byRole[/** @type {keyof byRole} */ (role)] });
}

/** @param {Described} entry */
function tableOf({ name, rows = [] }) {
  const table = document.createElement("table");
  table.createCaption().textContent = name;
  rows.forEach((texts, line) => {
    const row = table.insertRow();
    texts.forEach((text, column) => {
      const cell = row.appendChild(document.createElement(line && column ? "td" : "th"));
      if (!line || !column) cell.scope = line ? "row" : "col";
      cell.textContent = text;
    });
  });
  return table;
}

/**
 * @param {HTMLElement} node
 * @param {Described} entry
 */
function fill(node, entry) {
  if (entry.role === "table") return node.replaceChildren(tableOf(entry));
  Object.assign(node.style, {
    left: `${entry.x}px`,
    top: `${entry.y}px`,
    width: `${entry.width}px`,
    height: `${entry.height}px`,
  });
  if (entry.role === "text") return node.replaceChildren(entry.value);
  node.dataset.control = String(entry.id);
  for (const [name, value] of Object.entries(attributesOf(entry))) {
    if (value === false) node.removeAttribute(name);
    else node.setAttribute(name, value);
  }
}

export class Mirror {
  /** @type {Map<string, { node: HTMLElement, json: string }>} */
  #known = new Map();
  #app;
  #timer = 0;
  #dueMs = 0;
  #followsKeys = false;
  #movingFocus = false;

  /**
   * @param {App} app
   * @param {() => void} drawNow
   */
  constructor(app, drawNow) {
    this.#app = app;
    for (const type of ["focusin", "click"]) {
      mirror.addEventListener(type, ({ target }) => {
        if (this.#movingFocus || !(target instanceof HTMLElement) || !target.dataset.control) return;
        app.reach(Number(target.dataset.control), type === "click");
        this.#followsKeys = true;
        drawNow();
      });
    }
    window.addEventListener("keydown", ({ key }) => void (this.#followsKeys ||= key === "Tab"), { capture: true });
    canvas.addEventListener("pointerdown", () => void (this.#followsKeys = false));
  }

  /** Call after each frame. Describing costs a frame of its own, so it waits for a pause. */
  updateSoon() {
    clearTimeout(this.#timer);
    this.#dueMs ||= performance.now() + longestWaitMs;
    const waitMs = Math.min(this.#followsKeys ? 30 : quietMs, this.#dueMs - performance.now());
    this.#timer = window.setTimeout(() => this.#update(), waitMs);
  }

  #update() {
    this.#dueMs = 0;
    if (this.#app.inputPending()) return;
    /** @type {Described[]} */
    const all = JSON.parse(this.#app.describe(performance.now() / 1000, true));
    const popups = Math.max(...all.map((entry) => entry.popups));
    const entries = all.filter((entry) => entry.role && entry.popups === popups);
    const hadFocus = document.activeElement === canvas || mirror.contains(document.activeElement);
    const nodes = this.#nodesFor(entries);
    // Moving a node would take the focus from it, so only those that are out of place move.
    nodes.forEach((node, index) => {
      if (mirror.children[index] !== node) mirror.insertBefore(node, mirror.children[index] ?? null);
    });
    mirror.setAttribute("role", popups > 0 ? "dialog" : "region");
    const tabIsTheBrowsers = document.body.dataset.state === "welcome";
    if (!hadFocus || (tabIsTheBrowsers && mirror.contains(document.activeElement))) return;
    const focused = this.#followsKeys ? nodes[entries.findIndex((entry) => entry.focused)] : undefined;
    this.#movingFocus = true;
    (focused ?? (mirror.contains(document.activeElement) ? undefined : canvas))?.focus({ preventScroll: true });
    this.#movingFocus = false;
  }

  /** @param {Described[]} entries */
  #nodesFor(entries) {
    const before = this.#known;
    this.#known = new Map();
    for (const entry of entries) {
      let key = String(entry.id || entry.name);
      while (this.#known.has(key)) key += "+";
      const json = JSON.stringify(entry);
      const node = before.get(key)?.node ?? document.createElement("div");
      if (before.get(key)?.json !== json) fill(node, entry);
      // On the empty page Tab is the browser's, and leads to the bar's buttons too.
      if (entry.id) node.tabIndex = document.body.dataset.state === "welcome" ? 0 : -1;
      before.delete(key);
      this.#known.set(key, { node, json });
    }
    for (const { node } of before.values()) node.remove();
    return Array.from(this.#known.values(), ({ node }) => node);
  }
}
