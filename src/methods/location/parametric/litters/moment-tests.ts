import { formatNumber } from "../../../../inference/format.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { findRoot } from "../../../../numerics/roots.js";
import { deviance } from "../../../../numerics/special.js";
import { sum } from "../../../../numerics/summary.js";
import { cAlphaRoot, type AdjustedScore } from "../c-alpha.js";
import { limitWarning, MARGIN, solveDispersion, type Dispersion } from "../dispersion.js";
import type { Outcome } from "../outcome.js";
import { adjustedProportionScore } from "./information.js";
import { EDGE, HIGHEST_CORRELATION, lowestCorrelation, tabulateLitters } from "./likelihood.js";
import { pooledProportion, type LitterDetails, type Litters } from "./litters.js";

/** A quasi-likelihood needs only a positive variance, so its dispersion may pass 1; this ends the search. */
const HIGHEST_QUASI_DISPERSION = 1e6;

const CELLS = 100;

interface Settings {
  method: string;
  dfLoss: number | undefined;
  underdispersion: boolean;
}

/** The four C(α) tests whose estimates come from the first two moments: sections 4.2.3 and 4.3.1 to 4.3.3. */
export function momentTest(groups: Litters[], settings: Settings): Outcome<LitterDetails> {
  const scoreAt = (litters: Litters, at: number): number =>
    quasiScore(litters, at, dispersionAt(litters, at, settings).value).score;
  const nullProportion = nearestRoot((at) => scoreAt(groups[0], at) + scoreAt(groups[1], at), groups);
  const fits = groups.map((litters) => dispersionAt(litters, nullProportion, settings));
  const nullDispersions = fits.map(({ value }) => value);
  const scores = groups.map((litters, g) =>
    settings.method === "kleinman"
      ? adjustedProportionScore(tabulateLitters(litters), nullProportion, nullDispersions[g])
      : quasiScore(litters, nullProportion, nullDispersions[g]),
  );
  const warnings = groups.flatMap(({ name }, g) => {
    const whose = `${name} under the null hypothesis`;
    if (fits[g].isAtLimit || fits[g].value <= 1) return limitWarning(fits[g], whose);
    return [`The dispersion of ${whose} is ${formatNumber(fits[g].value)}, more than a correlation can be.`];
  });
  return { root: cAlphaRoot(scores), details: { nullProportion, nullDispersions }, warnings };
}

/** Equation 4.10 and its variance. It needs no adjusting: its mean is 0 whatever the dispersion. */
function quasiScore({ affected, sizes }: Litters, proportion: number, theta: number): AdjustedScore {
  let [score, information] = [0, 0];
  for (let j = 0; j < sizes.length; j++) {
    const weight = 1 / (proportion * (1 - proportion) * (1 + (sizes[j] - 1) * theta));
    score += weight * (affected[j] - sizes[j] * proportion);
    information += weight * sizes[j];
  }
  return { score, information };
}

function dispersionAt(litters: Litters, proportion: number, settings: Settings): Dispersion {
  const { largest } = litters;
  if (largest === 1) return { value: 0, isAtLimit: false };
  const [lowest, highest] =
    settings.method === "kleinman"
      ? [lowestCorrelation(largest, proportion), HIGHEST_CORRELATION]
      : [Math.min(0, MARGIN - 1 / (largest - 1)), HIGHEST_QUASI_DISPERSION];
  const equation = dispersionEquation(litters, proportion, settings);
  return solveDispersion(equation, settings.underdispersion ? lowest : 0, highest);
}

function dispersionEquation(litters: Litters, proportion: number, settings: Settings): (theta: number) => number {
  const { name, affected, sizes } = litters;
  if (settings.method === "extended-quasi") {
    const deviances = sizes.map(
      (n, j) => 2 * (deviance(affected[j], n * proportion) + deviance(n - affected[j], n * (1 - proportion))),
    );
    return (theta) => {
      let total = 0;
      for (let j = 0; j < sizes.length; j++) {
        const inflation = 1 + (sizes[j] - 1) * theta;
        total += ((sizes[j] - 1) * (deviances[j] - inflation)) / (inflation * inflation);
      }
      return total;
    };
  }
  const squares = sizes.map((n, j) => (affected[j] - n * proportion) ** 2 / (proportion * (1 - proportion)));
  if (settings.method === "quasi-srivastava-wu") {
    const estimate = (sum(squares) - litters.totalSize) / sum(sizes.map((n) => n * (n - 1)));
    return (theta) => estimate - theta;
  }
  // Equations 4.14 and 4.15 print individuals less litters as the target, but Pearson's statistic has a term a litter.
  const target = sizes.length - (settings.dfLoss ?? (settings.method === "kleinman" ? 0 : 1));
  if (target <= 0) throw new TwosampleError(`dfLoss must be less than the ${sizes.length} litters in ${name}.`);
  return (theta) => {
    let pearson = 0;
    for (let j = 0; j < sizes.length; j++) pearson += squares[j] / (sizes[j] * (1 + (sizes[j] - 1) * theta));
    return pearson - target;
  };
}

/** The root nearest the pooled proportion. Any root is a weighted mean of the litters' own proportions. */
function nearestRoot(equation: (at: number) => number, groups: Litters[]): number {
  const start = pooledProportion(groups);
  const shares = groups.flatMap(({ affected, sizes }) => sizes.map((size, j) => affected[j] / size));
  const step = (shares.reduce((a, b) => Math.max(a, b)) - shares.reduce((a, b) => Math.min(a, b))) / CELLS;
  const sign = Math.sign(equation(start));
  if (step === 0 || sign === 0) return start;
  const point = (cell: number): number => Math.min(1 - EDGE, Math.max(EDGE, start + cell * step));
  for (let cell = 1; cell <= CELLS; cell++) {
    const roots = [-1, 1]
      .filter((side) => Math.sign(equation(point(side * cell))) !== sign)
      .map((side) => findRoot(equation, point(side * (cell - 1)), point(side * cell), { tolerance: 1e-15 }));
    if (roots.length > 0) return roots.sort((a, b) => Math.abs(a - start) - Math.abs(b - start))[0];
  }
  throw new TwosampleError('No common proportion solves the moment equations. Use the method "likelihood-ratio".');
}
