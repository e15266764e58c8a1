// The names on which the pages, the service worker and the edge worker agree.

/** Names both the cache of one version of one copy of the site, and the lock that its tabs hold. */
export function versionName(root: string, version: string): string {
  return `cachenet ${root} ${version}`;
}

/** Names the lock that says which version one tab has. */
export function tabName(versionName: string, id: string): string {
  return `${versionName} ${id}`;
}

/** Whether a file's name holds a hash of its content, so that it never means another. */
export function isHashed(path: string): boolean {
  return /-([A-Z2-7]{8}\.\w+|[0-9a-f]{12}\.wasm)$/.test(path);
}
