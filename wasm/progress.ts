// What `run` tells onProgress. This file holds types alone, since the npm package ships it as a
// declaration file.

import type { Summary } from "./result.js";

/** How far a run has come. */
export interface Progress {
  engine: string;
  phase: string;
  round: number;
  /** An estimate for the whole run, from 0 to 1. */
  fraction: number;
  /** The latest estimate of the figures, once there is one. */
  preview?: Preview;
  /** An estimate from the cost and the pace so far, once either is known. */
  secondsLeft?: number;
  /** Known from the first call on, unless the engine cannot tell. */
  cost?: Cost;
}

/** The estimate of a run that is under way. It may hold a transient that its intervals do not show. */
export interface Preview {
  summary: Summary;
  /** The half-width of each figure's 95% interval. An early preview may have none. */
  ci95?: Summary;
}

/** What a run is expected to take, from its scenario alone. */
export interface Cost {
  /** The time of the command on one core. */
  seconds: number;
  /** What would shorten the run, such as "raise run.tolerance", or "". */
  remedy: string;
}
