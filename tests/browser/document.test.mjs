import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { clicks, near, noise, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();
const levelAt = async (app, name, hz) => (await app.read(`Magnitude: ${name}`, (await app.plot()).at(hz)))[0];
const sample = (name) => readFileSync(new URL(`../samples/${name}`, import.meta.url));

async function plotData(app, index) {
  await app.click("Picture", index);
  const { bytes } = await app.download(() => app.click("Save data as CSV"));
  return bytes
    .toString()
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
}

test("an average follows a part's filter, outlives the part, and exports as plot data", async (app) => {
  await app.drop({ "a.wav": wav([clicks({ 100: 0.5 })]), "b.wav": wav([clicks({ 100: 0.5 })]) });
  await app.click("Add complex");
  await app.click("Response", 0);
  await app.click("Role, delay and filters");
  await app.choose("Low-pass", "LR 24 dB");
  near(await levelAt(app, "Complex average of 2", 5000), -12.04, 0.1);
  await app.press("Delete");
  await app.reload();
  assert.deepEqual(await app.names(), ["b", "Complex average of 2"]);
  const [titles, ...rows] = await plotData(app, 0);
  const column = titles.findIndex((title) => title.includes("Complex average of 2"));
  near(Number(rows.find(([hz]) => Number(hz) > 5000)[column]), -12.04, 0.1);
});

test("the Process tab's plots have limits, a read-out and data, and its settings are undone", async (app) => {
  await app.drop({ "hiss.wav": wav([noise(16000)], 16000) });
  await app.click("Process");
  await app.type("Amount value", "12");
  await app.click("Undo");
  assert.match(await app.value("Amount value"), /^30/);
  await app.click("Limits", 0);
  await app.type("Up to", "2000");
  await app.press("Escape");
  const plot = await app.plot("Denoised plot");
  assert.equal(plot.top, 2000);
  await app.page.mouse.move(...plot.at(0.5));
  assert.match(await app.value("Read-out"), /Hz.*dB/);
  const meanDb = async (index) => {
    const rows = (await plotData(app, index)).slice(1);
    return rows.reduce((sum, row) => sum + Number(row[2]), 0) / rows.length;
  };
  assert.ok((await meanDb(1)) < (await meanDb(0)) - 10);
});

test("a table's columns are shown, and can be overruled", async (app) => {
  await app.drop({ "pair.csv": "Frequency,Left,Right\n20,80,70\n1000,80,70\n20000,80,70\n" }, "columns were read");
  assert.equal((await app.names()).length, 2);
  await app.click("Columns");
  await app.page.getByLabel("Column 1").selectOption("skip");
  assert.ok(await app.page.locator("#columns-open").isDisabled());
  await app.page.getByLabel("Column 1").selectOption("hz");
  await app.page.getByLabel("Column 2").selectOption("skip");
  await app.page.locator("#columns-open").click();
  await app.until(() => !document.querySelector("dialog[open]"));
  await app.until(() => window.earshot.describe().filter(({ name }) => name === "Response").length === 1);
  near(await levelAt(app, (await app.names())[0], 1000), 70, 0.05);
  assert.equal(await app.value("Show as it is"), "on");
});

test("what phones record opens through the browser's decoder, at the file's own rate", async (app) => {
  await app.drop({ "memo.m4a": sample("sweep.m4a") }, "memo L");
  assert.match(await app.value("Response details"), /^8 kHz/);
  await app.drop({ "live.webm": sample("sweep-live.webm") }, "live L");
  assert.match(await app.value("Response details"), /^48 kHz/);
});

test("a sum proposes the subwoofer's delay, follows it, and is still live from a full link", async (app, site) => {
  await app.drop({ "mains.wav": wav([clicks({ 960: 0.5 })]), "sub.wav": wav([clicks({ 1200: -0.5 })]) });
  await app.click("Add sum");
  await app.click("Selected response");
  assert.ok(parseFloat(await app.value("Present loss")) > 0.5);
  await app.click("−5.00 ms, inverted: loses 0.0 dB");
  assert.equal(await app.value("Present loss"), "0.0 dB");
  near(await levelAt(app, "Sum of 2", 200), 0, 0.1);

  const guest = await site.open({ url: await app.share({ full: true }) });
  await guest.waitForStatus("Sum of 2");
  await guest.click("Response", 1);
  await guest.type("Level offset", "-6.02");
  near(await levelAt(guest, "Sum of 2", 200), -2.5, 0.1);
  await guest.close();
});
