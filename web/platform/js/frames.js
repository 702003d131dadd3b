import { showFatal } from "./notices.js";

/** ImGui needs a frame or two after an event for popups and scrolling to settle. */
const framesAfterEvent = 2;
const longestResultPauseMs = 500;

/** Draws after input and results, and sleeps otherwise. */
export class Frames {
  drawn = 0;
  afterFrame = () => {};
  #app;
  #owed = 0;
  #requested = false;
  #timer = 0;
  #resultTimer = 0;
  #eventMs = 0;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  get idle() {
    return !this.#requested && this.#resultTimer === 0;
  }

  wake(count = framesAfterEvent) {
    if (count === framesAfterEvent) this.#eventMs = performance.now();
    this.#owed = Math.max(this.#owed, count);
    if (this.#requested) return;
    this.#requested = true;
    requestAnimationFrame(() => {
      this.#requested = false;
      this.#owed--;
      this.#draw(true);
      if (this.#owed > 0) this.wake(0);
    });
  }

  /** The longer work goes on, the less often it is shown: where there is no GPU, drawing takes a core from it. */
  showResult() {
    if (!this.#app.busy()) return this.wake();
    const pauseMs = Math.min(performance.now() - this.#eventMs, longestResultPauseMs);
    this.#resultTimer ||= window.setTimeout(() => this.wake(1), pauseMs);
  }

  /** Handles the queued input at once. Pickers, sound and the clipboard work only during the user's own event. */
  flush() {
    do
      this.#draw(false); // Only the last frame before the browser paints is ever seen.
    while (this.#app.inputPending());
    this.wake();
  }

  /** @param {boolean} shown */
  #draw(shown) {
    clearTimeout(this.#resultTimer);
    this.#resultTimer = 0;
    let dueSeconds;
    try {
      dueSeconds = this.#app.frame(performance.now() / 1000, shown);
    } catch (error) {
      showFatal("Earshot has stopped, most likely for lack of memory. Reload the page to start again.");
      throw error;
    }
    this.drawn++;
    this.afterFrame();
    clearTimeout(this.#timer);
    if (dueSeconds === 0) this.wake();
    if (dueSeconds > 0) this.#timer = window.setTimeout(() => this.wake(1), 1000 * dueSeconds + 5);
  }
}
