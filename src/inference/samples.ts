import type { Dense } from "../numerics/dense.js";
import { TwosampleError } from "../numerics/error.js";
import { plural } from "./format.js";
import { asList, asMatrix, asVector, requireAtLeast } from "./input.js";
import type { MatrixLike, MatrixRules, VectorLike } from "./input.js";

export interface SampleRules {
  /** The fewest values that a sample may have once missing ones are dropped; 1 by default. */
  minSize?: number;
  allowInfinite?: boolean;
}

/** A univariate sample without its missing values, and a warning that counts them. */
export function oneSample(
  value: VectorLike,
  name: string,
  { minSize = 1, allowInfinite }: SampleRules = {},
): { values: Float64Array; warnings: string[] } {
  const all = asVector(value, name, { allowMissing: true, allowInfinite });
  let kept = 0;
  for (let i = 0; i < all.length; i++) if (!Number.isNaN(all[i])) all[kept++] = all[i];
  const dropped = all.length - kept;
  requireAtLeast(kept, minSize, name, dropped > 0 ? "non-missing value" : "value");
  if (dropped === 0) return { values: all, warnings: [] };
  return { values: all.subarray(0, kept), warnings: [`Dropped ${plural(dropped, "missing value")} from ${name}.`] };
}

export function twoSamples(
  x: VectorLike,
  y: VectorLike,
  rules: SampleRules = {},
): { x: Float64Array; y: Float64Array; warnings: string[] } {
  const [first, second] = [oneSample(x, "x", rules), oneSample(y, "y", rules)];
  return { x: first.values, y: second.values, warnings: [...first.warnings, ...second.warnings] };
}

/** Several univariate samples; at least two unless `minGroups` says otherwise. */
export function severalSamples(
  groups: readonly VectorLike[],
  { name = "groups", minGroups = 2, ...rules }: SampleRules & { name?: string; minGroups?: number } = {},
): { groups: Float64Array[]; warnings: string[] } {
  const samples = groupList(groups, name, minGroups).map((group, g) => oneSample(group, `${name}[${g}]`, rules));
  return { groups: samples.map(({ values }) => values), warnings: samples.flatMap(({ warnings }) => warnings) };
}

/** Two multivariate samples with the same columns. */
export function twoMatrices(x: MatrixLike, y: MatrixLike, rules: MatrixRules = {}): { x: Dense; y: Dense } {
  const [first, second] = sameColumns([x, y], ["x", "y"], rules);
  return { x: first, y: second };
}

/** Several multivariate samples with the same columns; at least two unless `minGroups` says otherwise. */
export function severalMatrices(
  groups: readonly MatrixLike[],
  { name = "groups", minGroups = 2, ...rules }: MatrixRules & { name?: string; minGroups?: number } = {},
): Dense[] {
  const list = groupList(groups, name, minGroups);
  const names = list.map((_, g) => `${name}[${g}]`);
  return sameColumns(list, names, rules);
}

function groupList<Group>(groups: readonly Group[], name: string, minGroups: number): Group[] {
  const list = asList(groups, name, "an array with one entry per group");
  requireAtLeast(list.length, minGroups, name, "group");
  return Array.from(list) as Group[];
}

/** Matrices with the same columns, for arguments that have other names than x and y. */
export function sameColumns(values: MatrixLike[], names: string[], rules: MatrixRules): Dense[] {
  const matrices = values.map((value, g) => asMatrix(value, names[g], rules));
  const odd = matrices.findIndex(({ columns }) => columns !== matrices[0].columns);
  if (odd >= 0) {
    throw new TwosampleError(
      `${names[odd]} has ${plural(matrices[odd].columns, "column")} but ${names[0]} has ${matrices[0].columns}. ` +
        "Rows are observations, and every group needs the same variables.",
    );
  }
  requireSameNames(values, names);
  return matrices;
}

/** Columns are matched by position, which would silently pair different variables of two data frames. */
function requireSameNames(values: MatrixLike[], names: string[]): void {
  const headers = values.map((value) => (value as { columns?: unknown }).columns);
  const first = headers[0];
  if (!Array.isArray(first)) return;
  headers.forEach((header, g) => {
    if (!Array.isArray(header) || !header.every((column) => first.includes(column))) return;
    if (header.some((column, j) => column !== first[j])) {
      throw new TwosampleError(`${names[g]} has the columns of ${names[0]} in another order. Put them in one order.`);
    }
  });
}
