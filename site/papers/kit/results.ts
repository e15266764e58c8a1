// The fields of a result that the figures read, and arithmetic that keeps their intervals.

export type Scenario = Record<string, unknown>;

export type Metric =
  "hit_ratio" | "mean_node_hit_ratio" | "mean_hops" | "upstream_bandwidth" | "sov_hit_ratio";

interface Hits {
  hit_ratio: number;
  hit_ratio_ci95?: number;
}

export interface Result {
  summary: Record<Metric, number>;
  ci95?: Record<Metric, number>;
  nodes: (Hits & { id: number; characteristic_time: number | null })[];
  ranks: (Hits & { first: number; last: number })[];
  convergence: { requests: number; rounds: { timers?: (number | null)[] }[] };
  slicing?: { useful_workers?: number };
  router?: { one_layer_bandwidth: number };
  warnings?: string[];
  timing: { seconds: number };
}

/** A value, and the half-width of its 95% interval. */
export interface Estimate {
  y: number;
  ci: number;
}

/** What a run gives, once it has ended. */
export type Pending<T> = T | undefined;

export function metric(result: Pending<Result>, name: Metric): Pending<Estimate> {
  return result && { y: result.summary[name], ci: result.ci95?.[name] ?? 0 };
}

/** The papers' p_hit. */
export const pHit = (result: Pending<Result>) => metric(result, "mean_node_hit_ratio");

/** A result's characteristic times in whole seconds, as `run.timers` takes them. */
export function timersOf(result: Pending<Result>): number[] {
  return result?.nodes.map((node) => Math.round(node.characteristic_time ?? 0)) ?? [];
}

export function exactly(y: Pending<number>): Pending<Estimate> {
  return y === undefined ? y : { y, ci: 0 };
}

export function hitsOf({ hit_ratio, hit_ratio_ci95 = 0 }: Hits): Estimate {
  return { y: hit_ratio, ci: hit_ratio_ci95 };
}

/** The mean hit ratio of nodes whose requests are independent, as on one level of a tree. */
export function meanHits(nodes: Hits[]): Estimate {
  const each = nodes.map(hitsOf);
  const sum = each.reduce((sum, { y }) => sum + y, 0);
  return { y: sum / nodes.length, ci: Math.hypot(...each.map(({ ci }) => ci)) / nodes.length };
}

/** a − b, for independent runs. */
export function difference(a: Pending<Estimate>, b: Pending<Estimate>): Pending<Estimate> {
  return a && b && { y: a.y - b.y, ci: Math.hypot(a.ci, b.ci) };
}

/** The share of `base` that `a` saves, for independent runs. */
export function saving(a: Pending<Estimate>, base: Pending<Estimate>): Pending<Estimate> {
  if (!a || !base) return undefined;
  const ratio = a.y / base.y;
  return { y: 1 - ratio, ci: Math.hypot(a.ci, ratio * base.ci) / base.y };
}

/** The share by which `a` exceeds `base`. */
export function excess(a: Pending<Estimate>, base: Pending<Estimate>): Pending<Estimate> {
  const saved = saving(a, base);
  return saved && { y: -saved.y, ci: saved.ci };
}
