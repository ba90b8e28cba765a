import { describeValue, plural } from "../../../inference/format.js";
import { asLabels, asVector, type Label, type LabelsLike, type VectorLike } from "../../../inference/input.js";
import { TwosampleError } from "../../../numerics/error.js";

export interface GroupedClusters {
  /** One row per cluster, in order of first appearance. A missing value is null. */
  x: (number | null)[][];
  y: (number | null)[][];
  /** The labels of x and of y: x is the group that appears first. */
  groups: Label[];
  /** The labels of the rows of x, and of those of y. */
  clusters: Label[][];
}

/**
 * Turns a table with one row per observation into the two groups of clusters that the clustered rank tests take.
 * There must be two groups, and no cluster may lie in both.
 *
 * @example groupClusters([5, 6, 4, 7, 9], ["a", "a", "b", "c", "d"], ["old", "old", "old", "new", "new"]).x
 */
export function groupClusters(values: VectorLike, clusters: LabelsLike, groups: LabelsLike): GroupedClusters {
  const numbers = asVector(values, "values", { allowMissing: true, allowInfinite: true });
  const [cluster, group] = [asLabels(clusters, "clusters"), asLabels(groups, "groups")];
  if (cluster.codes.length !== numbers.length || group.codes.length !== numbers.length) {
    throw new TwosampleError(
      `values, clusters and groups have ${numbers.length}, ${cluster.codes.length} and ${group.codes.length} entries. ` +
        "Give each one entry per observation.",
    );
  }
  if (group.levels.length !== 2) {
    throw new TwosampleError(
      `groups has ${plural(group.levels.length, "distinct label")}. Keep the rows of two groups.`,
    );
  }
  if (numbers.every(Number.isNaN)) throw new TwosampleError("All values are missing. Check the column.");

  const rows = cluster.levels.map((label) => ({ label, group: -1, values: [] as (number | null)[] }));
  numbers.forEach((value, i) => {
    const row = rows[cluster.codes[i]];
    if (row.values.length > 0 && row.group !== group.codes[i]) {
      throw new TwosampleError(
        `The cluster ${describeValue(row.label)} is in both groups, and these tests need each cluster wholly in one. ` +
          "If the numbering only restarts in each group, give the clusters distinct labels.",
      );
    }
    row.group = group.codes[i];
    row.values.push(Number.isNaN(value) ? null : value);
  });
  const split = [0, 1].map((g) => rows.filter((row) => row.group === g));
  const [x, y] = split.map((part) => part.map((row) => row.values));
  return { x, y, groups: group.levels, clusters: split.map((part) => part.map((row) => row.label)) };
}
