import {
  dot,
  gridY,
  line,
  type Markish,
  plot,
  pointer,
  rectY,
  ruleX,
  ruleY,
  type ScaleOptions,
  text,
  tip,
} from "@observablehq/plot";
import { Figure } from "./browser/figure.ts";
import { svg } from "./browser/svg.ts";

/** The chart type of charts.go. */
export interface Spec {
  title: string;
  x: Axis;
  y: Axis;
  bars: boolean;
  series: { name: string; points?: Point[] }[];
  events?: Point[];
}

interface Axis {
  label: string;
  log: boolean;
  percent: boolean;
  whole: boolean;
  names?: string[];
}

interface Point {
  x: number;
  y: number;
  ci: number;
  note: string;
}

/** Series differ in dashes as well as in colour. */
const dashes = ["none", "6 3", "2 3", "9 3 2 3", "12 4", "3 6"];
const colour = (i: number) => `var(--series-${i % dashes.length})`;
const legendLine = 16;

export class ChartElement extends Figure<Spec> {
  protected override draw(spec: Spec, width: number, height: number): void {
    const key = legend(spec, width);
    const drawing = draw(spec, width, height, key.height);
    // A host's content security policy may forbid style elements, and Plot's adds nothing here.
    drawing.querySelector("style")?.remove();
    drawing.append(key.element);
    drawing.setAttribute("aria-hidden", "true");
    drawing.setAttribute("font-size", "12");
    this.root.replaceChildren(drawing);
  }
}

function draw(spec: Spec, width: number, height: number, legendHeight: number): Element {
  const { x, y, bars, events = [] } = spec;
  const barWidth = bars ? 0.8 / spec.series.length : 0;
  const series = spec.series.map(({ name, points = [] }, i) =>
    points
      .map((p) => ({ ...p, name, x: p.x + barWidth * (i + 0.5 - spec.series.length / 2) }))
      .sort((a, b) => a.x - b.x),
  );
  const points = series.flat();
  const xy = { x: "x", y: "y" };
  const write = (value: number) =>
    y.percent ? `${(100 * value).toFixed(2)}%` : String(+value.toPrecision(4));
  const marks: Markish[] = series.map((points, i) => {
    const [stroke, strokeDasharray] = [colour(i), dashes[i] ?? "none"];
    const x1 = (p: Point) => p.x - barWidth / 2;
    const x2 = (p: Point) => p.x + barWidth / 2;
    return bars
      ? rectY(points, { x1, x2, y: "y", fill: stroke })
      : [
          line(points, { ...xy, stroke, strokeDasharray, strokeWidth: 2 }),
          points.length <= 20 ? dot(points, { ...xy, fill: stroke, r: 2.5 }) : null,
        ];
  });
  const uncertain = points.length <= 150 ? points.filter(({ ci }) => ci > 0) : [];
  const top = Math.max(1e-3, ...points.map((p) => p.y + (uncertain.length ? p.ci : 0)));
  return plot({
    width,
    height,
    marginTop: 12 + legendHeight + (events.length ? 14 : 0),
    marginLeft: 58,
    marginBottom: 40,
    style: "display: block; font-family: inherit; --plot-background: var(--surface)",
    x: {
      ...scale(
        x,
        points.map((p) => p.x),
        width / 70,
        bars,
      ),
      ...labelled(x),
    },
    y: {
      ...(y.log
        ? scale(
            y,
            points.map((p) => p.y),
            5,
            false,
          )
        : { domain: [0, y.percent ? Math.min(1, top) : top], nice: 4, ticks: 4 }),
      ...(y.percent && { tickFormat: "~%" }),
      ...labelled(y),
      tickSize: 0,
    },
    marks: [
      y.log ? null : [gridY({ ticks: 4 }), ruleY([0], { strokeOpacity: 0.4 })],
      ruleX(events, { x: "x", strokeDasharray: "2 3" }),
      text(events, { x: "x", text: "note", frameAnchor: "top", dy: -14 }),
      marks,
      ruleX(uncertain, {
        x: "x",
        y1: (p) => Math.max(0, p.y - p.ci),
        y2: (p) => p.y + p.ci,
        stroke: "var(--text)",
        strokeWidth: 1.5,
      }),
      tip(
        points,
        pointer({
          ...xy,
          title: (p) => `${p.note}\n${p.name}: ${write(p.y)}${p.ci ? ` ± ${write(p.ci)}` : ""}`,
        }),
      ),
    ],
  });
}

function labelled({ label }: Axis): ScaleOptions {
  return { label, labelAnchor: "center", labelArrow: "none" };
}

/** The scale of an axis with room for about so many ticks. */
function scale(axis: Axis, values: number[], room: number, bars: boolean): ScaleOptions {
  const { names } = axis;
  if (names) {
    const stride = Math.ceil(names.length / (2 * room));
    const ticks = [...names.keys()].filter((i) => (names.length - 1 - i) % stride === 0);
    return { domain: [-0.5, names.length - 0.5], ticks, tickFormat: (i) => names[i] ?? "" };
  }
  const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [1, 10];
  if (axis.log) {
    const first = Math.floor(Math.log10(low) + 1e-9);
    const last = Math.max(first + 1, Math.ceil(Math.log10(high) - 1e-9));
    const step = Math.ceil((last - first) / Math.max(2, room));
    const length = Math.floor((last - first) / step) + 1;
    const ticks = Array.from({ length }, (_, i) => 10 ** (first + i * step));
    return { type: "log", domain: [10 ** first, 10 ** last], ticks, tickFormat: powerOfTen };
  }
  const margin = bars || low === high ? 0.6 : 0;
  const domain = [low - margin, high + margin];
  if (!axis.whole) return { domain, nice: true, ticks: room };
  if (high - low > room) return { domain, ticks: Math.max(2, room), tickFormat: "d" };
  const ticks = Array.from({ length: Math.floor(high - low) + 1 }, (_, i) => Math.ceil(low) + i);
  return { domain, ticks, tickFormat: "d" };
}

function powerOfTen(value: number): string {
  const exponent = Math.round(Math.log10(value));
  if (Math.abs(exponent) <= 2) return value.toFixed(Math.max(0, -exponent));
  return `10${[...String(exponent)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)] ?? "⁻").join("")}`;
}

/** The legend is part of the drawing, so that it is exported with it. */
function legend({ series, bars }: Spec, width: number): { element: Element; height: number } {
  const element = svg("g", { "text-anchor": "start" });
  if (series.length < 2) return { element, height: 0 };
  let [x, y] = [8, legendLine / 2];
  for (const [i, { name }] of series.entries()) {
    const length = 40 + 6.4 * name.length;
    if (x > 8 && x + length > width) [x, y] = [8, y + legendLine];
    const pen = bars
      ? { "stroke-width": 9 }
      : { "stroke-width": 2, "stroke-dasharray": dashes[i] ?? "none" };
    element.append(
      svg("path", { d: `M${x},${y}h22`, stroke: colour(i), ...pen }),
      svg("text", { x: x + 27, y: y + 4, fill: "var(--text)" }, name),
    );
    x += length;
  }
  return { element, height: y + legendLine / 2 };
}
