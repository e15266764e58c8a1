// The figures that a question can ask for, and how they are written.

import type { Result, Summary } from "./scenario.ts";

/** A figure in its measure's unit, and the half-width of its 95% interval, or 0. */
export interface Reading {
  value: number;
  ci: number;
}

export interface Measure {
  label: string;
  unit: "%" | "hops" | "ms" | "seconds";
  read(result: Result): Reading;
}

const scales = { "%": 100, hops: 1, ms: 1000, seconds: 1 };

function measure(
  label: string,
  unit: Measure["unit"],
  pick: (result: Result) => [value: number | null | undefined, ci?: number | undefined],
): Measure {
  const read = (result: Result): Reading => {
    const [value, ci = 0] = pick(result);
    if (typeof value !== "number") throw new Error(`the result has no ${label.toLowerCase()}`);
    return { value: value * scales[unit], ci: ci * scales[unit] };
  };
  return { label, unit, read };
}

const overall = (key: keyof Summary, label: string, unit: Measure["unit"]): Measure =>
  measure(label, unit, ({ summary, ci95 }) => [summary[key], ci95?.[key]]);

/** Those that a teacher can ask for. Links hold the keys. */
export const metrics = {
  hit_ratio: overall("hit_ratio", "Hit ratio", "%"),
  mean_node_hit_ratio: overall("mean_node_hit_ratio", "Mean node hit ratio", "%"),
  origin_load: overall("origin_load", "Origin load", "%"),
  mean_hops: overall("mean_hops", "Mean hops", "hops"),
  mean_latency: overall("mean_latency", "Mean latency", "ms"),
};

export const { hit_ratio: hitRatio, mean_hops: meanHops } = metrics;

export const nodeHitRatio = (id: number, label: string): Measure =>
  measure(label, "%", ({ nodes }) => [nodes[id]?.hit_ratio, nodes[id]?.hit_ratio_ci95]);

/** The mean over some nodes. The mean of their intervals bounds its own. */
export const meanHitRatio = (ids: number[], label: string): Measure =>
  measure(label, "%", ({ nodes }) => {
    const mean = (key: "hit_ratio" | "hit_ratio_ci95"): number =>
      ids.reduce((sum, id) => sum + (nodes[id]?.[key] ?? 0), 0) / ids.length;
    return [mean("hit_ratio"), mean("hit_ratio_ci95")];
  });

/** The hit ratio in one step of a time series. Negative steps count from its end. */
export const hitRatioAt = (step: number, label: string): Measure =>
  measure(label, "%", ({ series }) => [
    series?.at(step)?.summary.hit_ratio,
    series?.at(step)?.hit_ratio_ci95,
  ]);

export const lifetime = measure("Time to eviction", "seconds", ({ nodes }) => [
  nodes[0]?.characteristic_time,
]);

export const withUnit = (number: string | number, unit: string): string =>
  unit === "%" ? `${number}%` : `${number} ${unit}`;

/** A difference of two percentages is in points. */
export const gapUnit = ({ unit }: Measure): string => (unit === "%" ? "points" : unit);

const decimals = ({ unit }: Measure): number => (unit === "hops" || unit === "ms" ? 2 : 1);

export const digits = (value: number, of: Measure): string => value.toFixed(decimals(of));

export const shown = (of: Measure, result: Result): string =>
  withUnit(digits(of.read(result).value, of), of.unit);

export function shownWithInterval(of: Measure, result: Result): string {
  const { ci } = of.read(result);
  const margin = digits(Math.max(ci, 10 ** -decimals(of)), of);
  return shown(of, result) + (ci > 0 ? ` ± ${margin}` : "");
}

/** The best of some readings, and all whose intervals overlap its own. */
export function winnersOf<T extends Reading>(best: "highest" | "lowest", readings: T[]): T[] {
  const sign = best === "highest" ? 1 : -1;
  const leader = readings.reduce((a, b) => (sign * b.value > sign * a.value ? b : a));
  return readings.filter(({ value, ci }) => Math.abs(value - leader.value) <= ci + leader.ci);
}

// For the explanations.
export const hits = (result: Result): string => shown(hitRatio, result);
export const hops = (result: Result): string => shown(meanHops, result);
export const percent = (ratio: number): string => `${(100 * ratio).toFixed(1)}%`;
export const count = (n: number): string =>
  n.toLocaleString("en", n < 1e6 ? {} : { notation: "compact", compactDisplay: "long" });
export const gain = (from: Result, to: Result): string =>
  `${digits(hitRatio.read(to).value - hitRatio.read(from).value, hitRatio)} points`;
