// Every page of the site but embed.html runs this, to have the site kept for use offline.

import { moduleSettled } from "../../wasm/module.ts";
import { tabName, versionName } from "./names.ts";

/** Leaves the processors to the page's first run. */
const pauseMilliseconds = 2000;

const root = new URL(".", import.meta.url).href;
const script = `${root}sw.js`;

/** A lock ends with its tab and outlives any worker, so a new worker can tell what is open. */
function hold(name: string): void {
  navigator.locks.request(name, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});
}

function declareVersion(workers: ServiceWorkerContainer, version: string): void {
  const name = versionName(root, version);
  hold(name);
  // Only a worker knows the ID under which it sees this tab's requests.
  function askForID(): void {
    if (workers.controller?.scriptURL !== script) return;
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data: id }: MessageEvent<string>) => hold(tabName(name, id));
    workers.controller.postMessage("id", [port2]);
  }
  workers.addEventListener("controllerchange", askForID);
  askForID();
}

async function register(version: string): Promise<void> {
  declareVersion(navigator.serviceWorker, version);
  if (document.readyState !== "complete") {
    await new Promise((loaded) => addEventListener("load", loaded));
  }
  // The worker then finds the module in the browser's cache.
  await moduleSettled();
  await new Promise((resume) => setTimeout(resume, pauseMilliseconds));
  await navigator.serviceWorker.register(script);
}

const version = document.querySelector<HTMLMetaElement>("meta[name=cachenet-version]")?.content;
// Insecure pages and sandboxed frames may have no worker. They still work online.
if (version) register(version).catch(() => {});
