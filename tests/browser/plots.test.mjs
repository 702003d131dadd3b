import assert from "node:assert/strict";
import { centre, phone } from "../support/app.mjs";
import { clicks, near, wav } from "../support/signals.mjs";
import { browserTests } from "../support/suite.mjs";

const test = browserTests();
const echo = { "echo.wav": wav([clicks({ 480: 1, 720: 0.5 })]) };
const ranges = ({ left, right, bottom, top }) => [left, right, bottom, top];

test("wheel, drag, double-click and typed limits move the plot", async (app) => {
  await app.drop(echo);
  const first = await app.plot();
  const wheelAt = async (position) => {
    await app.page.mouse.move(...position.map(Math.round));
    await app.page.mouse.wheel(0, -300);
    await app.page.evaluate(() => new Promise(requestAnimationFrame));
    return app.plot();
  };
  const zoomed = await wheelAt(first.at(1000, 0));
  near(zoomed.at(1000, 0)[0], first.at(1000, 0)[0], 2);
  near(zoomed.at(1000, 0)[1], first.at(1000, 0)[1], 2);
  assert.ok(zoomed.left > 100 && zoomed.top < first.top);

  const alongX = await wheelAt([first.x + 300, first.y + first.height + 10]);
  assert.ok(alongX.left > zoomed.left && alongX.top === zoomed.top);
  const alongY = await wheelAt([first.x - 20, first.y + 100]);
  assert.ok(alongY.left === alongX.left && alongY.top < alongX.top);

  await app.drag([700, 300], [600, 340]);
  const panned = await app.plot();
  near(panned.at(1000, 0)[0], alongY.at(1000, 0)[0] - 100, 1);
  near(panned.at(1000, 0)[1], alongY.at(1000, 0)[1] + 40, 1);

  await app.page.mouse.dblclick(800, 250);
  assert.deepEqual(ranges(await app.plot()), ranges(first));

  await app.click("Limits", 0);
  await app.type("Across to", "1,5k");
  await app.type("Up from", "-42");
  assert.deepEqual(ranges(await app.plot()), [20, 1500, -42, first.top]);
  await app.type("Across from", "low");
  await app.waitForStatus('"low" is not a clear number');
});

test("a lone sample among a million is drawn at its full height", async (app) => {
  await app.drop({ "long.wav": wav([clicks({ 100: 1, 777777: -0.8 }, 1 << 20)]) });
  await app.click("Responses");
  await app.click("Limits");
  await app.type("Across to", "22000");
  await app.type("Up from", "-1");
  await app.press("Escape");
  const [x, y] = (await app.plot("Lower plot")).at((777777 - 100) / 48, -0.77);
  const picture = await app.pixels();
  assert.ok(Math.min(...[-1, 0, 1].map((step) => picture.at(x + step, y)[0])) < 200);
});

test("each lower plot reads the right value", async (app) => {
  await app.drop({ "late.wav": wav([clicks({ 480: 0.5 })]) });
  await app.type("Origin time", "9");
  await app.type("Octaves", "1/96");
  const read = async (title, x, logX = true) =>
    app.read(`${title}: late`, (await app.plot("Lower plot", { logX })).at(x));
  await app.click("Step");
  near((await read("Step", 2, false))[2], 0.5, 1e-3);
  await app.click("Energy-time");
  assert.ok((await read("Energy-time", 5, false))[2] < -45);
  await app.click("Group delay");
  near((await read("Group delay", 300))[0], 1, 0.01);
  await app.click("Phase");
  near((await read("Wrapped phase", 750))[0], 90, 4);
  for (const [kind, degrees] of Object.entries({ Unwrapped: -270, Minimum: 0, Excess: 90 })) {
    await app.choose("Show", kind);
    near((await read(`${kind} phase`, 750))[2], degrees, 4);
  }
});

test("the gate and the origin are handles", async (app) => {
  await app.drop(echo);
  const [magnitude, impulse] = [await app.plot(), await app.plot("Lower plot")];
  const handle = async (name) => (await app.all(name)).find((control) => control.role === "slider");
  const inBass = magnitude.at(42, magnitude.bottom + 1.3);
  const unshaded = (await app.pixels()).at(...inBass);

  let flag = await handle("Gate");
  await app.drag([flag.x + flag.width - 8, centre(flag)[1]], [impulse.at(4)[0] - 8, centre(flag)[1]]);
  near(Number(await app.value("Gate after")), 4, 0.05);
  assert.deepEqual(await app.read("Magnitude: echo", magnitude.at(200)), [0, 0, 0]);
  assert.ok((await app.pixels()).at(...inBass)[0] < unshaded[0] - 10, "below 250 Hz is shaded");

  await app.page.mouse.dblclick(...centre(await handle("Gate")));
  assert.equal(await app.value("Gate", 0), "off");
  flag = await handle("Origin");
  await app.drag([flag.x + 10, centre(flag)[1]], [impulse.at(5)[0] + 10, centre(flag)[1]]);
  assert.match(await app.value("Response details"), /origin at (14\.9|15\.0)\d ms$/);
  await app.click("First arrival");
  assert.match(await app.value("Response details"), /origin at 10.00 ms$/);
});

