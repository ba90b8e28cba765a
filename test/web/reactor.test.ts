import { describe, expect, test } from "vitest";
import { compileCell } from "../../src/web/worker/compile.js";
import { loadModule } from "../../src/web/worker/modules.js";
import { Reactor } from "../../src/web/worker/reactor.js";
import { HOST, textOf } from "../support/notebooks.js";

/** A kernel without a page. Each step returns what the cells that ran showed, by their index. */
function kernel(original) {
  let shown, done;
  let serial = 0;
  const reactor = new Reactor(loadModule, (message) => {
    if (message.type === "idle" && message.serial === serial) done(shown);
    if (message.type !== "finished" || message.outcome.state === "unchanged") return;
    shown[message.key] = message.outcome.outputs?.map(textOf).join("|") ?? `waits for ${message.outcome.name}`;
  });
  const sources = { ...original };
  return (changes = {}, controls = {}) =>
    new Promise((resolve) => {
      [shown, done] = [{}, resolve];
      const cells = Object.entries(Object.assign(sources, changes)).flatMap(([key, source]) =>
        source === undefined ? [] : { key, source, edited: source !== original[key] },
      );
      const run = serial === 0 ? Object.keys(sources) : [];
      reactor.request({ type: "request", serial: ++serial, cells, controls: Object.entries(controls), run });
    });
}

const CONTROLS = 'import { slider } from "twosample/notebook";';

describe("a cell's names", () => {
  test("are those of its top level, whatever hides them inside", () => {
    const { declared, used } = compileCell(`
      import { a, type T } from "m";
      interface Shape { side: T }
      const { b, c: [d = outer], ...rest } = source as Shape;
      function f(hidden: number) { const inner = hidden + free; return arguments.length + inner; }
      for (const i of list) { function local() {} }
      try {} catch (caught) { caught; }
      ({ key: value }).property`);
    expect(declared).toEqual(["a", "b", "d", "rest", "f"]);
    expect(used.sort()).toEqual(["free", "list", "outer", "source", "value"]);
  });

  test("may be those of a browser's globals", async () => {
    expect(await kernel(["const name = 1, location = 2, performance = 3", "name + location + performance"])()).toEqual({
      0: "",
      1: "6",
    });
  });
});

describe("a cell shows", () => {
  test.each([
    ["1 + 1;", "2"],
    ["const a = 1\n;[a].length // a comment", "1"],
    ["const a = 1", ""],
    ["undefined", ""],
    ["if (true) { 5 }", ""],
    ["await Promise.resolve(3)", "3"],
    ["export const a = 4;\na", "4"],
    ['(await import("ml-matrix")).Matrix.eye(2).rows', "2"],
    ['console.log("a", { b: [1] }); console.log("%d", 2); console.error("c")', "a { b: [ 1 ] }\n2\n|c\n"],
    ['import { TestResult } from "twosample"; const r: TestResult | null = null; 1', "1"],
    ['import { wmwTets } from "twosample"; wmwTets', '"twosample" has no export named wmwTets.'],
    ['throw "text"', "text"],
  ])("%j as %j", async (source, shown) => {
    expect(await kernel([source])()).toEqual({ 0: shown });
  });

  test("a bounded amount", async () => {
    const shown = await kernel([
      'for (let i = 0; i < 3e4; i++) console.log("123456789")',
      `for (let i = 0; i < 999; i++) ${HOST}.display({ "text/plain": "x" })`,
    ])();
    expect(shown[0]).toMatch(/^(123456789\n){10000}\n… the rest is not shown.\n$/);
    expect(shown[1]).toBe(`${"x|".repeat(500)}Only the first 500 outputs are shown.\n`);
  });
});

describe("the kernel", () => {
  test("runs cells in the order of their needs, and reruns only those whose inputs changed", async () => {
    const step = kernel(["b + 1", "const a = 1, fixed = 0", "const b = a * 10", "fixed"]);
    expect(await step()).toEqual({ 0: "11", 1: "", 2: "", 3: "0" });
    expect(await step({ 1: "const a = 2, fixed = 0" })).toEqual({ 0: "21", 1: "", 2: "" });
    expect(await step()).toEqual({});
  });

  test("keeps no value of a cell that is gone or broken", async () => {
    const step = kernel(["const a = 1", "a"]);
    await step();
    expect((await step({ 0: "const a = (" }))[1]).toBe("waits for a");
    expect((await step({ 0: "const a = 2" }))[1]).toBe("2");
    expect(await step({ 0: undefined })).toEqual({ 1: "a is not defined" });
  });

  test("allows the same import twice, and no assignment to another cell's variable", async () => {
    const shown = await kernel([CONTROLS, CONTROLS, "let total = 0", "total += 1"])();
    expect(shown[1]).toBe("");
    expect(shown[3]).toMatch(/^total can be changed only where it is declared/);
  });

  test("calls a cell altered only below an edit or a moved control", async () => {
    const asks = (name) => `${name}; ${HOST}.isAltered()`;
    const step = kernel([CONTROLS, 'const n = slider("n", { min: 1, max: 9 })', "const m = 1", asks("n"), asks("m")]);
    expect(await step()).toMatchObject({ 3: "false", 4: "false" });
    expect(await step({ 0: `${CONTROLS} // edited` })).toEqual({ 0: "" });
    expect(await step({}, { n: 2 })).toEqual({ 1: expect.stringMatching(/^n: 2/), 3: "true" });
    expect(await step({ 2: "const m = 1 + 0" }, { n: 1 })).toMatchObject({ 3: "false", 4: "true" });
    expect(await step({ 2: "const m = 1" }, { n: 1 })).toEqual({ 2: "", 4: "false" });
  });

  test.each([10, 2.5, "2", true])("ignores %j for a slider that cannot take it", async (value) => {
    const step = kernel([CONTROLS, 'const n = slider("n", { min: 1, max: 9, value: 4 })', "n"]);
    expect((await step({}, { n: value }))[2]).toBe("4");
  });
});
