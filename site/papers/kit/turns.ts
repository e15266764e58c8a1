// Lets a timed run have the machine to itself.

let barrier: Promise<unknown> = Promise.resolve();
const sharing = new Set<Promise<unknown>>();

/** Runs a task beside others, once the lone tasks before it have ended. */
export function together<T>(task: () => Promise<T>): Promise<T> {
  const done = barrier.then(task);
  sharing.add(done);
  return done.finally(() => sharing.delete(done));
}

/** Runs a task after all those before it, and holds back those after it. */
export function alone<T>(task: () => Promise<T>): Promise<T> {
  const done = Promise.allSettled([barrier, ...sharing]).then(task);
  barrier = Promise.allSettled([done]);
  return done;
}
