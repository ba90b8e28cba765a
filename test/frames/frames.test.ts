import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { ROOT, scratchFolder } from "../support/cli.js";

const require = createRequire(import.meta.url);
const folder = scratchFolder();

/** The bundle with only a web worker's globals: no process, require, global or window. */
function loadAsWorker() {
  const { code } = transformSync(readFileSync(join(ROOT, "dist/frames/index.js"), "utf8"), {
    format: "iife",
    globalName: "frames",
  });
  const globals = { console, performance, setTimeout, TextEncoder, TextDecoder };
  return runInNewContext(`var self = globalThis; ${code}; frames`, globals);
}

describe.each([
  ["Node", () => require("twosample/frames")],
  ["a worker", loadAsWorker],
])("in %s", (_, load) => {
  test("frames group, summarise, do arithmetic, sample and print", async () => {
    const { DataFrame, Series } = load();
    const frame = new DataFrame({ group: ["a", "a", "b", "b"], value: [1, 3, 0.1, 0.1] });
    expect(frame.groupby(["group"]).col(["value"]).mean().values).toEqual([
      ["a", 2],
      ["b", 0.1],
    ]);
    expect(new Series([1, 2, 6]).median()).toBe(2);
    expect(new Series([1, 3, 5]).std()).toBe(2);
    expect(new Series([1, 7, 5]).argMax()).toBe(1);
    expect(new Series(["a", "b"]).tensor.arraySync()).toEqual(["a", "b"]);
    expect(new DataFrame([[1, 2]]).add(1).values).toEqual([[2, 3]]);
    const draws = await Promise.all(Array.from({ length: 40 }, (_, seed) => frame.sample(1, { seed })));
    expect(new Set(draws.map((draw) => draw.index[0])).size).toBe(4);
    expect(frame.toString()).toMatch(/group.*value/);
  });
});

test("the types stand alone under tslab's TypeScript", () => {
  const ts = require("@tslab/typescript-for-tslab");
  cpSync(join(ROOT, "dist/frames"), join(folder, "frames"), { recursive: true });
  const file = join(folder, "use.ts");
  writeFileSync(file, 'import { DataFrame } from "./frames"; const rows: string = new DataFrame([[1]]).shape[0];');
  const program = ts.createProgram([file], { lib: ["lib.es2022.d.ts"], types: [], noEmit: true });
  expect(ts.getPreEmitDiagnostics(program).map((each) => each.messageText)).toEqual([
    "Type 'number' is not assignable to type 'string'.",
  ]);
});

test("the licences of the bundled packages ship with it", () => {
  const notices = readFileSync(join(ROOT, "dist/frames/LICENSES.txt"), "utf8");
  for (const name of ["danfojs-node", "@tensorflow/tfjs-core", "mathjs"]) expect(notices).toContain(`\n${name} `);
});
