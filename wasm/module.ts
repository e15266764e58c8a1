import { compile } from "./download.ts";

let compiled: Promise<WebAssembly.Module> | undefined;

/** Fetches and compiles the module once. After a failure, the next call tries again. */
export function loadModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((error: unknown) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}

/** Waits for any loading that has begun, however it ends. */
export async function moduleSettled(): Promise<void> {
  await compiled?.catch(() => {});
}
