import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

/** Of every file of the site in that folder. The other packages are named earshot. */
export const gzippedSiteBytes = (folder) =>
  readdirSync(folder)
    .filter((name) => !name.startsWith("earshot"))
    .reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
