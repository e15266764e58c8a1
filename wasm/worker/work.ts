// The calls that take long. They pause between chunks, so that the worker can see its messages.

import type { Outcome, Stage } from "../protocol.ts";
import type { Engine } from "./engine.ts";

/** Yields the share of a round that is done, and the round's stage as it begins. */
export type Work<T> = Generator<{ done: number; stage?: Stage }, Outcome<T>>;

export function* runTasks(engine: Engine, tasks: Uint8Array[]): Work<Uint8Array[]> {
  for (let outcome = engine.call("work", tasks); ; outcome = engine.call("work", null)) {
    if ("failure" in outcome) return outcome;
    if (typeof outcome.value !== "number") return { value: outcome.value };
    yield { done: outcome.value };
  }
}

export function* runPlan(engine: Engine): Work<string> {
  let outcome = engine.call("plan", null);
  while ("value" in outcome) {
    if (typeof outcome.value === "string") return { value: outcome.value };
    const { tasks, ...stage } = outcome.value;
    yield { done: 0, stage };
    const reports = yield* runTasks(engine, tasks);
    outcome = "value" in reports ? engine.call("advance", reports.value) : reports;
  }
  return outcome;
}
