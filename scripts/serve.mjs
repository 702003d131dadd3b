// Usage: serve.mjs FOLDER [PORT]
import { serve } from "./static-server.mjs";

const [folder, port] = process.argv.slice(2);
try {
  const { url } = await (port
    ? serve(folder, { port: Number(port) })
    : serve(folder, { port: 8000 }).catch(() => serve(folder)));
  console.log(`Earshot is at ${url} (Ctrl-C stops it)`);
} catch (error) {
  console.error(`Cannot listen on port ${port}: ${error}. Name another: ./dev serve PORT`);
  process.exit(1);
}
