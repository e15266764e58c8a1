import name from "build:wasm-name";

let compiled: Promise<WebAssembly.Module> | undefined;

/** Fetches and compiles the module once. After a failure, the next call tries again. */
export function loadModule(): Promise<WebAssembly.Module> {
  const url = new URL(name, import.meta.url);
  compiled ??= compile(url).catch((cause: Error) => {
    compiled = undefined;
    throw new Error(`could not load the simulator from ${url}: ${cause.message}`, { cause });
  });
  return compiled;
}

async function compile(url: URL): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Browsers compile a stream only if it has exactly this type.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
