// Makes a thread of Node look like a Web Worker, then runs the script that is its first message.

import { runInThisContext } from "node:vm";
import { parentPort } from "node:worker_threads";

// Without Web Locks, which only some releases have, the master notices a thread's end by its exit.
Object.defineProperty(globalThis, "navigator", { value: {} });
globalThis.self = globalThis;
globalThis.postMessage = (message) => parentPort.postMessage(message);
globalThis.FileReaderSync = class {
  /** platform.js has put bytes in each Blob's place. */
  readAsArrayBuffer(bytes) {
    return bytes.buffer;
  }
};

parentPort.once("message", (script) => {
  runInThisContext(script);
  parentPort.on("message", (data) => self.onmessage({ data }));
});
