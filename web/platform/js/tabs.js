// Which kept workspace belongs to this tab. A tab holds a lock on its name for as long as it lives.

import { copyPath } from "./app_copy.js";
import { RollCall } from "./roll_call.js";

const lockPrefix = "earshot-tab-";
const nameKey = `earshot-tab ${copyPath}`;
/** Where a tab that storage version 1 named has that name. */
const commonNameKey = "earshot-tab";

const freshName = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** @type {RollCall | undefined} From the first claim on, where there are no locks. */
let rollCall;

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
  sessionStorage.setItem(nameKey, name);
  sessionStorage.removeItem(commonNameKey);
  return name;
}

export async function claimFreshName() {
  const name = freshName();
  if (rollCall) rollCall.take(name);
  else await lock(name);
  return remember(name);
}

/** Whether this tab must go on under a fresh name. A lock is never lost. */
export const lostName = () => rollCall?.lostName ?? false;

/**
 * @param {RollCall} tabs
 * @param {string | null} own
 * @param {string[]} keptNames
 */
async function claimByRollCall(tabs, own, keptNames) {
  for (const name of own ? [own] : keptNames) {
    if (tabs.mayBeOpen(name) && (await tabs.answers(name))) continue;
    // Another tab that is silent may only be asleep, so it keeps its work.
    if (name !== own && tabs.mayBeOpen(name)) return { name: await claimFreshName(), startsFrom: name };
    tabs.take(name);
    return { name: remember(name), startsFrom: name };
  }
  return { name: await claimFreshName(), startsFrom: own ?? undefined };
}

/**
 * A reloaded tab gets its own name back, and a new one takes over from the closed tab that saved last.
 * A duplicated tab starts from a copy.
 * @param {string[]} keptNames In the order in which to try them.
 * @returns {Promise<{ name: string, startsFrom?: string }>}
 */
export async function claimName(keptNames) {
  const own = sessionStorage.getItem(nameKey) ?? sessionStorage.getItem(commonNameKey);
  if (!navigator.locks) return claimByRollCall((rollCall = new RollCall(freshName())), own, keptNames);
  for (const name of own ? [own] : keptNames) {
    if (await lock(name)) return { name: remember(name), startsFrom: name };
  }
  if (own) {
    // The page before a reload may not have let go yet.
    await new Promise((resolve) => setTimeout(resolve, 300));
    if (await lock(own)) return { name: remember(own), startsFrom: own };
  }
  return { name: await claimFreshName(), startsFrom: own ?? undefined };
}

/** @returns {Promise<(name: string) => boolean>} Tells whether a tab of that name is open now. */
export async function openTabs() {
  if (rollCall) {
    rollCall.forgetClosedTabs();
    return rollCall.mayBeOpen.bind(rollCall);
  }
  const held = (await navigator.locks.query()).held ?? [];
  return (name) => held.some((each) => each.name === lockPrefix + name);
}
