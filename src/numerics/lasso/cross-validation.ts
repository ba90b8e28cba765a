/** A penalty, with the grid that it was chosen from and the mean loss at each point; both are empty if it was given. */
export interface PenaltyChoice {
  lambda: number;
  lambdas: number[];
  cvErrors: number[];
}

export interface Fold {
  training: number[];
  heldOut: number[];
}

/** Row i is held out by fold i mod `count`. With fewer rows than that, each row is a fold. */
export function foldsOf(rows: number, count: number): Fold[] {
  const all = Array.from({ length: rows }, (_, i) => i);
  return all.slice(0, count).map((fold) => ({
    training: all.filter((i) => i % count !== fold),
    heldOut: all.filter((i) => i % count === fold),
  }));
}

/** A geometric sequence from `largest` down to `ratio` times it. */
export function penaltyGrid(largest: number, ratio: number, length: number): number[] {
  return Array.from({ length }, (_, k) => largest * ratio ** (k / (length - 1)));
}

/** The largest penalty at which the error is least. */
export function firstMinimum(lambdas: number[], cvErrors: number[]): PenaltyChoice {
  const best = cvErrors.reduce((least, error, k) => (error < cvErrors[least] ? k : least), 0);
  return { lambda: lambdas[best], lambdas: lambdas.slice(0, cvErrors.length), cvErrors };
}

export function givenPenalty(lambda: number): PenaltyChoice {
  return { lambda, lambdas: [], cvErrors: [] };
}
