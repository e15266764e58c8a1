// A teacher's link: "v1=", then an assignment as JSON, in zlib and unpadded base64url.

import { metrics } from "./measures.ts";

export type OwnQuestion =
  | { kind: "text"; ask: string }
  | {
      kind: "figure";
      ask: string;
      scenario: string;
      metric: keyof typeof metrics;
      margin: number;
      controls?: string[];
    };

export interface Assignment {
  lesson: string;
  /** The controls of each step, by its id. A step that is not here has its usual ones. */
  controls: Record<string, string[]>;
  /** Whether the page has links that leave it. */
  links: boolean;
  questions: OwnQuestion[];
}

export const limits = { fragment: 8000, questions: 20, ask: 2000, scenario: 10_000 };

const damaged = "This link is damaged, perhaps cut short. Ask your teacher for it again.";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isText = (value: unknown, most: number): boolean =>
  typeof value === "string" && value.length <= most;

function isQuestion(value: unknown): boolean {
  if (!isRecord(value) || !isText(value.ask, limits.ask)) return false;
  const { kind, scenario, metric, margin, controls = [] } = value;
  return (
    kind === "text" ||
    (kind === "figure" &&
      isText(scenario, limits.scenario) &&
      Object.keys(metrics).includes(metric as string) &&
      Array.isArray(controls) &&
      typeof margin === "number" &&
      margin >= 0)
  );
}

function isAssignment(value: unknown): value is Assignment {
  return (
    isRecord(value) &&
    typeof value.lesson === "string" &&
    typeof value.links === "boolean" &&
    isRecord(value.controls) &&
    Object.values(value.controls).every(Array.isArray) &&
    Array.isArray(value.questions) &&
    value.questions.length <= limits.questions &&
    value.questions.every(isQuestion)
  );
}

// The browser's streams verify zlib's checksum, so a mistyped link cannot pass for another text.
const through = (data: BlobPart, stream: GenericTransformStream): Response =>
  new Response(new Blob([data]).stream().pipeThrough(stream));

export async function encode(assignment: Assignment): Promise<string> {
  const packed = through(JSON.stringify(assignment), new CompressionStream("deflate"));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(data: string): Promise<unknown> {
  const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0));
  return through(bytes, new DecompressionStream("deflate")).json();
}

/** Reads a fragment for a lesson. It throws a sentence for the student. */
export async function decode(fragment: string, lesson: string): Promise<Assignment> {
  const [, version, data = ""] = /^v(\d+)=(.*)$/.exec(fragment) ?? [];
  if (Number(version) > 1) throw new Error("This link comes from a newer cachenet than this page.");
  if (fragment.length > limits.fragment) {
    throw new Error(`This link is too long: it may have ${limits.fragment} characters after “#”.`);
  }
  const value = version === "1" && (await unpack(data).catch(() => undefined));
  if (!isAssignment(value)) throw new Error(damaged);
  if (value.lesson !== lesson) throw new Error("This link was made for another lesson.");
  return value;
}
