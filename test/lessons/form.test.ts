// What can be told about a lesson without running it.
import { statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { procedures } from "../../src/index.js";
import { CONTROL_MIME, REPRODUCTION_MIME } from "../../src/notebook/host.js";
import { joinLines } from "../../src/notebook/ipynb.js";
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
