// Makes the pictures of the docs, from the simulated examples, and the app's PNG icons. Usage: screenshots.mjs FOLDER
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { centre, launch, phone } from "./support/app.mjs";

const folder = process.argv[2];
mkdirSync(folder, { recursive: true });
const site = await launch();

async function picture(name, options, arrange) {
  const app = await site.open({ viewport: { width: 1360, height: 860 }, ...options });
  await app.page.getByText("Loudspeakers in a room").click();
  await app.waitForStatus("Simulated room");
  await arrange(app);
  await app.settle();
  await app.page.screenshot({ path: join(folder, `${name}.png`) });
  await app.close();
}

await picture("overview", {}, async (app) => app.page.mouse.move(...(await app.plot()).at(500)));
await picture("resolution", { colorScheme: "dark" }, async (app) => {
  await app.press("6");
  const plot = await app.plot("Lower plot", { logX: true, logY: true });
  for (const [point, hz, octaves] of [
    ["Point 1", 30, 1 / 30],
    ["Point 2", 100, 1 / 24],
    ["Point 6", 10000, 1 / 2],
  ]) {
    // prettier-ignore
    await app.drag(centre(await app.find(point)), plot.at(hz, octaves));
  }
  await app.page.mouse.move(150, 20);
});
await picture("spectrogram", { colorScheme: "dark" }, async (app) => {
  await app.press("s");
  await app.choose("Compare", "Window map");
  await app.page.mouse.move(...(await app.plot("Spectrogram plot", { logX: false, logY: true })).at(120, 62));
});
await picture("process", { colorScheme: "dark" }, async (app) => {
  await app.press("Delete", "Delete");
  await app.choose("Examples", "Noisy recording");
  await app.click("Select");
  const plot = await app.plot("Original plot");
  await app.drag(plot.at(0.1), plot.at(0.9));
  await app.page.mouse.move(150, 750);
});
await picture("room", {}, async (app) => {
  await app.click("Room");
  await app.type("Volume", "50");
});
await picture("waterfall", { colorScheme: "dark" }, async (app) => {
  await app.click("Room");
  await app.click("Waterfall");
  await app.page.mouse.move(600, 600);
});
await picture("correct", {}, async (app) => {
  await app.click("Correct");
  await app.page.mouse.move(600, 600);
});
await picture("phone", { ...phone, deviceScaleFactor: 1 }, (app) => app.tap("Smoothing"));

// The tone under two fixed windows and the adaptive method, from the app's own exported pictures.
const app = await site.open({ viewport: { width: 800, height: 480 }, colorScheme: "dark" });
await app.page.getByText("Tone onset").click();
await app.waitForStatus("tone onset");
await app.click("Linear");
await app.click("Limits");
for (const [limit, value] of Object.entries({ "Up to": "3000", "Across from": "0.1", "Across to": "0.7" }))
  await app.type(limit, value);
await app.press("Escape");
const shots = [];
for (const windowMs of [undefined, "96", "12"]) {
  if (windowMs) {
    await app.choose("Method", "Fixed window");
    await app.type("Window", windowMs);
  }
  await app.click("Picture");
  shots.unshift((await app.download(() => app.click("Save as PNG"))).bytes.toString("base64"));
}
await app.page.goto("about:blank"); // The app's policy would block these styles.
await app.page.setContent(`<body style="margin:0"><p style="display:flex;width:max-content;margin:0">
  ${shots.map((png) => `<img width="496" src="data:image/png;base64,${png}">`).join("")}`);
await app.page.locator("p").screenshot({ path: join(folder, "tone-onset.png") });

for (const size of [192, 512]) {
  const icon = new URL("../web/platform/icon.svg", import.meta.url);
  await app.page.setContent(readFileSync(icon, "utf8").replaceAll('"512"', `"${size}"`));
  await app.page.locator("svg").screenshot({ path: fileURLToPath(icon).replace(".svg", `-${size}.png`) });
}
await site.close();
