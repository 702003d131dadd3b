import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../../cli/node/static_server.mjs";
import { dist } from "../support/app.mjs";
import { cwd, run, write } from "../support/command.mjs";
import { echo, expectedDb } from "../support/echo.mjs";
import { eventually, firefox, webkit } from "../support/other_browsers.mjs";
import { near } from "../support/signals.mjs";

write("echo.wav", echo["echo.wav"]);
write("shared.wav", echo["echo.wav"]);

/** Points at the plot where smoothing has half filled a notch, and reads the legend. */
async function assertShows(browser, name) {
  const find = (wanted) =>
    eventually(() =>
      browser.evaluate(`earshot.settled() && earshot.describe().find(({ name }) => name === "${wanted}")`),
    );
  await eventually(async () => (await find("Response")).value === name);
  const plot = await find("Magnitude plot data");
  const [lowHz, highHz] = plot.value.split(" ").map(Number);
  const x = Math.round(plot.x + (plot.width * Math.log(1750 / lowHz)) / Math.log(highHz / lowHz));
  await browser.perform([
    { type: "pointer", id: "mouse", actions: [{ type: "pointerMove", x, y: Math.round(plot.y + plot.height / 2) }] },
  ]);
  const levelDb = await eventually(async () => parseFloat((await find(`Magnitude: ${name}`)).value.replace("−", "-")));
  near(levelDb, expectedDb(lowHz * (highHz / lowHz) ** ((x - plot.x) / plot.width)), 0.2);
}

for (const [name, start] of Object.entries({ Firefox: firefox, WebKitGTK: webkit })) {
  test(`${name} opens a file and a link`, async (context) => {
    const site = await serve(dist);
    context.after(() => site.close());
    const browser = await start(context);
    await browser.goto(site.url);
    await eventually(() => browser.evaluate(`document.body.dataset.state === "welcome"`));
    await browser.pick("#picker", join(cwd, "echo.wav"));
    await assertShows(browser, "echo");
    await browser.goto("about:blank");
    await browser.goto(run(`link shared.wav --base ${site.url}`).stdout.trim());
    await assertShows(browser, "shared");
  });
}
