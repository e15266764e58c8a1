import { loadModule } from "../module.ts";
import { Thread } from "./thread.ts";

export const cores = navigator.hardwareConcurrency || 2;

/** While this many workers are lent, a new run waits for its first. */
const capacity = Math.max(cores, 4);
/** A worker that has grown beyond this is ended after its run, to give the memory back. */
const keepBytes = 256 * 2 ** 20;
/** How many workers start before a run is known to need them. */
const earlyWorkers = 2;
const idleMilliseconds = 60_000;
/** How long a worker may take to abandon its work before it is terminated. */
const graceMilliseconds = 1000;

interface Resting {
  thread: Thread;
  expiry: number;
}

function resting(thread: Thread): Resting {
  return { thread, expiry: setTimeout(() => thread.terminate(), idleMilliseconds) };
}

/** The workers of all runs. Each is lent to one run at a time, and kept warm between runs. */
export class Pool {
  /** The last is lent first. */
  readonly #idle: Resting[] = [];
  readonly #waiting = new Set<() => void>();
  #module: WebAssembly.Module | undefined;
  #lent = 0;

  /**
   * Loads the module, which must be done before any worker is lent. The first of so many workers
   * start meanwhile, so that a run waits neither for its planner nor then for its first helper.
   */
  async prepare(workers: number): Promise<void> {
    const loading = loadModule();
    while (!this.#module && this.#idle.length < Math.min(workers, earlyWorkers)) {
      this.#idle.unshift(resting(new Thread()));
    }
    this.#module = await loading;
    for (const { thread } of this.#idle) thread.boot(this.#module);
  }

  /** Whether a run is waiting for its first worker, so that others should part with spare ones. */
  get contended(): boolean {
    return this.#waiting.size > 0;
  }

  /** Lends a run its first worker. Runs are served in the order they asked. */
  acquire(signal: AbortSignal | undefined): Promise<Thread> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leave = () => {
        this.#waiting.delete(serve);
        reject(signal?.reason);
      };
      const serve = () => {
        signal?.removeEventListener("abort", leave);
        try {
          resolve(this.#lend());
        } catch (error) {
          reject(error);
        }
      };
      signal?.addEventListener("abort", leave, { once: true });
      this.#waiting.add(serve);
      this.#serveWaiting();
    });
  }

  /** Lends a further worker to a run that asked for `workers`, if there is room for one. */
  acquireSpare(workers: number): Thread | undefined {
    return this.contended || this.#lent >= Math.max(cores, workers) ? undefined : this.#lend();
  }

  /** Takes a worker back in any state: idle, in the middle of a task, or dead. */
  release(thread: Thread): void {
    const { busy } = thread;
    const closed = thread.call("close", null).catch(() => {}); // #shelve drops a dead worker.
    if (!busy) {
      this.#shelve(thread);
      return;
    }
    const deadline = setTimeout(() => thread.terminate(), graceMilliseconds);
    void closed.then(() => {
      clearTimeout(deadline);
      this.#shelve(thread);
    });
  }

  #lend(): Thread {
    let thread: Thread | undefined;
    while (!thread?.alive) {
      const kept = this.#idle.pop();
      clearTimeout(kept?.expiry);
      thread = kept?.thread ?? new Thread();
    }
    thread.boot(this.#module as WebAssembly.Module);
    this.#lent++;
    return thread;
  }

  #shelve(thread: Thread): void {
    this.#lent--;
    if (thread.memoryBytes > keepBytes) thread.terminate();
    if (thread.alive) this.#idle.push(resting(thread));
    this.#serveWaiting();
  }

  #serveWaiting(): void {
    for (const serve of this.#waiting) {
      if (this.#lent >= capacity) return;
      this.#waiting.delete(serve);
      serve();
    }
  }
}
