import { plural } from "../../../inference/format.js";
import { asList, asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { blockIndices, blockSizes, countsBelow, tieBlocks, type TieBlocks } from "../../../numerics/ranks.js";

/** One group's observations, cluster after cluster, each as the index of its tie block in the pooled sample. */
export interface ClusteredGroup {
  sizes: number[];
  blocks: Int32Array;
}

export interface ClusteredSamples {
  /** x, then y. */
  groups: ClusteredGroup[];
  pooled: TieBlocks;
  warnings: string[];
}

/** The fewest clusters a group for which Roy, Harrar and Konietschke (2019) recommend the approximations. */
const ADVISED_CLUSTERS = 7;

/** Reads two groups with one row per cluster, drops missing values and empty rows, and ranks the rest. */
export function clusteredSamples(x: MatrixLike, y: MatrixLike): ClusteredSamples {
  const warnings: string[] = [];
  const read = [readClusters(x, "x", warnings), readClusters(y, "y", warnings)];
  const pooled = tieBlocks(read[0].values, read[1].values);
  const groups = read.map(({ sizes, values }) => ({ sizes, blocks: blockIndices(values, pooled.values) }));
  return { groups, pooled, warnings };
}

export function fewClustersWarnings({ groups }: ClusteredSamples): string[] {
  if (groups.every(({ sizes }) => sizes.length >= ADVISED_CLUSTERS)) return [];
  return [`With fewer than ${ADVISED_CLUSTERS} clusters in a group, the approximate p-value is unreliable.`];
}

/** For each cluster, the sum over its observations of a score that depends on the tie block. */
export function clusterSums({ sizes, blocks }: ClusteredGroup, scores: Float64Array): number[] {
  let i = 0;
  return sizes.map((size) => {
    let total = 0;
    for (const end = i + size; i < end; i++) total += scores[blocks[i]];
    return total;
  });
}

/** For x and for y, each cluster's sum of pooled midranks. They are whole or half numbers, and exact. */
export function rankSums({ groups, pooled }: ClusteredSamples): number[][] {
  const midranks = countsBelow(blockSizes(pooled)).map((below) => below + 0.5);
  return groups.map((group) => clusterSums(group, midranks));
}

/** A group's placements. */
export interface ClusterPlacements {
  /** The mean placement in each cluster. */
  means: number[];
  /** Their weighted mean. That of y is the estimate of P(X < Y) + P(X = Y)/2. */
  centre: number;
}

/**
 * The placements of x among y and of y among x (equation 4), when a cluster's share of its group is proportional to
 * `weightOf` its size, and is divided equally among its observations.
 */
export function clusterPlacements(
  { groups, pooled }: ClusteredSamples,
  weightOf: (size: number) => number,
): ClusterPlacements[] {
  const distributions = groups.map(({ sizes, blocks }) => {
    const masses = new Float64Array(pooled.values.length);
    let [i, total] = [0, 0];
    for (const size of sizes) {
      const weight = weightOf(size);
      total += weight;
      for (const end = i + size; i < end; i++) masses[blocks[i]] += weight / size;
    }
    return { below: countsBelow(masses), total };
  });
  return groups.map((group, g) => {
    const { below, total } = distributions[1 - g];
    const means = clusterSums(group, below).map((placed, k) => placed / (group.sizes[k] * total));
    const weighted = means.reduce((running, mean, k) => running + weightOf(group.sizes[k]) * mean, 0);
    return { means, centre: weighted / distributions[g].total };
  });
}

function readClusters(given: MatrixLike, name: string, warnings: string[]): { sizes: number[]; values: number[] } {
  const rows = asList(given, name, "an array with one row per cluster");
  const sizes: number[] = [];
  const values: number[] = [];
  let missing = 0;
  for (let k = 0; k < rows.length; k++) {
    // As elsewhere, a vector is one column: here, clusters of one.
    const row = (typeof rows[k] === "object" && rows[k] !== null ? rows[k] : [rows[k]]) as VectorLike;
    const cells = isNumberList(row) ? row : asVector(row, `${name}[${k}]`, { allowMissing: true, allowInfinite: true });
    const before = values.length;
    for (let i = 0; i < cells.length; i++) {
      if (Number.isNaN(cells[i])) missing++;
      else values.push(cells[i]);
    }
    if (values.length > before) sizes.push(values.length - before);
  }
  const empty = rows.length - sizes.length;
  requireAtLeast(sizes.length, 2, name, empty > 0 ? "non-empty cluster" : "cluster");
  if (missing > 0) warnings.push(`Dropped ${plural(missing, "missing value")} from ${name}.`);
  if (empty > 0) warnings.push(`Dropped ${plural(empty, "empty cluster")} from ${name}.`);
  return { sizes, values };
}

/** Such a row needs no copy, which for many small clusters would be most of the work. */
function isNumberList(row: unknown): row is number[] {
  if (!Array.isArray(row)) return false;
  for (let i = 0; i < row.length; i++) if (typeof row[i] !== "number") return false;
  return true;
}
