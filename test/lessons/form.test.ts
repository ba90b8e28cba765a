// What can be told about a lesson without running it.
import { statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { procedures } from "../../src/index.js";
import { citations } from "../../src/methods/papers.js";
import { CONTROL_MIME, REPRODUCTION_MIME } from "../../src/notebook/host.js";
import { joinLines } from "../../src/notebook/ipynb.js";
import { cellRows } from "../../src/notebook/ledger.js";
import { renderMarkdown } from "../../src/web/render/markdown.js";
import { compileCell } from "../../src/web/worker/compile.js";
import { bundlesOf, hasTag, lessons } from "./support.js";

describe.each(lessons)("%s", (name, notebook, path) => {
  const sources = (type) =>
    notebook.cells.filter((cell) => cell.cell_type === type).map((cell) => joinLines(cell.source));
  const outputs = (type) =>
    notebook.cells.flatMap(bundlesOf).flatMap((bundle) => (type in bundle ? [bundle[type]] : []));

  test("declares each name once, above its uses, and never assigns to it", () => {
    const cells = sources("code").map(compileCell);
    const declared = cells.flatMap((cell) => [...cell.declared]);
    expect(declared.filter((variable, k) => declared.indexOf(variable) < k)).toEqual([]);
    cells.forEach(({ used, assigned }, index) => {
      const below = cells.slice(index + 1).flatMap((cell) => [...cell.declared]);
      expect([...used].filter((variable) => below.includes(variable))).toEqual([]);
      expect([...assigned]).toEqual([]);
    });
  });

  test("renders every formula", () => {
    const prose = [...sources("markdown"), ...outputs("text/markdown").map(joinLines)];
    expect(prose.flatMap((text) => renderMarkdown(text).errors)).toEqual([]);
  });

  test("is small, has cells that fit a screen, and describes its figures", () => {
    expect(statSync(path).size).toBeLessThan(500_000);
    expect(sources("code").filter((source) => source.split("\n").length > 32)).toEqual([]);
    expect(outputs("text/plain").map(joinLines)).not.toContain("Figure: A figure");
    expect(notebook.metadata.twosample).toMatchObject({ version: 1, summary: expect.any(String) });
    const labels = outputs(CONTROL_MIME).map(({ label }) => label);
    expect(new Set(labels).size).toBe(labels.length);
  });

  if (!procedures.some((procedure) => procedure.notebook === name)) return;

  test("has the parts of a paper's lesson", () => {
    expect(sources("markdown").join(" ").split(/\s+/).length).toBeGreaterThan(1200);
    expect(outputs("image/svg+xml").length).toBeGreaterThanOrEqual(4);
    expect(outputs(REPRODUCTION_MIME).length).toBeGreaterThanOrEqual(1);
    expect(sources("code").some((source) => source.includes("agree("))).toBe(true);
    expect(notebook.cells.filter((cell) => hasTag(cell, "answer"))).toHaveLength(3);
  });
});

test("every link from a lesson leads to a lesson, and the first lesson links to all", () => {
  const linksOf = (notebook) => [...JSON.stringify(notebook).matchAll(/\]\(([\w-]+)\.ipynb/g)].map(([, name]) => name);
  const names = lessons.map(([name]) => name);
  expect(lessons.flatMap(([, notebook]) => linksOf(notebook)).filter((name) => !names.includes(name))).toEqual([]);
  expect(names.filter((name) => !linksOf(lessons[0][1]).includes(name))).toEqual([names[0]]);
});

test("every paper has a lesson and ledger rows, and 400 numbers are reproduced, counting up to 50 a paper", () => {
  const ledgers = Object.keys(citations).map((paper) =>
    lessons.find(([name]) => name.startsWith(paper))[1].cells.flatMap(cellRows),
  );
  expect(ledgers.filter((rows) => rows.length > 0)).toHaveLength(22);
  const counts = ledgers.map((rows) => Math.min(50, rows.filter(({ status }) => status === "reproduced").length));
  expect(counts.reduce((a, b) => a + b)).toBeGreaterThanOrEqual(400);
});
