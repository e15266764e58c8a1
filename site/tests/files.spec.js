import { writeFileSync } from "node:fs";
import { commandResult, expect, quick, test, untimed } from "./fixtures.js";

// The links' delays follow from the coordinates, and the comments make the file span several slices.
const network = `graph [
  node [ id 0 label "Zürich" Latitude 47.36667 Longitude 8.55 ]
  node [ id 1 label "Lima" Latitude -12.04318 Longitude -77.02824 ]
  ${"# a comment\n".repeat(200_000)}
  node [ id 2 label "Perth" Latitude -31.95224 Longitude 115.8614 ]
  edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 0 ]
]`;

test("a topology file gives the command's bits, in any form", async ({ library }, info) => {
  const path = info.outputPath("network.gml");
  writeFileSync(path, network);
  const scenario = { topology: { kind: "file", path }, repositories: ["Zürich"], routing: "delay" };
  const results = await library.evaluate(
    async ([scenario, text]) => {
      const results = [];
      for (const content of [text, new File([text], "any"), new TextEncoder().encode(text)]) {
        results.push(await run(scenario, { workers: 2, files: { "network.gml": content } }));
      }
      return results;
    },
    [scenario, network],
  );
  const expected = commandResult(scenario);
  expect(expected.nodes[0].name).toBe("Zürich");
  expect(results.map(untimed)).toEqual([expected, expected, expected]);
});

test("a file that is missing, damaged or of the wrong type is explained", async ({ library }) => {
  const scenario = { ...quick, topology: { kind: "file", path: "a.gml" } };
  const attempt = (files) =>
    library.evaluate(([s, files]) => rejection(run(s, { files })), [scenario, files]);
  expect((await attempt({})).message).toMatch(/^topology.path: .*not among the files/);
  expect((await attempt({ "a.gml": "graph [\nnode [" })).message).toMatch(/"a.gml": line 2: /);
  expect((await attempt({ "a.gml": 5 })).name).toBe("TypeError");
});
