// Compiles the WebAssembly module.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { straightenJumps } from "./jumps.js";

export const wasmTarget = { GOOS: "js", GOARCH: "wasm" };

/** Runs the go command, and returns what it prints. */
export function go(args, env = {}) {
  return execFileSync("go", args, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
}

export const goRoot = () => go(["env", "GOROOT"]).trim();

export const sha256 = (content) => createHash("sha256").update(content).digest("hex");

/** Returns the module's bytes and its content-hashed name. */
export function compileModule() {
  // Go does not link again if it finds this file up to date.
  const path = ".cache/cachenet.wasm";
  // Inlining makes the download larger, and these packages are not where the time goes.
  const cold = ["./ui/...", "go.yaml.in/...", "github.com/a-h/..."].map((p) => `-gcflags=${p}=-l`);
  go(["build", "-trimpath", "-ldflags=-s -w", ...cold, "-o", path, "./wasm"], wasmTarget);
  const bytes = straightenJumps(readFileSync(path));
  return { bytes, name: `cachenet-${sha256(bytes).slice(0, 12)}.wasm` };
}
