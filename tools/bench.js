// Measures the main scenario in Chromium, from the built site on loopback.

import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { serveSite } from "./server.js";
import { watchWorkers } from "./watch-workers.js";

const repeats = 5;

const server = await serveSite();
const browser = await chromium.launch(launchOptions());

/** Calls `measure` on fresh pages with empty caches, and returns the median of each figure. */
async function medians(measure) {
  const samples = [];
  for (let i = 0; i < repeats; i++) {
    const page = await browser.newPage();
    await page.addInitScript(watchWorkers);
    samples.push(await measure(page));
    await page.close();
  }
  const median = (key) => samples.map((s) => s[key]).sort((a, b) => a - b)[repeats >> 1];
  return Object.fromEntries(Object.keys(samples[0]).map((key) => [key, +median(key).toFixed(2)]));
}

async function measurePage(page) {
  await page.goto(server.url, { waitUntil: "commit" });
  const shown = await page.waitForFunction(
    () => document.querySelector("[data-metric=hit_ratio]") && performance.now(),
  );
  return { seconds: (await shown.jsonValue()) / 1000 };
}

async function measureRun(page, workers) {
  // Any document of the origin will do, so long as it is not the page, which starts a run itself.
  await page.goto(`${server.url}cachenet.js`);
  return page.evaluate(async (workers) => {
    const { run } = await import("./cachenet.js");
    return {
      "first run, s": (await run({}, { workers })).timing.seconds,
      "second run, s": (await run({}, { workers })).timing.seconds,
      "MB per worker": Math.max(...window.workers.map((worker) => worker.memoryBytes)) / 1e6,
    };
  }, workers);
}

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
  console.log(`The main scenario, medians of ${repeats}. A first run loads the module too.`);
  console.table({
    "1 worker": await medians((page) => measureRun(page, 1)),
    "2 workers": await medians((page) => measureRun(page, 2)),
  });
  console.log(`From opening the page to its result: ${(await medians(measurePage)).seconds} s`);
} finally {
  await browser.close();
  server.close();
}
