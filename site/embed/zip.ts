// Packs a figure with this version of the engine, to be hosted anywhere.

import moduleName from "build:wasm-name";
import { strFromU8, strToU8, type Zippable, zipSync } from "fflate";

async function bytesAt(url: string): Promise<Uint8Array> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`the zip could not be made, since ${url} could not be loaded`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function pack(site: string, contents: Map<string, Blob | string>): Promise<Blob> {
  const script = await bytesAt(`${site}embed.js`);
  // Its name has no hash, so it may be of a later release than the figures on this page.
  if (!strFromU8(script).includes(moduleName)) {
    throw new Error("the site has changed since this page was opened; reload it, and try again");
  }
  const entries: Zippable = { "embed.js": script };
  for (const name of [moduleName, "licenses.txt"]) entries[name] = await bytesAt(site + name);
  for (const [path, content] of contents) {
    entries[path] =
      typeof content === "string" ? strToU8(content) : new Uint8Array(await content.arrayBuffer());
  }
  // The page stands still meanwhile, and higher levels gain little.
  const zip = zipSync(entries, { level: 1 }) as Uint8Array<ArrayBuffer>;
  return new Blob([zip], { type: "application/zip" });
}
