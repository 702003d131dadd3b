// The command line inside somebody else's package of ES modules.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertSmoothedCurve } from "../support/echo.mjs";
import { checkout, outside, run, serverAddress } from "../support/outside.mjs";

writeFileSync(join(outside, "package.json"), '{ "type": "module" }');
mkdirSync(join(outside, "bin"));

async function assertWorks(context, folder) {
  const [program, alias] = [join(outside, folder, "earshot"), join(outside, "bin", folder)];
  symlinkSync(`../${folder}/earshot`, alias);
  for (const each of [program, alias]) assertSmoothedCurve(await run(each, ["smooth", "echo.wav"]));
  const page = await fetch(await serverAddress(context, alias, ["serve", "--port", "0"]));
  assert.match(await page.text(), /<title>Earshot/);
}

test("the whole of dist/ works there, also through a link", async (context) => {
  cpSync(join(checkout, "dist"), join(outside, "whole"), { recursive: true });
  await assertWorks(context, "whole");
});

const [major, minor] = process.versions.node.split(".").map(Number);
const loadsWithoutExtension = major > 20 || minor >= { 18: 19, 20: 10 }[major];
test("so does the program when Node takes it for an ES module", { skip: !loadsWithoutExtension }, async (context) => {
  const filter = (path) => !path.endsWith("package.json");
  cpSync(join(checkout, "dist"), join(outside, "bare"), { recursive: true, filter });
  await assertWorks(context, "bare");
});
