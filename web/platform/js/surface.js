import { canvas, element } from "./dom.js";

/**
 * Keeps one canvas pixel on each device pixel, and brings the drawing back after a lost context.
 * @param {App} app
 * @param {import("./frames.js").Frames} frames
 */
export function connectSurface(app, frames) {
  const stage = element("stage", HTMLElement);
  const fit = () => {
    const scale = window.devicePixelRatio;
    const box = stage.getBoundingClientRect();
    const width = Math.max(1, Math.round(box.width * scale));
    const height = Math.max(1, Math.round(box.height * scale));
    canvas.style.width = `${width / scale}px`;
    canvas.style.height = `${height / scale}px`;
    app.resize(width, height, scale);
    frames.flush(); // Resizing clears the canvas, which must not show.
  };
  const followPixelRatio = () => {
    matchMedia(`(resolution: ${window.devicePixelRatio}dppx)`).addEventListener("change", followPixelRatio, {
      once: true,
    });
    fit();
  };
  followPixelRatio();
  new ResizeObserver(fit).observe(stage);

  canvas.addEventListener("webglcontextlost", (event) => {
    event.preventDefault();
    app.loseGraphics();
  });
  canvas.addEventListener("webglcontextrestored", () => {
    app.openGraphics();
    frames.wake();
  });
}

/**
 * Takes the system's theme whenever that changes. In between, the user may pick the other one.
 * @param {(dark: boolean) => void} onChange
 * @returns {() => void} Switches the theme.
 */
export function connectTheme(onChange) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let dark = system.matches;
  /** @param {boolean} next */
  const apply = (next) => {
    dark = next;
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    onChange(dark);
  };
  system.addEventListener("change", () => apply(system.matches));
  apply(dark);
  return () => apply(!dark);
}
