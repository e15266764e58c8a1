// Builds the site: node tools/bundle.js OUTPUT_DIRECTORY

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { build } from "esbuild";

const output = process.argv[2];

function go(args, env = {}) {
  const stdio = ["ignore", "pipe", "inherit"];
  return execFileSync("go", args, { env: { ...process.env, ...env }, stdio, encoding: "utf8" });
}

/** Compiles the module, and returns its content-hashed name. */
function compileModule() {
  const path = join(output, "cachenet.wasm");
  // Inlining makes the download larger, and these packages are not where the time goes.
  const cold = ["./ui/...", "go.yaml.in/...", "github.com/a-h/..."].map((p) => `-gcflags=${p}=-l`);
  go(["build", "-trimpath", "-ldflags=-s -w", ...cold, "-o", path, "./wasm"], {
    GOOS: "js",
    GOARCH: "wasm",
  });
  const hash = createHash("sha256").update(readFileSync(path)).digest("hex").slice(0, 12);
  const name = `cachenet-${hash}.wasm`;
  renameSync(path, join(output, name));
  return name;
}

/** Bundles with the modules that wasm/ambient.d.ts declares, given as their source by name. */
function bundle(modules, options) {
  const plugin = {
    name: "build",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^build:/ }, ({ path }) => ({ path, namespace: "build" }));
      onLoad({ filter: /^build:/, namespace: "build" }, ({ path }) => ({
        contents: modules[path],
      }));
    },
  };
  return build({ bundle: true, minify: true, target: "es2022", plugins: [plugin], ...options });
}

function exporting(text) {
  return `export default ${JSON.stringify(text)}`;
}

rmSync(output, { recursive: true, force: true });
mkdirSync(output, { recursive: true });

const wasmName = compileModule();
const goRoot = go(["env", "GOROOT"]).trim();
const modules = {
  "build:wasm-name": exporting(wasmName),
  // It must come from the release that compiled the module.
  "build:wasm-exec": readFileSync(join(goRoot, "lib/wasm/wasm_exec.js"), "utf8"),
};
const worker = await bundle(modules, {
  entryPoints: ["wasm/worker/main.ts"],
  format: "iife",
  write: false,
});
modules["build:worker-source"] = exporting(worker.outputFiles[0].text);

await bundle(modules, { entryPoints: ["wasm/cachenet.ts"], format: "esm", outdir: output });
const { metafile } = await bundle(modules, {
  entryPoints: ["site/page.ts", "site/page.css", "site/icon.svg"],
  entryNames: "[name]-[hash]",
  loader: { ".svg": "copy" },
  format: "esm",
  outdir: output,
  metafile: true,
});

// index.html names its files without their hashes.
let page = readFileSync("site/index.html", "utf8");
for (const name of [wasmName, ...Object.keys(metafile.outputs).map((path) => basename(path))]) {
  const plain = name.slice(0, name.lastIndexOf("-")) + extname(name);
  page = page.replaceAll(`"${plain}"`, `"${name}"`);
}
writeFileSync(join(output, "index.html"), page);
