// A step's live figure.

import "../../embed.ts";
import { button, element } from "./dom.ts";
import type { Figure, Step } from "./lesson.ts";
import { textOf } from "./scenario.ts";

/** Short menus, of the rules that the lessons explain. */
const usualValues: Figure["values"] = {
  "caches.decision": "lce,lcd,lcp,edge",
  "caches.replacement": "lru,fifo,random,clock,lfu,arc",
  "forwarding.kind": "spr,inrr,nrr2,hash",
  "topology.levels": "1,2,3,4,5",
};

function controlsAttribute({ controls, values }: Figure): string {
  const offered = { ...usualValues, ...values };
  return controls.map((key) => (offered[key] ? `${key}=${offered[key]}` : key)).join(" ");
}

export const startOf = ({ figure, question }: Step): string =>
  textOf(figure.scenario ?? Object.values(question.cases)[0]?.scenario ?? {});

export function liveFigure(step: Step, links: boolean): HTMLElement[] {
  const { view, chart, vary, metric, scenario, task } = step.figure;
  const figure = document.createElement("cache-net") as HTMLElement & { text: string };
  const controls = controlsAttribute(step.figure);
  const attributes = { view, chart, vary, metric, controls, link: !links && "off" };
  for (const [name, value] of Object.entries(attributes)) {
    if (value) figure.setAttribute(name, value);
  }
  figure.append(element("script", { type: "text/yaml" }, startOf(step)));

  const cases = scenario ? [] : Object.values(step.question.cases);
  const buttons = cases.map(({ label, scenario }, index) => {
    const load = button(label, () => {
      figure.text = textOf(scenario);
      for (const other of buttons) other.ariaPressed = String(other === load);
    });
    load.ariaPressed = String(index === 0);
    return load;
  });
  const chooser = element(
    "div",
    { className: "row", role: "group", ariaLabel: "Case" },
    ...buttons,
  );
  return [element("p", {}, task), ...(buttons.length ? [chooser] : []), figure];
}
