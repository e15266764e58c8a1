import { readdirSync, readFileSync } from "node:fs";
import { strayRequests } from "./articles.js";
import { expect, test } from "./fixtures.js";
import { expectSound } from "./workbench.js";

const files = readdirSync("dist/site", { recursive: true });
const read = (path) => readFileSync(`dist/site/${path}`, "utf8");

test("every link and anchor of every page leads somewhere", async ({ page }) => {
  const sources = files.filter((path) => path.endsWith(".html")).map((path) => [path, read(path)]);
  const pages = new Map(
    await page.evaluate(
      (all) =>
        all.map(([path, html]) => {
          const parsed = new DOMParser().parseFromString(html, "text/html");
          const values = (name) =>
            [...parsed.querySelectorAll(`[${name}]`)].map((e) => e.getAttribute(name));
          return [
            path,
            { ids: ["top", ...values("id")], links: [...values("href"), ...values("src")] },
          ];
        }),
      sources,
    ),
  );
  const broken = [];
  for (const [path, { links }] of pages) {
    // Only the page for a missing path may assume where the site is.
    const root = path === "404.html" ? "https://site.test/" : "https://site.test/sub-path/";
    for (const link of links.filter((link) => !/^\w+:/.test(link))) {
      const url = new URL(link, root + path);
      const target = (url.origin + url.pathname).replace(/\/$/, "/index.html").replace(root, "");
      // A fragment with "=" holds a state, and names no place.
      const anchor = url.hash.includes("=") ? "" : decodeURIComponent(url.hash.slice(1));
      const found = anchor ? pages.get(target)?.ids.includes(anchor) : files.includes(target);
      if (!found) broken.push(`${path}: ${link}`);
    }
  }
  expect(broken).toEqual([]);
  for (const name of readdirSync("docs", { recursive: true }).filter((n) => n.endsWith(".md"))) {
    expect(pages.get("manual/index.html").links).toContain(
      `../manual/${name.replace(/md$/, "html")}`,
    );
  }
});

test("the manual can be read on a laptop and on a phone", async ({ page, site }) => {
  const stray = strayRequests(page, site);
  await page.goto(`${site}manual/`);
  await expectSound(page);
  await page.setViewportSize({ width: 390, height: 800 });
  await page.getByRole("link", { name: "Contents" }).click();
  await page.getByRole("navigation", { name: "Manual" }).getByText("The command").click();
  await expect(page).toHaveTitle("The command · cachenet");
  await expectSound(page);
  expect(stray).toEqual([]);
});

test("the licences are those of what is bundled", () => {
  const works = [...read("licenses.txt").matchAll(/^={80}\n(\S+).*\n={80}$/gm)].map((m) => m[1]);
  const bundled = [
    "cachenet",
    "go.yaml.in/yaml/v3",
    "github.com/a-h/templ",
    "idiomorph",
    "d3-scale",
  ];
  expect(works).toEqual(expect.arrayContaining(bundled));
  expect(works).not.toContain("github.com/yuin/goldmark");
  expect(read("licenses.txt")).toContain("The Go Authors");
});
