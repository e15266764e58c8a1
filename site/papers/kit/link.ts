// Links that open a scenario in the workbench.

import { strFromU8, strToU8, zlibSync } from "fflate";
import type { Scenario } from "./results.ts";

/** A value in YAML's flow style. The figures' strings are plain words, which need no quotes. */
function flow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flow).join(", ")}]`;
  if (value && typeof value === "object") return `{${entries(value).join(", ")}}`;
  if (typeof value === "number" && value >= 1e5 && value % 1e4 === 0) {
    return value.toExponential().replace("+", "");
  }
  return String(value);
}

function entries(mapping: object): string[] {
  return Object.entries(mapping)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${flow(value)}`);
}

export const yamlOf = (scenario: Scenario): string => `${entries(scenario).join("\n")}\n`;

export function workbenchLink(scenario: Scenario): string {
  const base64 = btoa(strFromU8(zlibSync(strToU8(yamlOf(scenario))), true));
  return `../#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}
