// The first message is the module's code. Each later one is a job, and gets one reply.
import { joined } from "./pieces.js";

/** @type {Promise<InstanceType<WorkerModule["Worker"]>> | undefined} */
let core;

/**
 * Reads through one small buffer. Fresh ones would pile up to the file's size before any was collected.
 * @param {File} file
 * @param {Bytes} to
 */
async function readInto(file, to) {
  let reader;
  try {
    reader = file.stream().getReader({ mode: "byob" });
  } catch {
    return to.set(new Uint8Array(await file.arrayBuffer()));
  }
  let buffer = new ArrayBuffer(1 << 20);
  for (let at = 0; at < to.length;) {
    const { value } = await reader.read(new Uint8Array(buffer));
    if (!value?.length) throw new Error("the file ended early");
    to.set(value, at);
    at += value.length;
    buffer = value.buffer;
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
    .then(async (worker) => {
      if (file) await readInto(file, worker.attach(file.size));
      worker.handle(job, send);
    })
    .catch(reportError); // As an error event, which makes the page start a new worker.
});
