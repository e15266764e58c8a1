// What every page for reading must do.

import { expect } from "./fixtures.js";

/** Returns a list that gathers the page's failed requests, and those that leave the site. */
export function strayRequests(page, site) {
  const stray = [];
  page.on("request", (request) => {
    const url = request.url();
    if (!url.startsWith(site) && !/^(blob|data):/.test(url)) stray.push(url);
  });
  page.on("response", (response) => {
    if (response.status() >= 400) stray.push(`${response.status()} ${response.url()}`);
  });
  return stray;
}

/** Expects each link within the site's origin to lead to a page of the site. */
export async function expectLinksToWork(page, site) {
  const links = await page.locator("a[href]").evaluateAll((all) => all.map((a) => a.href));
  const own = links.filter((link) => link.startsWith(new URL(site).origin));
  for (const link of new Set(own.map((link) => link.replace(/#.*/s, "")))) {
    expect((await page.request.get(link)).status(), link).toBe(200);
  }
}
