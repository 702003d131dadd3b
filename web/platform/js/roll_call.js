// Tells which tabs are open where there are no Web Locks, as on a host without HTTPS.
//
// A page marks its tab's name in local storage until it closes, and answers when another calls that name.
// A marked tab that does not answer has crashed, or sleeps in the background. Nothing tells which, so it counts as open.

const markPrefix = "earshot-open-";
const markLastsMs = 7 * 24 * 3600 * 1000;
const renewalMs = 60_000;
const answerWaitMs = 300;

/** @typedef {{ page: string, openUntilMs: number }} Mark */

/**
 * @param {string} name
 * @returns {Mark | null}
 */
const markOf = (name) => JSON.parse(localStorage.getItem(markPrefix + name) ?? "null");

export class RollCall {
  #channel = new BroadcastChannel("earshot-roll-call");
  #page;
  #name = "";
  #closing = false;
  /** Local storage is full, so no tab can count on its mark. */
  #unmarked = false;

  /** @param {string} page A name that no other page has. */
  constructor(page) {
    this.#page = page;
    this.#channel.addEventListener("message", ({ data }) => {
      if (data.called === this.#name) this.#channel.postMessage({ answered: this.#name });
    });
    for (const event of ["pagehide", "pageshow"]) {
      window.addEventListener(event, () => {
        this.#closing = event === "pagehide";
        this.#renew();
      });
    }
    setInterval(() => this.#renew(), renewalMs);
  }

  /** @param {string} name */
  take(name) {
    this.#name = name;
    /** @type {Mark} */
    const mark = { page: this.#page, openUntilMs: this.#closing ? 0 : Date.now() + markLastsMs };
    try {
      localStorage.setItem(markPrefix + name, JSON.stringify(mark));
      this.#unmarked = false;
    } catch {
      this.#unmarked = true;
    }
  }

  /** While this page slept or lay in the history, another may have taken its name or erased its work. */
  get lostName() {
    return !this.#unmarked && markOf(this.#name)?.page !== this.#page;
  }

  #renew() {
    if (!this.lostName) this.take(this.#name);
  }

  /** @param {string} name */
  mayBeOpen(name) {
    return this.#unmarked || (markOf(name)?.openUntilMs ?? 0) > Date.now();
  }

  /**
   * @param {string} name
   * @returns {Promise<boolean>}
   */
  answers(name) {
    return new Promise((resolve) => {
      this.#channel.addEventListener("message", ({ data }) => data.answered === name && resolve(true));
      this.#channel.postMessage({ called: name });
      setTimeout(resolve, answerWaitMs, false);
    });
  }

  forgetClosedTabs() {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(markPrefix) && !this.mayBeOpen(key.slice(markPrefix.length))) localStorage.removeItem(key);
    }
  }
}
