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
