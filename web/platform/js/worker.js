// The first message is the module's code. Each later one is a job, and gets one reply.

/** @type {Promise<InstanceType<WorkerModule["Worker"]>> | undefined} */
let core;

self.addEventListener("message", (event) => {
  if (!core) {
    core = createWorker({ wasmBinary: event.data }).then((module) => new module.Worker());
    return;
  }
  core
    .then((worker) => {
      const reply = worker.handle(event.data);
      self.postMessage(reply, { transfer: [reply.buffer] });
    })
    .catch(reportError); // As an error event, which makes the page start a new worker.
});
