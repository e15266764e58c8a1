import { instantiate } from "../instance.ts";
import type { Methods, Outcome, Update } from "../protocol.ts";
import type { Source } from "./files.ts";

/** The functions of bridge/session.go. */
interface Exports extends Omit<Methods, "tasks" | "run" | "open"> {
  open: { argument: Source; value: null };
  /** Starts a batch, or goes on with the last. Gives news of it, or at the end its reports. */
  work: { argument: Uint8Array[] | null; value: Update | Uint8Array[] };
}

export interface Engine {
  /** Calls Go, and throws if that was the end of it. */
  call<M extends keyof Exports>(
    method: M,
    argument: Exports[M]["argument"],
  ): Outcome<Exports[M]["value"]>;
  memoryBytes(): number;
}

export async function startEngine(module: WebAssembly.Module): Promise<Engine> {
  const host = {} as {
    [M in keyof Exports]: (argument: Exports[M]["argument"]) => Outcome<Exports[M]["value"]>;
  };
  const output = recordOutput();
  const { go, memory } = await instantiate(module, "worker", host);
  return {
    call(method, argument) {
      const outcome = host[method](argument);
      // Go throws nothing when it panics or runs out of memory: it prints the reason and exits.
      if (go.exited) throw new Error(crashReason(output()));
      return outcome;
    },
    memoryBytes: () => memory.buffer.byteLength,
  };
}

/** Keeps a copy of what the Go runtime prints through the `fs` of wasm_exec.js. */
function recordOutput(): () => string {
  const fs: { writeSync(fd: number, data: Uint8Array): number } = Reflect.get(globalThis, "fs");
  const write = fs.writeSync.bind(fs);
  const decoder = new TextDecoder();
  let output = "";
  fs.writeSync = (fd, data) => {
    output += decoder.decode(data);
    return write(fd, data);
  };
  return () => output;
}

function crashReason(output: string): string {
  if (output.includes("out of memory")) return "it ran out of memory";
  return /^(panic|fatal error): .*/m.exec(output)?.[0] ?? "the simulator exited";
}
