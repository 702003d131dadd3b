// Makes the pictures of the docs, from the simulated examples. Usage: screenshots.mjs FOLDER
import { mkdirSync } from "node:fs";
import { join } from "node:path";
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
  await app.page.mouse.move(600, 20);
});
await picture("phone", { ...phone, deviceScaleFactor: 1 }, (app) => app.tap("Smoothing"));
await site.close();
