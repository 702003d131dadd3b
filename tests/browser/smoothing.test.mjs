import assert from "node:assert/strict";
import { centre } from "../support/app.mjs";
import { assertSmoothedCurve, echo, expectedDb } from "../support/echo.mjs";
import { clicks, near, readCurve, readWav, rowAt, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();

async function exportAs(app, format) {
  await app.click("Export");
  await app.click(format);
  return app.download(() => app.click("Download"));
}

test("a dropped file follows the width slider, and downloads with the right numbers", async (app, site) => {
  await app.drop(echo);
  const slider = await app.find("Width");
  const plot = await app.plot();
  const before = await app.pixels();
  await app.page.mouse.move(...centre(slider));
  await app.page.mouse.down();
  await app.page.mouse.move(slider.x + 0.75 * slider.width, centre(slider)[1], { steps: 5 });
  const bands = Number((await app.value("Octaves")).slice(2));
  assert.ok(bands > 20);
  const onNewCurve = plot.at(3250, expectedDb(3250, bands));
  assert.ok(
    (await app.pixels()).at(...onNewCurve)[0] < before.at(...onNewCurve)[0] - 40,
    "drawn while the button is down",
  );
  await app.page.mouse.up();

  for (const format of ["CSV", "FRD"]) {
    const { name, bytes } = await exportAs(app, format);
    assert.equal(name, `echo smoothed.${format.toLowerCase()}`);
    assertSmoothedCurve(bytes, bands);
  }
  const { rate, channels } = readWav((await exportAs(app, "WAV")).bytes);
  assert.deepEqual([rate, channels[0].length], [48000, 16384]);
  near(channels[0][1000], 1, 0.01);
  assert.ok(channels[0][1096] > 0.05 && channels[0][1096] < 0.4, "the echo is low-passed in place");
  assert.ok(app.requests.every((url) => url.startsWith(site.url) || /^(blob|data):/.test(url)));
});

test("profile, kernel and mode reach the result", async (app) => {
  await app.drop(echo);
  await app.choose("Profile", "ERB");
  await app.choose("Mode", "Power");
  await app.click("Hann");
  await app.click("Log");
  await app.waitForStatus("ERB, Hann, power, log weighting");
  near(rowAt(readCurve((await exportAs(app, "CSV")).bytes), 16000)[1], 10 * Math.log10(1.25), 0.01);
});

test("Open takes several files, and the examples load", async (app) => {
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.page.getByText("Open files").click()]);
  await chooser.setFiles(app.paths({ ...echo, "pair.wav": wav([clicks({ 9: 1 }), clicks({ 20: 1 })]) }));
  await app.waitForStatus("pair R");
  await app.choose("Examples", "Comb filter");
  await app.choose("Examples", "Loudspeakers in a room");
  assert.deepEqual(await app.names(), [
    "echo",
    "pair L",
    "pair R",
    "Simulated comb filter",
    "Simulated room L",
    "Simulated room R",
  ]);
  await Promise.all([app.page.waitForEvent("filechooser"), app.click("Open")]);
});

test("each bad file is named with its cause, and what was loaded stays", async (app) => {
  await app.drop(echo);
  const files = {
    "nothing.wav": "",
    "zeros.wav": wav([clicks({})]),
    "stump.wav": echo["echo.wav"].subarray(0, 30),
    "broken.wav": wav([clicks({ 5: NaN })]),
    "<img src=x>.wav": "%PDF-1.4 and so on",
  };
  await app.drop(files, "PDF");
  assert.match(
    await app.status(),
    /nothing.wav: it is empty.*zeros.wav: it is silent.*stump.wav: it is cut off.*broken.wav: .*not finite.*<img src=x>.wav: it is a PDF/,
  );
  assert.deepEqual(await app.names(), ["echo"]);
});

function refuseShaders() {
  const { shaderSource } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
    shaderSource.call(this, shader, source.replace("gl_VertexID", "unknown"));
  };
}

for (const [what, init, message] of [
  ["WebGL2", () => (HTMLCanvasElement.prototype.getContext = () => null), /WebGL2/],
  ["working shaders", refuseShaders, /WebGL2/],
  ["SIMD", () => (WebAssembly.validate = () => false), /SIMD/],
]) {
  test(`a browser without ${what} is told so`, { init }, async (app) => {
    assert.match(await app.page.getByRole("alert").innerText(), message);
  });
}

test("the canvas matches the device's pixels through a resize, and idles", { deviceScaleFactor: 1.5 }, async (app) => {
  await app.drop(echo);
  await app.page.setViewportSize({ width: 1000, height: 700 });
  await app.page.waitForFunction(() => document.querySelector("canvas").width === 1500);
  near((await app.plot()).x + (await app.plot()).width, 986, 1);
  await app.settle();
  const drawn = () => app.page.evaluate(() => window.earshot.frames.drawn);
  const before = await drawn();
  await app.page.waitForTimeout(1000);
  assert.equal(await drawn(), before);
});

test("the app outlives its worker and its WebGL context", async (app) => {
  await app.drop(echo);
  const before = await app.pixels();
  const [worker] = app.page.workers();
  await Promise.all([
    new Promise((resolve) => worker.once("close", resolve)),
    worker.evaluate(() => void setTimeout(() => reportError(new Error("test")))),
  ]);
  await app.page.evaluate(async () => {
    const canvas = document.querySelector("canvas");
    const event = (name) =>
      new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve), { once: true }));
    const context = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    await Promise.all([event("webglcontextlost"), context.loseContext()]);
    await Promise.all([event("webglcontextrestored"), context.restoreContext()]);
  });
  assert.ok((await app.pixels()).bytes.equals(before.bytes));
  await app.press("]");
  near((await app.read("Magnitude: echo", (await app.plot()).at(2000)))[0], expectedDb(2000, 12), 0.15);
  app.errors = app.errors.filter((error) => !error.includes("test"));
});

test("a file that vanishes before it is read is named, and the next one opens", async (app) => {
  await app.drop(echo);
  await app.page.workers()[0].evaluate(() => {
    const { arrayBuffer } = Blob.prototype;
    Blob.prototype.arrayBuffer = () => {
      Blob.prototype.arrayBuffer = arrayBuffer;
      return Promise.reject(new DOMException("", "NotReadableError"));
    };
  });
  await app.drop({ "gone.wav": echo["echo.wav"] }, "gone.wav: it was changed or moved");
  await app.drop({ "next.wav": echo["echo.wav"] });
  assert.deepEqual(await app.names(), ["echo", "next"]);
});

test("every file of a large drop is read", { viewport: { width: 500, height: 400 } }, async (app) => {
  const small = wav([clicks({}, 7800)]);
  await app.drop(Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`small${i}.wav`, small])), "small199.wav");
  assert.equal((await app.status()).match(/is silent/g).length, 200);
});
