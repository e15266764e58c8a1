// A figure's controls: each is a menu of values.

import { html } from "./html.ts";

interface Control<T> {
  label: string;
  options: [name: string, value: T][];
  initial: number;
}

export type Controls<Settings> = { [Key in keyof Settings]: Control<Settings[Key]> };

export function menu<const T>(label: string, options: [string, T][], initial = 0): Control<T> {
  return { label, options, initial };
}

export function numbers(
  label: string,
  values: number[],
  initial: number,
  name: (value: number) => string = String,
): Control<number> {
  const options = values.map((value): [string, number] => [name(value), value]);
  return menu(label, options, values.indexOf(initial));
}

export const skew = (initial: number) => numbers("Zipf’s α", [0.8, 1, 1.2], initial);

export const precision = menu<number>("Precision", [
  ["Quick", 0.005],
  ["Fine", 0.001],
  ["Finest (slow)", 0.0003],
]);

export function binning(initial: "pre" | "post"): Control<string> {
  const options: [string, string][] = [
    ["Before the draw (PRE)", "pre"],
    ["After the draw (POST)", "post"],
  ];
  return menu("Binning", options, initial === "pre" ? 0 : 1);
}

/** Makes the menus, and a function that reads them. */
export function controlPanel<Settings>(controls: Controls<Settings>): {
  element: HTMLElement;
  settings: () => Settings;
} {
  const menus = Object.entries<Control<unknown>>(controls).map(([key, control]) => {
    const select = html("select", { name: key });
    select.append(...control.options.map(([name]) => new Option(name)));
    select.selectedIndex = control.initial;
    const label = html("label", {}, html("span", {}, control.label), select);
    return { label, entry: () => [key, control.options[select.selectedIndex]?.[1]] };
  });
  return {
    element: html("div", { className: "menus" }, ...menus.map(({ label }) => label)),
    settings: () => Object.fromEntries(menus.map(({ entry }) => entry())),
  };
}
