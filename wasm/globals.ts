// Go's runtime keeps four names in the global scope. On someone else's page they may be taken, even
// by an element's id, and must stay as they are. So they are Go's only for as long as it needs them.

type Globals = Map<string, unknown>;

const names = ["fs", "process", "path", "Go"];

/** Gives the names these values, or none, and returns those that they had. */
export function swapGlobals(next: Globals): Globals {
  const before: Globals = new Map();
  for (const name of names) {
    if (Object.hasOwn(globalThis, name)) before.set(name, Reflect.get(globalThis, name));
    if (next.has(name)) Reflect.set(globalThis, name, next.get(name));
    else Reflect.deleteProperty(globalThis, name);
  }
  return before;
}

/** Importing this module clears the names for the runtime, which must be imported next. */
export const pageGlobals = swapGlobals(new Map(names.map((name) => [name, undefined])));
