// Which kept workspace belongs to this tab. A tab holds a lock on its name for as long as it lives.

const lockPrefix = "earshot-tab-";

const freshName = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/**
 * @param {string} name
 * @returns {Promise<boolean>}
 */
const lock = (name) =>
  new Promise((resolve) => {
    navigator.locks
      .request(lockPrefix + name, { ifAvailable: true }, (held) => {
        resolve(held !== null);
        return held && new Promise(() => {});
      })
      .catch(() => resolve(false));
  });

/** @param {string} name */
function remember(name) {
  sessionStorage.setItem("earshot-tab", name);
  return name;
}

export async function claimFreshName() {
  const name = freshName();
  if (navigator.locks) await lock(name);
  return remember(name);
}

/**
 * A reloaded tab gets its own name back, and a new one takes over from the closed tab that saved last.
 * A duplicated tab starts from a copy, as does any new tab where there are no locks to tell which are closed.
 * @param {string[]} keptNames The latest first.
 * @returns {Promise<{ name: string, startsFrom?: string }>}
 */
export async function claimName(keptNames) {
  const own = sessionStorage.getItem("earshot-tab");
  if (!navigator.locks) return { name: own ?? (await claimFreshName()), startsFrom: own ?? keptNames[0] };
  for (const name of own ? [own] : keptNames) {
    if (await lock(name)) return { name: remember(name), startsFrom: name };
  }
  if (own) {
    // The page before a reload may not have let go yet.
    await new Promise((resolve) => setTimeout(resolve, 300));
    if (await lock(own)) return { name: own, startsFrom: own };
  }
  return { name: await claimFreshName(), startsFrom: own ?? undefined };
}

/** @returns {Promise<(name: string) => boolean>} Tells whether a tab of that name is open now. */
export async function openTabs() {
  const held = (await navigator.locks?.query())?.held ?? [];
  return (name) => held.some((each) => each.name === lockPrefix + name);
}
