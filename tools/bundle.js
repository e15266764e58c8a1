// Builds the site: node tools/bundle.js OUTPUT_DIRECTORY

import { mkdirSync, rmSync } from "node:fs";
import { compileModule } from "./site/module.js";
import { articlesIn, assetsOf, wholePage, writePage } from "./site/pages.js";
import { bundleAssets, createBundler } from "./site/scripts.js";

const output = process.argv[2];
const moduleSource = "site/cachenet.wasm";

rmSync(output, { recursive: true, force: true });
mkdirSync(output, { recursive: true });

const wasmName = compileModule(output);
const bundle = await createBundler(wasmName);

// Other sites name these two, so they have no hash, and each needs nothing but the module.
await bundle({
  entryPoints: { cachenet: "wasm/cachenet.ts", embed: "site/embed.ts" },
  format: "esm",
  outdir: output,
});

const pages = [
  wholePage("index.html"),
  wholePage("embed.html"),
  ...articlesIn("papers"),
  ...articlesIn("learn"),
];
const sources = assetsOf(pages).filter((source) => source !== moduleSource);
const names = await bundleAssets(bundle, sources, output);
names.set(moduleSource, wasmName);
for (const page of pages) writePage(page, names, output);
