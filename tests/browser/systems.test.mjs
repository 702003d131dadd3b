// What other systems need from the page's sound and from its downloads.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { room, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();

const withAudioSession = { init: () => (navigator.audioSession = { type: "auto" }) };
test("sound plays as media, which an iPhone's ring switch does not silence", withAudioSession, async (app) => {
  await app.drop({ "room.wav": wav([room(4096)]) });
  const type = () => app.page.evaluate(() => navigator.audioSession.type);
  assert.equal(await type(), "auto");
  await app.press("p");
  assert.equal(await type(), "playback");
});

test("names in a ZIP unpack as they are, in any script", async (app) => {
  await app.drop({ "Küche.wav": wav([room(1024)]), "Зал 左.wav": wav([room(1024, 2)]) });
  await app.press("e");
  await app.click("All shown");
  const [archive] = app.paths({ "all.zip": (await app.download(() => app.click("Download"))).bytes });
  for (const [program, ...words] of [
    ["unzip", archive, "-d"],
    ["python3", "-m", "zipfile", "-e", archive],
  ]) {
    const folder = join(app.folder, program);
    execFileSync(program, [...words, folder], { env: { ...process.env, LC_ALL: "C.UTF-8" } });
    const names = readdirSync(folder).sort();
    assert.deepEqual(names, ["Küche smoothed.wav", "Зал 左 smoothed.wav"]);
    assert.equal(statSync(join(folder, names[0])).mode & 0o700, 0o600);
  }
});
