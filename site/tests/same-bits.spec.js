import { readdirSync, readFileSync } from "node:fs";
import { commandResult, expect, test, untimed } from "./fixtures.js";

const folder = "engine/testdata/golden";
const files = readdirSync(folder).filter((name) => name.endsWith(".yaml"));
if (files.length === 0) throw new Error(`${folder} has no scenarios`);

for (const name of files) {
  test(`${name} gives the command's bits on 1 worker and on 4`, async ({ library }) => {
    const text = readFileSync(`${folder}/${name}`, "utf8");
    const expected = commandResult(text);
    for (const workers of [1, 4]) {
      const result = await library.evaluate(([s, workers]) => run(s, { workers }), [text, workers]);
      expect(untimed(result)).toEqual(expected);
      expect(result.timing.workers).toBe(workers);
    }
  });
}
