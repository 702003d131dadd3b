// Starts the command line. `serve` is the one command that Node runs itself; all others run in the compiled core.
import { freeInBackground } from "./replaced_files.mjs";
import { runServe } from "./serve.mjs";
import { holdStopSignals, releaseStopSignals } from "./stop_signals.mjs";

/** Runs the steps of cli/steps.hpp. */
async function runCommand() {
  const core = await runCore({ wasmBinary: Buffer.from(coreBase64, "base64"), holdStopSignals, freeInBackground });
  for (let more = true; more; await releaseStopSignals()) more = core._runStep();
  process.exit(core._exitStatus());
}

if (process.argv[2] === "serve") void runServe(__dirname, process.argv.slice(3));
else void runCommand();
