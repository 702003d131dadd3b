import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../support/app.mjs";
import { clicks, near, noise, readCurve, readWav, room, rowAt, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();

async function readings(app, name) {
  const plot = await app.plot();
  const values = [];
  for (const hz of [40, 300, 2500, 15000])
    values.push(...(await app.read(`Magnitude: ${name}`, plot.at(hz))).slice(0, 2));
  return { values, limits: [plot.left, plot.right, plot.bottom, plot.top] };
}

function assertSamePlot(theirs, ours) {
  ours.values.forEach((value, index) => near(theirs.values[index], value, 0.21)); // Both are rounded to 0.1 dB.
  ours.limits.forEach((limit, index) => near(theirs.limits[index], limit, 1e-3 * Math.abs(limit)));
}

test(
  "a short link shows the same numbers in a clean browser",
  { permissions: ["clipboard-read", "clipboard-write"] },
  async (app, site) => {
    await app.drop({ "Left.wav": wav([room(32768)]) });
    await app.type("Octaves", "1/12");
    await app.type("Level offset", "-4");
    await app.page.mouse.move(...(await app.plot()).at(1000));
    await app.page.mouse.wheel(0, -20);
    const ours = await readings(app, "Left");
    const link = await app.share({ note: "After moving the sofa" });
    assert.ok(link.length < 1900 && link.startsWith(`${site.url}#`), link);
    assert.match(await app.page.locator("#share").innerText(), /Discord: fits[^]*Others cannot open[^]*delay of Left/);
    await app.page.getByRole("button", { name: "Copy link" }).click();
    assert.equal(await app.page.evaluate(() => navigator.clipboard.readText()), link);

    const other = await site.open({ url: `${link}).` });
    await other.waitForStatus("Left: 1/12 octave");
    assertSamePlot(await readings(other, "Left"), ours);
    assert.match(await other.page.locator("#visit").innerText(), /raw data is not included[^]*After moving the sofa/);
    for (const name of ["Profile", "Origin time", "Gate", "Raw"]) assert.deepEqual(await other.all(name), [], name);

    await other.press("F6");
    assert.equal(await other.page.locator(":focus").innerText(), "Add to my workspace");

    await other.click("Export");
    assert.equal(readWav((await other.download(() => other.click("Download"))).bytes).channels[0].length, 32768);
    await other.click("Export");
    await other.click("CSV");
    near(rowAt(readCurve((await other.download(() => other.click("Download"))).bytes), 15000)[1], ours.values[7], 0.5);
    await other.click("Play or stop");
    await other.click("Spectrogram");
    assert.match(await other.value("No spectrogram"), /full link/);

    await other.drop({ "Mine.wav": wav([clicks({ 10: 1 })]) });
    await other.reload();
    assert.deepEqual(await other.names(), ["Left", "Mine"]);

    await other.page.setViewportSize({ width: 390, height: 750 });
    await other.page.getByLabel("Hide until a reload").click();
    await other.page.locator("#visit").waitFor({ state: "hidden" });
    await other.close();
  },
);

test("a full link can be smoothed again, in the single file too; one too long offers the file", async (app, site) => {
  await app.drop({ "Left.wav": wav([room(16384)]) });
  const link = await app.share({ full: true });
  await app.page.keyboard.press("Escape");
  await app.type("Octaves", "1/3");
  const other = await site.open({
    url: pathToFileURL(join(dist, "earshot.html")).href,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await other.paste(link.replace(/.{70}/g, "$&\n> "));
  await other.waitForStatus("Left");
  await other.type("Octaves", "1/3");
  const ours = await readings(app, "Left");
  (await readings(other, "Left")).values.forEach((value, index) => near(value, ours.values[index], 0.11));
  await other.close();

  await app.drop({ "Long.wav": wav([noise(800_000)]) });
  await app.click("Share");
  await app.page.getByText("too long for a browser").waitFor();
  const file = await app.download(() => app.page.getByRole("button", { name: "Save workspace file" }).click());
  assert.ok(file.bytes.length > 3_200_000);
});

test("links are places: Back returns to the own workspace, and a broken one changes nothing", async (app) => {
  await app.drop({ "Theirs.wav": wav([room(4096)]) });
  const link = await app.share();
  await app.page.keyboard.press("Escape");
  await app.type("Name", "Mine");
  const shows = async (...names) => {
    await app.waitForStatus(`Showing ${names.join(", ")}:`);
    assert.deepEqual(await app.names(), names);
  };
  await app.page.goto(link.slice(0, -30));
  await app.waitForStatus("link was cut off");
  await shows("Mine");
  await app.page.goto(link);
  await shows("Theirs");
  await app.reload();
  await shows("Theirs");
  await app.page.getByRole("button", { name: "Go to my workspace" }).click();
  await shows("Mine");
  assert.ok(!app.page.url().includes("#"));
  await app.page.goBack();
  await shows("Theirs");
  await app.page.goForward();
  await shows("Mine");
  await app.page.goBack();
  await app.page.getByRole("button", { name: "Add to my workspace" }).click();
  await shows("Mine", "Theirs");
});

test("hostile names and notes stay text, and the page can reach no other host", async (app, site) => {
  const name = '=1+1 <img src=x onerror=alert(1)> %s%n ###id ..\\"';
  const note = "<script>document.title='x'</script> %n";
  await app.drop({ "plain.wav": wav([clicks({ 10: 1 })]) });
  await app.type("Name", name);
  const link = await app.share({ note });
  assert.ok((await app.page.locator("#share-discloses").textContent()).includes(name));
  const other = await site.open({ url: link });
  await other.waitForStatus(name);
  assert.equal(await other.page.locator("#visit-note").textContent(), note);
  assert.equal(await other.page.locator("img, #visit script").count(), 0);
  await other.choose("Difference", name);
  await other.click("Export");
  await other.click("CSV");
  const csv = await other.download(() => other.click("Download"));
  assert.match(csv.name, /^[^<>\\/"]+\.csv$/);
  assert.match(csv.bytes.toString(), /^frequency_hz,magnitude_db,phase_deg\n[-\d.,\n]+$/);
  assert.equal(JSON.parse(spawnSync(join(dist, "earshot"), ["info", link]).stdout)[0].name, name);

  // The same server under another name is another origin.
  const elsewhere = site.url.replace("127.0.0.1", "localhost");
  const refused = await other.page.evaluate(
    (url) =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch(url, { mode: "no-cors" }).then(
          () => resolve("allowed"),
          () => {},
        );
      }),
    elsewhere,
  );
  assert.equal(refused, "connect-src");
  await other.page.context().close();
});
