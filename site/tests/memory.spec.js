import { launchOptions } from "../../tools/chromium.js";
import { expect, quick, test } from "./fixtures.js";

// A browser that grants each instance 128 MiB, as a small device might.
test.use({ launchOptions: launchOptions("--js-flags=--wasm-max-mem-pages=2048") });

test("running out of memory is explained, and leaves the page usable", async ({ page, site }) => {
  await page.goto(site);
  const editor = page.getByRole("textbox", { name: "Scenario" });
  await editor.fill(JSON.stringify({ ...quick, catalog: { objects: 1e9 }, caches: { size: 1e7 } }));
  await editor.press("Control+Enter");
  await expect(page.getByRole("alert")).toContainText("ran out of memory");

  await editor.fill(JSON.stringify(quick));
  await editor.press("Control+Enter");
  await expect(page.locator("[data-metric=hit_ratio]")).toBeVisible();
});
