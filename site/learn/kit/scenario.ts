// Scenarios as the lessons write them, and their runs.

import { run } from "../../../wasm/cachenet.ts";

export type Scenario = Record<string, unknown>;

export type Summary = Record<"hit_ratio" | "origin_load" | "mean_hops" | "extra_messages", number> &
  Record<"mean_node_hit_ratio" | "mean_latency", number>;

/** The part of docs/results.md that lessons read. */
export interface Result {
  summary: Summary;
  ci95?: Summary;
  nodes: {
    size: number;
    load: number;
    hit_ratio: number;
    hit_ratio_ci95?: number;
    characteristic_time: number | null;
  }[];
  ranks: { last: number; share: number; hit_ratio: number }[];
  series?: { summary: Summary; hit_ratio_ci95?: number }[];
  convergence: { converged: boolean; requests: number };
}

/** A copy of a scenario with new values at dotted keys, such as "caches.size". */
export function vary(base: Scenario, changes: Record<string, unknown>): Scenario {
  const copy = structuredClone(base);
  for (const [path, value] of Object.entries(changes)) {
    const [section = "", key] = path.split(".");
    copy[section] = key ? { ...(copy[section] as object), [key]: value } : value;
  }
  return copy;
}

/** YAML with a line for each section, which a teacher can edit. The lessons' strings are words. */
export function textOf(scenario: Scenario | string): string {
  if (typeof scenario === "string") return scenario;
  const flow = (value: unknown): string =>
    JSON.stringify(value).replaceAll('"', "").replace(/[:,]/g, "$& ");
  return Object.entries(scenario)
    .map(([key, value]) => `${key}: ${flow(value)}\n`)
    .join("");
}

export async function simulate(text: string, signal: AbortSignal): Promise<Result> {
  return (await run(text, { signal })) as unknown as Result;
}
