// The service worker. A page comes from the host if the host answers, so it is never stale, and
// whatever the page then asks for comes from the page's own version.

import { isHashed } from "../names.ts";
import {
  current,
  folderOf,
  install,
  missingPage,
  pathOf,
  prune,
  stored,
  versionOf,
} from "./store.ts";

declare const self: ServiceWorkerGlobalScope;

/** How long a silent host is waited for. */
const patienceMilliseconds = 3000;

async function hostFirst(
  request: Request,
  fallback: () => Promise<Response | undefined>,
): Promise<Response> {
  const fromHost = fetch(request, { cache: "no-cache" });
  const answer = await Promise.race([
    fromHost.catch(() => undefined),
    new Promise<undefined>((giveUp) => setTimeout(giveUp, patienceMilliseconds)),
  ]);
  if (answer && answer.status < 500) return answer;
  return (await fallback()) ?? fromHost;
}

async function respond({ request, clientId }: FetchEvent, path: string): Promise<Response> {
  if (isHashed(path)) return (await stored(path)) ?? fetch(request);
  const version = request.mode === "navigate" ? undefined : await versionOf(clientId);
  if (!version) return hostFirst(request, () => stored(path, current));
  // A version that is not stored is newer than this worker, and so the host's.
  return (await stored(path, version)) ?? fetch(request, { cache: "no-cache" });
}

/** A page that is no file of the site. It may be something else of the host's, so that is waited for. */
function elsewhere(request: Request): Promise<Response> {
  const folder = folderOf(request.url);
  if (folder) return hostFirst(request, async () => Response.redirect(folder));
  return fetch(request).catch(missingPage);
}

self.addEventListener("install", (event) => {
  event.waitUntil(install().then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => {
  event.waitUntil(self.clients.claim().then(prune));
});

self.addEventListener("message", ({ data, source, ports }) => {
  if (data === "id" && source instanceof Client) ports[0]?.postMessage(source.id);
});

self.addEventListener("fetch", (event) => {
  const path = pathOf(event.request.url);
  if (event.request.method !== "GET") return;
  if (path === undefined) {
    if (event.request.mode === "navigate") event.respondWith(elsewhere(event.request));
    return;
  }
  // Storage that fails must not take the site with it.
  event.respondWith(respond(event, path).catch(() => fetch(event.request)));
  if (event.request.mode === "navigate") event.waitUntil(prune());
});
