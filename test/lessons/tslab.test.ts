// Each lesson runs as in `twosample run`, with the solutions typed into its answer cells.
// They run in this process, so that they share the type checker, which is slow to start.
import { expect, test } from "vitest";
import { runNotebook } from "../../src/kernel/run-notebook.js";
import { ANSWER_MIME } from "../../src/notebook/host.js";
import { scratchFolder } from "../support/cli.js";
import { bundlesOf, expectSameOutputs, hasTag, lessons, solutionFor } from "./support.js";

const folder = scratchFolder();

test.each(lessons)("%s: stored outputs are current, and the solutions are right", async (_, stored) => {
  const cells = stored.cells.map((cell, i) =>
    hasTag(cell, "answer") ? { ...cell, source: solutionFor(stored, i) } : cell,
  );
  const { notebook, failures } = await runNotebook({ ...stored, cells }, { folder });
  expect(failures).toEqual([]);

  notebook.cells.forEach((cell, i) => {
    if (hasTag(cell, "check")) {
      const [bundle] = bundlesOf(cell);
      expect(bundle[ANSWER_MIME].verdict, bundle["text/plain"][0]).toBe("right");
    } else if (cell.cell_type === "code" && !hasTag(cell, "answer")) {
      expectSameOutputs(cell.outputs, stored.cells[i].outputs, `cell ${i + 1} (refresh with twosample run --write)`);
    }
  });
});
