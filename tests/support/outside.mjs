// A folder outside the checkout, and programs run in it as a stranger would run them.
import { execFile, spawn } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { echo } from "./echo.mjs";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
export const outside = mkdtempSync(join(tmpdir(), "earshot-"));
writeFileSync(join(outside, "echo.wav"), echo["echo.wav"]);
after(() => rmSync(outside, { recursive: true }));

/** Returns what the program printed, and throws if it failed. */
export const run = async (program, words, options) =>
  (await promisify(execFile)(program, words, { cwd: outside, maxBuffer: 1 << 26, ...options })).stdout;

/** Starts a server for the length of a test, and returns the address that it prints. */
export function serverAddress(test, program, words) {
  const server = spawn(program, words, { cwd: outside, stdio: ["ignore", "pipe", "ignore"] });
  test.after(() => server.kill());
  return new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => resolve(String(text).match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0]));
    server.once("error", reject).once("exit", (status) => reject(new Error(`${program} ended with ${status}`)));
  });
}

/** The URL of a new repository that holds the working tree, so that changes are tested before they are committed. */
export async function repositoryUrl() {
  const repository = join(outside, "repository");
  const files = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: checkout });
  for (const file of files.split("\0").filter((name) => name && existsSync(join(checkout, name)))) {
    cpSync(join(checkout, file), join(repository, file));
  }
  const git = (line) => run("git", line.split(" "), { cwd: repository });
  await git("init --initial-branch=main");
  await git("add --all");
  await git("-c user.name=Earshot -c user.email= -c commit.gpgsign=false commit --message=Test");
  return pathToFileURL(repository).href;
}
