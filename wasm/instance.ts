import "build:wasm-exec";

const hostName = "__cachenetHost";

/** A running copy of the Go program. */
export interface Instance {
  readonly go: Go;
  readonly memory: WebAssembly.Memory;
}

/** Starts main.go in a role. It returns once Go has read, or filled in, `host`. */
export async function instantiate(
  module: WebAssembly.Module,
  role: "page" | "figures" | "worker",
  host: object,
): Promise<Instance> {
  const go = new Go();
  go.argv = ["cachenet", role, hostName];
  const instance = await WebAssembly.instantiate(module, go.importObject);
  Reflect.set(globalThis, hostName, host);
  void go.run(instance);
  Reflect.deleteProperty(globalThis, hostName);
  if (go.exited) throw new Error("the simulator stopped as it started");
  return { go, memory: instance.exports.mem as WebAssembly.Memory };
}
