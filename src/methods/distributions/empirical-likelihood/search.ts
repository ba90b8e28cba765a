import { plural } from "../../../inference/format.js";
import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, either, numeric, structure, type SettingsOf } from "../../../inference/options.js";
import { seed } from "../../../inference/common-options.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { Random } from "../../../numerics/random.js";
import { exactLegs, givenLegs, whitenedLegs } from "./legs.js";
import type { Leg } from "./walk.js";

export const searchOptions = {
  search: choice(
    ["auto", "exact", "random"],
    'How to maximise over directions. "auto" is exact for up to two variables, and for three in a small lone statistic.',
  ),
  directions: either(
    numeric(1000, { integer: true, min: 1, max: 1_000_000 }, "How many directions a random search tries."),
    structure<MatrixLike>("a matrix", "A matrix gives the directions to use, one a row."),
  ),
  seed,
};

export type SearchSettings = SettingsOf<typeof searchOptions>;

/** A way to choose directions, fixed before the data so that the null distribution can use the same. */
export interface Search {
  kind: "exact" | "random" | "given";
  dimension: number;
  /** `pairs` lists the pairs of rows whose order matters. */
  legs(pooled: Dense, pairs: () => Iterable<[number, number]>): Iterable<Leg>;
  /** About how many steps a statistic takes on `rows` rows, if each change of order costs `windows` steps. */
  work(rows: number, pairs: number, windows: number): number;
}

/** About a minute's work. */
const MAX_WORK = 2e10;
const MAX_SWEPT_ROWS = 4000;
const MAX_DRAWS = 1e7;
const DIRECTION_STREAM = 1;

export function planSearch(
  { search, directions, seed }: SearchSettings,
  dimension: number,
  isExactIn3: boolean,
): Search {
  const fixedWork =
    (count: number): Search["work"] =>
    (rows, _, windows) =>
      count * rows * (dimension + windows + 30);
  if (typeof directions !== "number") {
    const given = asMatrix(directions, "directions");
    if (given.columns !== dimension) {
      throw new TwosampleError(`Each row of directions needs ${plural(dimension, "value")}, but has ${given.columns}.`);
    }
    if (search !== "auto")
      throw new TwosampleError("A matrix of directions leaves nothing to search. Leave out search.");
    return { kind: "given", dimension, legs: (pooled) => givenLegs(pooled, given), work: fixedWork(given.rows) };
  }
  if (
    dimension === 1 ||
    search === "exact" ||
    (search === "auto" && (dimension === 2 || (dimension === 3 && isExactIn3)))
  ) {
    return { kind: "exact", dimension, legs: exactLegs, work: dimension === 1 ? fixedWork(1) : sweepWork(dimension) };
  }
  requireWithinLimit(
    directions * dimension,
    MAX_DRAWS,
    "Directions times variables",
    "Use fewer directions, or mmdTest.",
  );
  const random = new Random(seed, DIRECTION_STREAM);
  const draws = dense(directions, dimension);
  draws.data.forEach((_, at) => (draws.data[at] = random.normal()));
  return { kind: "random", dimension, legs: (pooled) => whitenedLegs(pooled, draws), work: fixedWork(directions) };
}

export function requireFeasible(work: number, { kind, dimension }: Search): void {
  const other = kind === "exact" && dimension > 1 ? 'search: "random"' : "fewer directions";
  requireWithinLimit(
    work,
    MAX_WORK,
    "Steps of the search over directions",
    `Use ${other}, fewer resamples, or mmdTest.`,
  );
}

export function searchWarnings({ kind, dimension }: Search, rows: number): string[] {
  return [
    ...(kind === "random"
      ? ["The directions were searched at random, so the statistic is a lower bound for the maximum."]
      : []),
    ...(kind !== "given" && dimension > 2 && dimension >= rows / 2
      ? [
          "With this many variables for the rows, some projection separates almost any two groups, and the test has little power.",
        ]
      : []),
  ];
}

/** The pairs of rows with different labels. */
export function* pairsAcross(labels: ArrayLike<number>): Iterable<[number, number]> {
  for (let i = 0; i < labels.length; i++) {
    for (let j = i + 1; j < labels.length; j++) if (labels[i] !== labels[j]) yield [i, j];
  }
}

function sweepWork(dimension: number): Search["work"] {
  return (rows, pairs, windows) => {
    requireWithinLimit(rows, MAX_SWEPT_ROWS, "Rows in an exact search", 'Use search: "random", or mmdTest.');
    return (2 * pairs) ** (dimension - 2) * (10 * rows * rows + 4 * pairs * windows);
  };
}
