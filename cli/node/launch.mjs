// Starts the command line. `serve` is the one command that Node runs itself; all others run in the compiled core.
import { runServe } from "./serve.mjs";

if (process.argv[2] === "serve") void runServe(__dirname, process.argv.slice(3));
else void runCore({ wasmBinary: Buffer.from(coreBase64, "base64") });