test("the profile is reshaped by its points, and its window is drawn over the impulse", async (app) => {
  await app.drop(echo);
  const impulse = await app.plot("Lower plot");
  await app.page.mouse.move(...(await app.plot()).at(1000));
  assert.match(await app.value("Read-out"), /B5 +1\/6 oct +window 7\.\d+ ms/);
  const [x, zero] = impulse.at(3.6, 0); // Half of those 7.2 ms: the window is at half its height.
  const picture = await app.pixels();
  const halfway = (zero + impulse.y + 24) / 2;
  assert.ok([-3, -2, -1, 0, 1, 2, 3].some((step) => picture.at(x, halfway + step)[2] < 150));

  await app.click("Resolution");
  const plot = await app.plot("Lower plot", { logX: true, logY: true });
  await app.drag(centre(await app.find("Point 4")), plot.at(1000, 1));
  assert.equal(await app.value("Profile"), "Custom");
  assert.match(await app.value("Points"), /300=1\/6,(99\d|10\d\d)=(1\/1(\.0\d)?|1\.0\d),3000=1\/6/);
  await app.page.mouse.dblclick(...plot.at(55, 1 / 6));
  assert.equal((await app.value("Points")).split(",").length, 7);
  await app.page.mouse.dblclick(...centre(await app.find("Point 5")));
  assert.match(await app.value("Points"), /300=1\/6,3000=1\/6/);
});

test(
  "a plot is saved or copied at twice its size",
  { permissions: ["clipboard-read", "clipboard-write"] },
  async (app) => {
    await app.drop(echo);
    const { width } = await app.find("Magnitude plot");
    await app.click("Picture", 0);
    const { name, bytes } = await app.download(() => app.click("Save as PNG"));
    assert.equal(name, "echo - Magnitude.png");
    const picture = await app.pixels(bytes);
    assert.equal(picture.width, 2 * width);
    const count = (rows, matches) => {
      let found = 0;
      for (let y = 0; y < rows; y++) for (let x = 0; x < picture.width; x++) found += matches(picture.at(x, y));
      return found;
    };
    assert.ok(count(70, ([red]) => red < 100) > 300, "it has a title");
    assert.ok(count(picture.height, ([red, , blue]) => red < 20 && blue > 160) > 2000, "it has the curve");

    await app.choose("Picture", "Copy");
    await app.waitForStatus("copied");
    assert.deepEqual(await app.page.evaluate(async () => (await navigator.clipboard.read())[0].types), ["image/png"]);
  },
);

test("on a phone, fingers pinch, pan, scroll and slide", phone, async (app) => {
  await app.drop({ "echo.wav": wav(Array.from({ length: 8 }, () => clicks({ 480: 1, 720: 0.5 }))) });
  const first = await app.plot();
  await app.swipe([[180, 250], [140, 250]], [[260, 250], [300, 250]]); // prettier-ignore
  const pinched = await app.plot();
  near(Math.log(first.right / first.left) / Math.log(pinched.right / pinched.left), 2, 0.05);
  near(pinched.top - pinched.bottom, first.top - first.bottom, 1e-3);
  await app.swipe([[200, 250], [120, 250]]); // prettier-ignore
  near((await app.plot()).at(1000)[0], pinched.at(1000)[0] - 80, 2);

  await app.tap("Smoothing");
  const [x, y] = centre(await app.find("Width"));
  await app.swipe([[x, y], [x - 120, y]]); // prettier-ignore
  assert.equal(await app.value("Octaves"), "1/1");

  await app.tap("Files");
  const name = await app.find("Name");
  await app.swipe([[200, 740], [200, 520]]); // prettier-ignore
  assert.ok((await app.find("Name")).y < name.y - 120);
  await app.tap("Name");
  await app.page.keyboard.insertText("Küche");
  await app.press("Enter");
  await app.waitForStatus("Küche");
  for (const control of await app.controls()) assert.ok(control.x + control.width <= 390.5, control.name);
});
