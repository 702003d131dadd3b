import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { launch } from "../support/app.mjs";
import { assertSmoothedCurve, assertSmoothsInPage } from "../support/echo.mjs";
import { checkout, outside, repositoryUrl, run, serverAddress } from "../support/outside.mjs";

async function assertInstalls(context, name, source) {
  const prefix = join(outside, name);
  // Without --install-links, npm links a global package to its temporary clone, and then removes that.
  await run("npm", [
    "install",
    "--global",
    "--install-links",
    "--prefix",
    prefix,
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    source,
  ]);
  const earshot = join(prefix, "bin/earshot");
  assertSmoothedCurve(await run(earshot, ["smooth", "echo.wav"]));
  const notices = readFileSync(join(prefix, "lib/node_modules/earshot/dist/third-party-notices.txt"), "utf8");
  assert.match(notices, /== KissFFT ==/);

  const browser = await launch();
  context.after(() => browser.close());
  const app = await browser.open({ url: await serverAddress(context, earshot, ["serve", "--port", "0"]) });
  await assertSmoothsInPage(app);
  await app.close();
}

test("the tarball gives the command and serves the app", async (context) => {
  // dist/ is built, and other tests are reading it.
  const packed = await run("npm", ["pack", "--ignore-scripts", "--pack-destination", outside], { cwd: checkout });
  await assertInstalls(context, "from-tarball", join(outside, packed.trim().split("\n").at(-1)));
});

test("so does a git URL, from which it is built", async (context) => {
  await assertInstalls(context, "from-git", `git+${await repositoryUrl()}`);
});
