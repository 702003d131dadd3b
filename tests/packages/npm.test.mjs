import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { launch } from "../support/app.mjs";
import { assertSmoothedCurve, assertSmoothsInPage, expectedDb } from "../support/echo.mjs";
import { checkout, outside, repositoryUrl, run, serverAddress } from "../support/outside.mjs";
import { knownRoom, near, readCurve, readWav, rowAt, throughRoom, wav } from "../support/signals.mjs";

/** Through a direct sound and an echo, whose response has a formula, and then on a room that decays in a known time. */
async function assertMeasuresAndCorrects(earshot, name) {
  const call = (line) => run(earshot, line.split(" "));
  await call(`sweep --seconds 1 -o ${name}-sweep.wav`);
  const [sweep] = readWav(readFileSync(join(outside, `${name}-sweep.wav`))).channels;
  writeFileSync(join(outside, "heard.wav"), wav([throughRoom(sweep, { 9000: 1, 9096: 0.5 })]));
  await call("measure heard.wav --seconds 1 -o measured.wav");
  near(rowAt(readCurve(await call("smooth measured.wav")), 1000)[1], expectedDb(1000), 0.2);

  writeFileSync(join(outside, "room.wav"), wav([knownRoom()]));
  near(JSON.parse(await call("decay room.wav"))[0].bands[5].t20_s, 0.5, 0.04);
  const [seat] = JSON.parse(await call("correct room.wav -o filter.txt")).seats;
  assert.ok(seat.deviation_after_db < seat.deviation_before_db / 2);
  assert.match(readFileSync(join(outside, "filter.txt"), "utf8"), /^Preamp/);
}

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
  await assertMeasuresAndCorrects(earshot, name);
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
