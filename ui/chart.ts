import { dot, gridY, line, plot, pointer, ruleY, tip } from "@observablehq/plot";

/** The chart type of charts.go. */
interface Spec {
  xLabel: string;
  logarithmic: boolean;
  series: { name: string; points: Point[] }[];
}

interface Point {
  x: number;
  y: number;
  note: string;
}

/** Draws the specification in its `spec` attribute, in a shadow root that morphing leaves alone. */
export class ChartElement extends HTMLElement {
  static observedAttributes = ["spec"];

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #resizes = new ResizeObserver(() => this.#draw());

  connectedCallback(): void {
    this.#resizes.observe(this);
  }

  disconnectedCallback(): void {
    this.#resizes.disconnect();
  }

  attributeChangedCallback(): void {
    this.#draw();
  }

  #draw(): void {
    const spec = this.getAttribute("spec");
    if (!spec || this.clientWidth === 0) return;
    const drawing = draw(JSON.parse(spec), this.clientWidth, this.clientHeight);
    drawing.setAttribute("aria-hidden", "true");
    this.#root.replaceChildren(drawing);
  }
}

function draw({ xLabel, logarithmic, series }: Spec, width: number, height: number): Element {
  const points = series.flatMap(({ name, points }) => points.map((point) => ({ ...point, name })));
  const last = Math.max(2, ...points.map(({ x }) => x));
  const top = Math.min(1, Math.max(0.001, ...points.map(({ y }) => y)));
  const room = Math.max(2, Math.floor(width / 55));
  const xy = { x: "x", y: "y" };
  return plot({
    width,
    height,
    marginTop: 12,
    marginLeft: 42,
    marginBottom: 40,
    style: "display: block; font: inherit; --plot-background: var(--surface)",
    x: {
      label: xLabel,
      labelAnchor: "center",
      labelArrow: "none",
      domain: [1, last],
      ...(logarithmic
        ? { type: "log", ticks: decades(last, room), tickFormat: powerOfTen }
        : { ticks: Math.min(last - 1, room), tickFormat: "d" }),
    },
    y: { label: null, domain: [0, top], nice: 5, ticks: 5, tickFormat: "~%", tickSize: 0 },
    marks: [
      gridY({ ticks: 5 }),
      ruleY([0], { strokeOpacity: 0.4 }),
      series.map(({ points }, i) => {
        // The two series differ in dashes as well as colour, as the page's legend shows.
        const [stroke, strokeDasharray] =
          i === 0 ? ["var(--accent)", "none"] : ["var(--second)", "5 4"];
        return [
          line(points, { ...xy, stroke, strokeDasharray, strokeWidth: 2 }),
          points.length <= 20 ? dot(points, { ...xy, fill: stroke, r: 2.5 }) : null,
        ];
      }),
      tip(
        points,
        pointer({ ...xy, title: (p) => `${p.note}\n${p.name}: ${(100 * p.y).toFixed(1)}%` }),
      ),
    ],
  });
}

/** Evenly spaced powers of ten up to `last`, about `room` of them at most. */
function decades(last: number, room: number): number[] {
  const top = Math.floor(Math.log10(last) + 1e-9);
  const step = Math.max(1, Math.ceil(top / room));
  return Array.from({ length: Math.floor(top / step) + 1 }, (_, i) => 10 ** (i * step));
}

function powerOfTen(value: number): string {
  if (value <= 100) return String(value);
  const exponent = String(Math.round(Math.log10(value)));
  return `10${exponent.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)))}`;
}
