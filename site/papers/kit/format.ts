// Numbers as text. What is still being computed is an ellipsis.

import type { Estimate, Pending } from "./results.ts";

const writer =
  (factor: number, unit: string, signed = false) =>
  (estimate: Pending<Estimate>, digits = 1): string => {
    if (!estimate) return "…";
    const { y, ci } = estimate;
    const size = Math.abs(factor * y).toFixed(digits);
    const sign = +size === 0 ? "" : y < 0 ? "−" : signed ? "+" : "";
    // An interval is rounded up, so that it never reads as none.
    const half = (Math.ceil(factor * ci * 10 ** digits) / 10 ** digits).toFixed(digits);
    return `${sign}${size}${ci ? `\u00a0±\u00a0${half}` : ""}${unit}`;
  };

export const percent = writer(100, "%");
export const signedPercent = writer(100, "%", true);
export const points = writer(100, "", true);
export const plain = writer(1, "");

export const count = (value: number): string => value.toLocaleString("en");

/** A power of ten, such as 10⁹. */
export function power(value: number): string {
  return `10${String(Math.round(Math.log10(value))).replace(/\d/g, (d) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(+d))}`;
}
