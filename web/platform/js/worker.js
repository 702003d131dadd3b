// The first message is the module's code. Each later one is a job, and gets one reply.
import { joined } from "./pieces.js";

const sliceBytes = 4 << 20;

/** @type {Promise<InstanceType<WorkerModule["Worker"]>> | undefined} */
let core;

/**
 * A slice at a time, so that a large file is in memory only once.
 * @param {File} file
 * @param {Bytes} to
 */
function fill(file, to) {
  for (let at = 0; at < file.size; at += sliceBytes) {
    to.set(new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(at, at + sliceBytes))), at);
  }
}

/** @param {Bytes[]} pieces */
function send(pieces) {
  const reply = joined(pieces);
  self.postMessage(reply, { transfer: [reply.buffer] });
}

self.addEventListener("message", (event) => {
  if (!core) {
    core = createWorker({ wasmBinary: event.data }).then((module) => new module.Worker());
    return;
  }
  /** @type {{ job: Bytes, file?: File }} */
  const { job, file } = event.data;
  core
    .then((worker) => worker.handle(job, send, file?.size ?? 0, file ? (to) => fill(file, to) : null))
    .catch(reportError); // As an error event, which makes the page start a new worker.
});
