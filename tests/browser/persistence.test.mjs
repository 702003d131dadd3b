import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../../cli/node/static_server.mjs";
import { dist } from "../support/app.mjs";
import { run, write } from "../support/command.mjs";
import { clicks, noise, room, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();
const one = (name) => ({ [`${name}.wav`]: wav([clicks({ 10: name.length })]) });

test("the workspace comes back after a reload and from its file, and can be cleared", async (app, site) => {
  await app.drop({ "Pair.wav": wav([room(8192), room(8192, 2)]) });
  await app.type("Octaves", "1/3");
  await app.click("Gate", 0);
  await app.press("3", "j", "i");
  await app.page.mouse.move(...(await app.plot()).at(1000));
  await app.page.mouse.wheel(0, -200);
  const state = async (page) => {
    await page.page.mouse.move(5, 5);
    return (await page.controls())
      .filter(({ name }) => !/Undo|Redo/.test(name))
      .map(({ name, value }) => [name, value]);
  };
  const before = await state(app);
  const file = await app.download(() => app.press("Control+s"));
  await app.reload();
  assert.deepEqual(await state(app), before);

  const other = await site.open();
  await other.drop({ [file.name]: file.bytes }, "Pair R");
  assert.deepEqual(await state(other), before);
  assert.deepEqual((await other.download(() => other.press("Control+s"))).bytes, file.bytes);
  await other.close();

  await app.clearWorkspace();
  await app.reload();
  assert.deepEqual(await app.names(), []);
  assert.equal(await app.countStored("blocks"), 0);
});

test("the command line leaves a workspace's hidden response out of a link", async (app) => {
  await app.drop({ ...one("shown"), ...one("hidden") });
  await app.click("Show or hide");
  write("kept.earshot", (await app.download(() => app.press("Control+s"))).bytes);
  const namesIn = (input) => JSON.parse(run(`info ${input}`).stdout).map(({ name }) => name);
  assert.deepEqual(namesIn("kept.earshot"), ["shown", "hidden"]);
  assert.deepEqual(namesIn(run("link kept.earshot").stdout.trim()), ["shown"]);
});

test("each tab keeps its own work, and a new tab takes over from one that crashed", async (app) => {
  await app.drop(one("first"));
  await app.saved();
  const second = await app.newTab();
  assert.deepEqual(await second.names(), []);
  await second.drop(one("second"));
  await second.reload();
  assert.deepEqual(await second.names(), ["second"]);
  await second.saved();
  await app.page.bringToFront();
  await app.reload();
  assert.deepEqual(await app.names(), ["first"]);

  await second.crash();
  await app.until(async () => (await navigator.locks.query()).held.length === 1);
  assert.deepEqual(await (await app.newTab()).names(), ["second"]);
});

test("full storage gets a message, and keeps what it had", async (app, site) => {
  await app.cdp.send("Storage.overrideQuotaForOrigin", { origin: new URL(site.url).origin, quotaSize: 6_000_000 });
  await app.drop(one("small"));
  await app.saved();
  await app.drop({ "large.wav": wav([noise(2_000_000)]) });
  await app.waitForStatus("storage is full");
  await app.reload();
  assert.deepEqual(await app.names(), ["small"]);
});

const refuseStorage = () => {
  indexedDB.open = () => {
    throw new DOMException("", "SecurityError");
  };
};
test("refused storage gets a message, and the file can still be saved", { init: refuseStorage }, async (app) => {
  await app.drop(one("work"));
  await app.waitForStatus("does not let Earshot use its storage");
  assert.equal((await app.download(() => app.choose("More", "Save workspace"))).name, "Workspace.earshot");
});

test("the site is installable, works offline or when its host fails, and a new release replaces the old one", async (app) => {
  const folder = join(app.folder, "site");
  cpSync(dist, folder, { recursive: true });
  const server = await serve(folder, { path: "/app/" });
  const keptReleases = (release) =>
    app.until(
      async (wanted) =>
        navigator.serviceWorker.controller &&
        (await caches.keys()).map((name) => name.split(" ").at(-1)).join() === wanted,
      release,
    );
  try {
    await app.goto(server.url);
    const [, release] = readFileSync(join(folder, "index.html"), "utf8").match(/app\.js\?(\w+)/);
    await keptReleases(release);
    const { installabilityErrors } = await app.cdp.send("Page.getInstallabilityErrors");
    assert.deepEqual(
      installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
      [],
    );

    for (const name of ["index.html", "service-worker.js"]) {
      const text = readFileSync(join(folder, name), "utf8");
      writeFileSync(join(folder, name), text.replaceAll(release, "next").replace("<title>", "<title>New "));
    }
    await app.reload();
    assert.equal(await app.page.title(), "New Earshot");
    await app.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await keptReleases("next");

    rmSync(folder, { recursive: true });
    assert.equal((await app.page.reload()).status(), 200);
    await app.until(() => window.earshot?.settled());
  } finally {
    server.close();
  }
  await app.reload();
  assert.equal(await app.page.title(), "New Earshot");
  await app.drop(one("offline"));
  assert.ok((await app.names()).includes("offline"));
});
