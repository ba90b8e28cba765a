import * as Plot from "@observablehq/plot";
import { afterEach, describe, expect, test } from "vitest";
import { toBundle } from "../../src/notebook/bundle.js";
import { ANSWER_MIME, CONTROL_MIME, REPRODUCTION_MIME, setHost } from "../../src/notebook/host.js";
import {
  agree,
  checkAnswer,
  colours,
  plot,
  reproduce,
  select,
  slider,
  table,
  toggle,
} from "../../src/notebook/index.js";

afterEach(() => setHost(undefined));

function shownBy(host = {}) {
  const bundles = [];
  setHost({ display: (bundle) => bundles.push(bundle), ...host });
  return bundles;
}

describe("reproduce", () => {
  const statusOf = (row, host) => {
    const bundles = shownBy(host);
    let threw = false;
    try {
      reproduce([{ label: "a", where: "Table 1", ...row }]);
    } catch {
      threw = true;
    }
    const [{ status }] = bundles[0][REPRODUCTION_MIME].rows;
    expect(threw).toBe(status === "failed");
    return status;
  };

  test.each([
    ["0.585", 0.58549, 0.58551],
    ["0.5850", 0.58504, 0.5851],
    [".08", 0.075, 0.0749],
    ["−1.3", -1.26, 1.3],
    ["15.9%", 0.1594, 0.1596],
    ["2.1e-5", 2.14e-5, 2.16e-5],
    ["<0.001", 1e-9, 0.0011],
    ["284", 284.4, 285],
  ])("%s admits %s but not %s", (printed, inside, outside) => {
    expect([inside, outside].map((computed) => statusOf({ printed, computed }))).toEqual(["reproduced", "failed"]);
  });

  test("a simulated rate may differ by four combined standard errors", () => {
    // Near 0.5, with 400 runs on each side, they come to 0.141.
    const at = (rate) => statusOf({ printed: "0.500", computed: { rate, replicates: 400 }, paperReplicates: 400 });
    expect([at(0.635), at(0.65)]).toEqual(["reproduced", "failed"]);
  });

  test("a stated reason, or a reader's change, is reported instead of thrown", () => {
    const wrong = { printed: "1.0", computed: 2 };
    expect(statusOf({ ...wrong, differs: "A misprint." })).toBe("differs");
    expect(statusOf({ printed: "1.0", unavailable: "data not public" })).toBe("unavailable");
    expect(statusOf(wrong, { isAltered: () => true })).toBe("changed");
  });

  test("refuses a row that cannot be judged", () => {
    expect(() => reproduce([{ label: "a", where: "b", printed: 0.5, computed: 0.5 }])).toThrow(/a string/);
    expect(() => reproduce([{ label: "a", where: "b", printed: "0.5", computed: NaN }])).toThrow(/needs a number/);
  });
});

test("agree throws on a difference, and on NaN", () => {
  shownBy();
  expect(() => agree({ p: [1 + 1e-10, 1] })).not.toThrow();
  expect(() => agree({ p: [1 + 1e-6, 1] })).toThrow(/by hand/);
  expect(() => agree({ p: [NaN, 1] })).toThrow(/by hand/);
  expect(() => agree({ p: [1, Infinity] })).toThrow(/by hand/);
});

test("an exercise is unanswered, right or wrong", () => {
  const bundles = shownBy();
  for (const answer of [undefined, 0.6137, 0.62, "0.614"]) checkAnswer(answer, "0.614");
  expect(bundles.map((bundle) => bundle[ANSWER_MIME].verdict)).toEqual(["unanswered", "right", "wrong", "wrong"]);
});

test("a control is its value, or the reader's if that is allowed", () => {
  const values = () => [slider("n", { min: 5, max: 9, value: 6 }), select("s", { options: ["a", "b"] }), toggle("t")];
  const bundles = shownBy();
  expect(values()).toEqual([6, "a", false]);
  expect(bundles[0][CONTROL_MIME]).toMatchObject({ kind: "slider", label: "n", step: 1, value: 6 });
  shownBy({ controlValue: ({ label }) => ({ n: 9, s: "b", t: true })[label] });
  expect(values()).toEqual([9, "b", true]);
  shownBy({ controlValue: () => 1000 });
  expect(values()).toEqual([6, "a", false]);
  expect(() => slider("n", { min: 5, max: 9, value: 20 })).toThrow(/at most 9/);
});

describe("what a cell shows", () => {
  const hostile = '<img src=x onerror="a()">';
  const figure = (options) => toBundle(plot({ description: hostile, ...options }))["image/svg+xml"];

  test("text stays text in tables and figures", () => {
    const marks = [Plot.dot([{ name: hostile }], { x: "name", fill: "name", title: "name" })];
    for (const markup of [toBundle(table([{ [hostile]: hostile }]))["text/html"], figure({ marks })]) {
      expect(markup).not.toContain("<img");
      expect(markup).toContain("&lt;img");
    }
  });

  test("a figure has our colours and a legend, and is the same each time", () => {
    const marks = () => [
      Plot.line(
        [
          [0, 0, "a"],
          [1, 1, "a"],
        ],
        { stroke: (d) => d[2], marker: "circle", clip: true },
      ),
    ];
    const svg = figure({ marks: marks() });
    expect(svg).toContain(`stroke="${colours.blue}"`);
    expect(svg).toMatch(/aria-label="legend".*>a<\/text>/);
    expect(figure({ marks: marks() })).toBe(svg);
  });

  test("a large table says that it is cut", () => {
    const rows = Array.from({ length: 100 }, (_, i) => ({ i }));
    expect(toBundle(table(rows))["text/plain"]).toMatch(/39\n100 rows and 1 column in all\.$/);
  });

  test("other values are shown as text, cycles included", () => {
    const value = { list: Float64Array.of(1 / 3, 2), text: "a" };
    expect(toBundle(value)).toEqual({ "text/plain": '{list: [0.333333, 2], text: "a"}' });
    expect(toBundle(Object.assign(value, { self: value }))["text/plain"]).toContain("…");
  });
});
