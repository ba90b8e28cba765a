import { expect, test } from "vitest";
import { EditTracker } from "../../src/kernel/jupyter/edit-tracker.js";
import { notebookOf } from "../support/notebooks.js";

test.each([
  [["const n = 20;", "n + 1\n", "  "], false],
  [["const mine = 1;", "mine"], false],
  [["const n = 30;", "n + 1"], true],
  [["const n = 20;", "n + 2", "n + 1"], true],
])("after running %j, altered is %s", (sources, altered) => {
  const tracker = new EditTracker([notebookOf("const n = 20;", "n + 1")]);
  for (const source of sources) tracker.note(source);
  expect(tracker.isAltered()).toBe(altered);
});
