import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runNotebook } from "../../src/kernel/run-notebook.js";
import { scratchFolder } from "../support/cli.js";
import { HOST, notebookOf, textOf } from "../support/notebooks.js";

const folder = scratchFolder();
const run = (...sources) => runNotebook(notebookOf(...sources), { folder });

/** The text that each cell shows. */
async function shown(...sources) {
  const { notebook, failures } = await run(...sources);
  expect(failures).toEqual([]);
  return notebook.cells.map((cell) => cell.outputs.map(textOf).join("|"));
}

test("a cell shows its last statement only if that is an expression with a value", async () => {
  const cells = [
    "1 + 1",
    "3; // three",
    "4; const a = 5",
    "undefined",
    "null",
    "Promise.resolve(6)",
    "if (a) a",
    "7\nimport 'jstat'",
  ];
  expect(await shown(...cells)).toEqual(["2", "3", "", "", "null", "6", "", ""]);
});

test("streams, displays and the result keep their order", async () => {
  const cell = `console.log("a"); console.log(1); console.warn("b"); ${HOST}.display({ "text/plain": "c" }); ${HOST}.isAltered()`;
  expect((await run(cell)).notebook.cells[0].outputs).toMatchObject([
    { output_type: "stream", name: "stdout", text: ["a\n", "1\n"] },
    { output_type: "stream", name: "stderr", text: ["b\n"] },
    { output_type: "display_data", data: { "text/plain": ["c"] } },
    { output_type: "execute_result", execution_count: 1, data: { "text/plain": ["false"] } },
  ]);
});

test("cells share variables of every kind", async () => {
  const texts = await shown(
    "const { a, b: [c] } = { a: 1, b: [2] }; const pair = { left: 3 }; let count = 0; function bump() { count++; }",
    "class Box { size = a; } enum Side { Left = 4 } interface Shape { c: number } const times = () => a * 10;",
    "const { left: renamed } = pair; const shape: Shape = { c }; bump(); count += 1; bump();",
    "console.log(shape.c, renamed, count, new Box().size, Side.Left, ((a: number) => a)(9))",
    "const a = 5;",
    "times()",
  );
  expect(texts.slice(3)).toEqual(["2 3 3 1 4 9\n", "", "50"]);
});

test("each run starts with no variables, and a cell's names do not replace the library's globals", async () => {
  await shown("const Map = 1, onlyHere = 2;", "onlyHere");
  expect(globalThis.Map).toBeTypeOf("function");
  expect((await run("onlyHere")).failures[0].evalue).toBe("Cannot find name 'onlyHere'.");
});

test("the packages of the lessons, Node's modules and the reader's own are imported from any folder", async () => {
  writeFileSync(join(folder, "mine.ts"), "export const mine: number = 8;");
  const texts = await shown(
    `import * as Plot from "@observablehq/plot"; import { Matrix } from "ml-matrix"; import jStat from "jstat";
     import { DataFrame } from "twosample/frames"; import { TwosampleError } from "twosample"; import "twosample/notebook";`,
    "const mark = Plot.dot([1]); const eye = Matrix.eye(2); const groups = new DataFrame({ g: [1, 1] }).groupby(['g']);",
    "console.log(mark instanceof Plot.Dot, eye.trace(), groups.ngroups, jStat.mean([1, 3]), eye.to1DArray() instanceof Array)",
    "new TwosampleError('') instanceof Error",
    'import { existsSync } from "node:fs"; import { mine } from "./mine"; console.log(existsSync("mine.ts"), mine)',
  );
  expect(texts.slice(2)).toEqual(["true 2 1 2 true\n", "true", "true 8\n"]);
});

test.each([
  [
    "a type error",
    'import { Matrix } from "ml-matrix";\nconst text: string = Matrix.eye(2).rows;',
    "TypeScriptError",
    2,
  ],
  ["an unclosed bracket", "const list = [\n1,", "TypeScriptError", 2],
  ["a throw below types and blank lines", "interface A {\n  a: 1;\n}\n\nthrow new RangeError('no');", "RangeError", 5],
  ["a throw after an await", "await null;\n\nJSON.parse('{')", "SyntaxError", 3],
  ["a rejected last value", "\n\nPromise.resolve('{').then(JSON.parse)", "SyntaxError", 3],
])("%s is reported with its cell and line, and ends the run", async (_, source, ename, line) => {
  const { notebook, failures } = await run("1", source, "3");
  expect(failures[0]).toMatchObject({ index: 1, ename });
  expect(failures[0].traceback.join("\n")).toContain(`Cell 2, line ${line}:\n    ${source.split("\n")[line - 1]}`);
  expect(notebook.cells[2]).toMatchObject({ execution_count: null, outputs: [] });
});

test("a traceback passes through the cell that defined the function", async () => {
  const { failures } = await run("function fail() {\n  throw new Error('no');\n}", "\n\nfail();");
  expect(failures[0].traceback).toEqual([
    "Error: no",
    "Cell 1, line 2:\n    throw new Error('no');",
    "Cell 2, line 3:\n    fail();",
  ]);
});
