// Compiles the WebAssembly module.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";

/** Runs the go command, and returns what it prints. */
export function go(args, env = {}) {
  const stdio = ["ignore", "pipe", "inherit"];
  return execFileSync("go", args, { env: { ...process.env, ...env }, stdio, encoding: "utf8" });
}

/** Compiles the module into a directory, and returns its content-hashed name. */
export function compileModule(output) {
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
