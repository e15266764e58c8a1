import { readFileSync } from "node:fs";
import axe from "axe-core";
import { commandResult, endless, expect, quick, sliced, test, untimed } from "./fixtures.js";

const editor = (page) => page.getByRole("textbox", { name: "Scenario" });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const hitRatio = (page) => page.locator("[data-metric=hit_ratio]");

async function submit(page, scenario) {
  await editor(page).fill(typeof scenario === "string" ? scenario : JSON.stringify(scenario));
  await button(page, "Run").click();
}

async function expectResultOf(page, scenario) {
  const { summary } = commandResult(scenario);
  await expect(hitRatio(page)).toHaveText(`${(100 * summary.hit_ratio).toFixed(1)}%`);
}

test.beforeEach(({ page, site }) => page.goto(site));

test("it opens on the main scenario's result, which can be downloaded", async ({ page }) => {
  await expectResultOf(page, {});
  await expect(page.locator("#nodes tbody tr")).toHaveCount(15);
  await expect(page.locator("#links tbody tr")).toHaveCount(14);
  await expect(page.locator("cachenet-chart svg")).toHaveCount(2);

  const download = page.waitForEvent("download");
  await button(page, "Download JSON").click();
  const saved = JSON.parse(readFileSync(await (await download).path(), "utf8"));
  expect(untimed(saved)).toEqual(commandResult({}));
});

test("an edit marks the result out of date until it is run", async ({ page }) => {
  await expect(hitRatio(page)).toBeVisible();
  await editor(page).fill(JSON.stringify(quick));
  await expect(page.getByText("Out of date")).toBeVisible();
  await expect(hitRatio(page)).toHaveCount(0);
  await editor(page).press("Control+Enter");
  await expectResultOf(page, quick);
  await expect(page.getByText("Out of date")).toHaveCount(0);
});

test("an error shows its line, and markup in it stays text", async ({ page }) => {
  await submit(page, "version: 1\ncaches:\n  <img src=x>: 1\n");
  await expect(page.getByRole("alert")).toContainText(/line 3: .*<img src=x>/);
  await expect(page.locator("#gutter mark")).toHaveText("3");
  await expect(page.locator("main img")).toHaveCount(0);
  await expect(hitRatio(page)).toHaveCount(0);
});

test("one can type during a run, cancel it and run again", async ({ page }) => {
  await submit(page, endless);
  await expect(page.getByRole("progressbar")).toHaveAttribute("value");
  await editor(page).press("End");
  await editor(page).pressSequentially(" # typed", { delay: 30 });
  await expect(editor(page)).toHaveValue(`${JSON.stringify(endless)} # typed`);
  await button(page, "Cancel").click();
  await expect(page.getByRole("status")).toHaveText("Cancelled");
  await submit(page, quick);
  await expectResultOf(page, quick);
});

test("a worker killed in mid-run does not cost the result", async ({ page }) => {
  await expect(hitRatio(page)).toBeVisible();
  await page.evaluate(() => {
    window.onTask = (worker) => {
      window.onTask = undefined;
      worker.terminate();
    };
  });
  await submit(page, sliced);
  await expectResultOf(page, sliced);
  expect(await page.evaluate(() => workers.some(({ ended }) => ended))).toBe(true);
});

test("the draft survives an example and a reload", async ({ page }) => {
  const menu = page.getByRole("combobox", { name: "Example" });
  await editor(page).fill(JSON.stringify(quick));
  await page.reload();
  await expectResultOf(page, quick);

  await menu.selectOption("single");
  await expect(editor(page)).toHaveValue(/kind: single/);
  await expectResultOf(page, await editor(page).inputValue());
  await page.reload();
  await expect(menu).toHaveValue("single");
  await menu.selectOption({ label: "Your draft" });
  await expect(editor(page)).toHaveValue(JSON.stringify(quick));
});

test("a network of 20,000 nodes is shown a page at a time", async ({ page }) => {
  await submit(page, {
    ...quick,
    topology: { kind: "tree", levels: 2, arity: 19_999 },
    caches: { size: 2 },
  });
  const nodes = page.locator("#nodes");
  await expect(nodes).toContainText("1–16 of 20,000");
  await nodes.getByRole("button", { name: "Last page" }).click();
  await expect(nodes.getByRole("rowheader").last()).toContainText("19999");
  await expect(nodes.getByRole("rowheader")).toHaveCount(16);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`it is accessible and fits, ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.evaluate(axe.source);
    const expectSound = async () => {
      expect(await page.evaluate(async () => (await window.axe.run()).violations)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    };
    await expect(hitRatio(page)).toBeVisible();
    await expectSound();
    await submit(page, "caches: {sise: 1}");
    await expect(page.getByRole("alert")).toBeVisible();
    await expectSound();
  });
}
