import { asList, asMatrix, requireAtLeast, type MatrixLike } from "../../../inference/input.js";
import { severalMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";

/** One or more groups of rows. Their columns must match unless `anyWidth` allows each its own. */
export function readGroups(groups: readonly MatrixLike[], minRows: number, anyWidth: boolean = false): Dense[] {
  const list = Array.from(asList(groups, "groups", "an array with one matrix per group")) as MatrixLike[];
  requireAtLeast(list.length, 1, "groups", "group");
  if (!anyWidth) return severalMatrices(list, { minGroups: 1, minRows });
  return list.map((group, g) => asMatrix(group, `groups[${g}]`, { minRows }));
}

export function requireGroupCount(samples: readonly Dense[], allowed: readonly number[], what: string): void {
  if (allowed.includes(samples.length)) return;
  throw new TwosampleError(
    `${what} takes ${allowed.join(" or ")} group${allowed.at(-1) === 1 ? "" : "s"}, but there are ` +
      `${samples.length}. groups is an array of matrices: write one sample as [x].`,
  );
}

/** Refuses a hypothesis object that has not exactly the required keys and some of the optional ones. */
export function requireKeys(hypothesis: object, keys: readonly string[], optional: readonly string[] = []): void {
  const given = Object.keys(hypothesis);
  const known = [...keys, ...optional];
  if (keys.every((key) => given.includes(key)) && given.every((key) => known.includes(key))) return;
  const found = Array.isArray(hypothesis) ? "is an array" : `has { ${given.join(", ")} }`;
  throw new TwosampleError(`hypothesis must be a name or have the form { ${known.join(", ")} }, but ${found}.`);
}
