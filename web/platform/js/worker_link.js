/**
 * Carries messages to a worker, which it starts when there is work and again after it dies.
 * @param {{ script: Bytes, wasm: Bytes }} code
 * @param {(reply: Bytes) => void} onReply
 * @param {() => void} onDeath
 * @returns {(message: Bytes) => void}
 */
export function connectWorker(code, onReply, onDeath) {
  const url = URL.createObjectURL(new Blob([code.script], { type: "text/javascript" }));
  const start = () => {
    const started = new Worker(url);
    started.postMessage(code.wasm);
    started.addEventListener("message", (event) => worker === started && onReply(event.data));
    started.addEventListener("error", (event) => {
      event.preventDefault();
      started.terminate();
      if (worker !== started) return;
      worker = undefined;
      onDeath();
    });
    return started;
  };
  /** @type {Worker | undefined} */
  let worker = start();

  return (message) => {
    const copy = message.slice();
    worker ??= start();
    worker.postMessage(copy, [copy.buffer]);
  };
}
