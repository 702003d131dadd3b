import { canvas, element } from "./dom.js";

/**
 * The one real text field, which is laid over whichever of the canvas's fields is being edited.
 * @param {(text: string | null) => void} onFinish Gets null if the user cancelled.
 * @param {(backwards: boolean) => void} onTab
 * @param {(text: string) => void} onChange
 * @returns {Host["startTyping"]}
 */
export function connectTyping(onFinish, onTab, onChange) {
  const field = element("typing", HTMLInputElement);
  let open = false;
  /** @param {string | null} text */
  const finish = (text) => {
    if (!open) return;
    open = false;
    field.hidden = true;
    canvas.focus({ preventScroll: true });
    onFinish(text);
  };
  field.addEventListener("input", () => onChange(field.value));
  field.addEventListener("blur", () => finish(field.value));
  field.addEventListener("keydown", (event) => {
    if (event.isComposing || !["Enter", "Escape", "Tab"].includes(event.key)) return;
    event.preventDefault();
    finish(event.key === "Escape" ? null : field.value);
    if (event.key === "Tab") onTab(event.shiftKey);
  });

  return (x, y, width, height, name, text, numeric) => {
    const css = (/** @type {number} */ pixels) => `${pixels / window.devicePixelRatio}px`;
    Object.assign(field.style, { left: css(x), top: css(y), width: css(width), height: css(height) });
    field.setAttribute("aria-label", name);
    field.spellcheck = !numeric;
    field.value = text;
    field.hidden = false;
    open = true;
    field.focus();
    field.select();
  };
}
