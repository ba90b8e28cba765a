import { expect, test } from "vitest";
import { oversizedCalls } from "./watch-oversized.js";

test("a count of 1e12, wherever one can be given, is answered or refused under a 1 GB heap", async () => {
  const rows = [];
  for await (const row of oversizedCalls("counts")) rows.push(row);
  expect(rows.filter(({ outcome }) => outcome.startsWith("failed"))).toEqual([]);
  expect(rows).toContainEqual(
    expect.objectContaining({ name: "wmwTest", call: "resamples: 1e12", outcome: "refused" }),
  );
});
