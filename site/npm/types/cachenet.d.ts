import type { Progress } from "./progress.js";
import type { Result } from "./result.js";

export type * from "./progress.js";
export type * from "./result.js";

export interface Options {
  /** The most workers to use. The result does not depend on it. */
  workers?: number | undefined;
  /** Cancels the run, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** The topologies and traces that the scenario names, by their paths. */
  files?: Record<string, Blob | string | BufferSource> | undefined;
}

/** What `run` rejects with when the scenario is wrong. Tell it by its name. */
export interface ScenarioError extends Error {
  name: "ScenarioError";
  /** The field, such as "caches.size", or "" for the scenario as a whole. */
  path: string;
  /** Counted from 1, if the scenario was text. */
  line?: number | undefined;
}

/** Simulates a scenario, given as an object or as YAML or JSON text. */
export function run(scenario: object | string, options?: Options): Promise<Result>;
