import { after, before, test } from "node:test";
import { launch } from "./app.mjs";

/** Returns `test` for the browser: each gets a fresh page, and fails if that logged an error. */
export function browserTests(launchOptions) {
  let site;
  before(async () => (site = await launch(launchOptions)));
  after(() => site.close());
  return (name, options, body) =>
    test(name, async () => {
      const app = await site.open(body ? options : {});
      try {
        await (body ?? options)(app, site);
      } finally {
        await app.close();
      }
    });
}
