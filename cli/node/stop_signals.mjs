// Without a listener, a signal ends Node at once, even in the midst of computing. With one, it waits for the event loop.
//
// Removing a listener drops a signal that has just come. So the listeners stay, and the handles behind them are stopped
// and started, which misses far fewer. Should a later Node hide its handles, a signal waits for the end of a step.
import { createHook } from "node:async_hooks";

/** @typedef {{ start?: (number: number) => void, stop?: () => void }} Handle */

const signalNumbers = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };
/** @type {{ handle: Handle, number: number }[] | undefined} */
let watchers;
let held = false;

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** @param {[string, number]} entry */
function watch([signal, number]) {
  /** @type {Handle} */
  let handle = {};
  const hook = createHook({ init: (_id, type, _cause, resource) => type === "SIGNALWRAP" && (handle = resource) });
  hook.enable();
  // It ends by the signal itself and not by a status, so that a shell stops the script around it too.
  process.once(signal, () => process.kill(process.pid, signal));
  hook.disable();
  return { handle, number };
}

export function holdStopSignals() {
  if (held) return;
  held = true;
  if (watchers) for (const { handle, number } of watchers) handle.start?.(number);
  else watchers = Object.entries(signalNumbers).map(watch);
}

/** Ends the process if a signal came while they were held. */
export async function releaseStopSignals() {
  if (!held) return;
  // The loop looks for signals between two turns, and not always before the first.
  await nextTurn();
  await nextTurn();
  for (const { handle } of watchers ?? []) handle.stop?.();
  held = false;
}
