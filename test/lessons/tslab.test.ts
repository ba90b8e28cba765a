// Each lesson runs in `twosample run`, with the solutions typed into its answer cells.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ANSWER_MIME } from "../../src/notebook/host.js";
import { scratchFolder, twosample } from "../support/cli.js";
import { bundlesOf, expectSameOutputs, hasTag, lessons, solutionFor } from "./support.js";

const folder = scratchFolder();

test.each(lessons)("%s: stored outputs are current, and the solutions are right", (name, stored) => {
  const cells = stored.cells.map((cell, i) =>
    hasTag(cell, "answer") ? { ...cell, source: solutionFor(stored, i) } : cell,
  );
  const path = join(folder, `${name}.ipynb`);
  writeFileSync(path, JSON.stringify({ ...stored, cells }));
  const { status, stderr } = twosample(["run", path, "--write"]);
  expect(status, stderr).toBe(0);

  JSON.parse(readFileSync(path, "utf8")).cells.forEach((cell, i) => {
    if (hasTag(cell, "check"))
      expect(bundlesOf(cell)[0][ANSWER_MIME].verdict, bundlesOf(cell)[0]["text/plain"][0]).toBe("right");
    else if (cell.cell_type === "code" && !hasTag(cell, "answer")) {
      expectSameOutputs(cell.outputs, stored.cells[i].outputs, `cell ${i + 1} (refresh with twosample run --write)`);
    }
  });
});
