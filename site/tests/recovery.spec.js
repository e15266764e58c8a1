import { commandResult, expect, quick, sliced, test, untimed } from "./fixtures.js";

for (const [role, index] of [
  ["planner", 0],
  ["helper", 1],
]) {
  test(`a ${role} that is terminated in mid-run is replaced`, async ({ library }) => {
    const result = await library.evaluate(
      ([s, index]) => {
        window.onTask = (worker) => worker === workers[index] && worker.terminate();
        return run(s, { workers: 2 });
      },
      [sliced, index],
    );
    expect(await library.evaluate((index) => workers[index].ended, index)).toBe(true);
    expect(untimed(result)).toEqual(commandResult(sliced));
  });
}

test("a worker that dies between runs is replaced", async ({ library }) => {
  const result = await library.evaluate(async (s) => {
    await run(s);
    workers[0].terminate();
    return run(s);
  }, quick);
  expect(untimed(result)).toEqual(commandResult(quick));
});

test("a worker with an uncaught error is replaced", async ({ library }) => {
  await library.evaluate((s) => run(s), quick);
  await library.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new Error("broken");
    };
  });
  expect(untimed(await library.evaluate((s) => run(s), quick))).toEqual(commandResult(quick));
  expect(await library.evaluate(() => workers.map(({ ended }) => ended))).toEqual([true, false]);
});

test("a worker that falls silent is replaced", async ({ library }) => {
  await library.clock.install();
  await library.evaluate((s) => run(s), quick);
  await library.workers()[0].evaluate(() => {
    self.onmessage = null;
  });
  await library.evaluate((s) => {
    window.pending = run(s);
  }, quick);
  while (!(await library.evaluate(() => workers[0].ended))) await library.clock.runFor(10_000);
  expect(untimed(await library.evaluate(() => pending))).toEqual(commandResult(quick));
});

test("without Web Locks, a terminated worker is still noticed", async ({ library }) => {
  await library.clock.install();
  await library.evaluate(async (s) => {
    window.Blob = class extends Blob {
      constructor(parts, options) {
        super(["delete WorkerNavigator.prototype.locks;", ...parts], options);
      }
    };
    await run(s, { workers: 1 });
    workers[0].terminate();
    window.pending = run(s);
  }, quick);
  expect(await library.evaluate(() => navigator.locks.query())).toEqual({ held: [], pending: [] });
  while (await library.evaluate(() => workers.length === 1)) await library.clock.runFor(5000);
  expect(untimed(await library.evaluate(() => pending))).toEqual(commandResult(quick));
});

test("a run whose workers all die fails clearly, and the next works", async ({ library }) => {
  const error = await library.evaluate((s) => {
    window.onTask = (worker) => worker.terminate();
    return rejection(run(s));
  }, sliced);
  expect(error.message).toBe(
    "the run lost its worker 3 times, the last time because it was terminated",
  );
  const result = await library.evaluate((s) => {
    window.onTask = undefined;
    return run(s);
  }, quick);
  expect(untimed(result)).toEqual(commandResult(quick));
});

test("a worker that has grown large is released", async ({ library }) => {
  const large = { ...quick, catalog: { objects: 1e9 }, caches: { size: 1e7 } };
  await library.evaluate((s) => run(s), large);
  const worker = await library.evaluate(() => ({ ...workers[0] }));
  expect(worker.memoryBytes).toBeGreaterThan(256 * 2 ** 20);
  expect(worker.ended).toBe(true);
});
