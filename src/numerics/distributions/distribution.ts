import { demandNumber, demandProbability } from "../parameters.js";

/** A family of distributions. Its parameters follow the first argument: `studentT.sf(2.1, 14)`. */
export interface Distribution<Parameters extends unknown[]> {
  /** The density, or the probability mass of a count. */
  pdf(x: number, ...parameters: Parameters): number;
  /** P(X ≤ x). */
  cdf(x: number, ...parameters: Parameters): number;
  /** P(X > x), accurate however small it is. */
  sf(x: number, ...parameters: Parameters): number;
  /** The smallest x with P(X ≤ x) ≥ p. */
  quantile(p: number, ...parameters: Parameters): number;
  /** The smallest x with P(X > x) ≤ p: the critical value at level p. */
  upperQuantile(p: number, ...parameters: Parameters): number;
}

/** A family's formulas, which may assume valid arguments. `upper` asks for the upper tail. */
interface Formulas<Parameters extends unknown[]> {
  check(...parameters: Parameters): void;
  density(x: number, ...parameters: Parameters): number;
  tail(x: number, upper: boolean, ...parameters: Parameters): number;
  inverse(p: number, upper: boolean, ...parameters: Parameters): number;
}

/** Puts the argument checks in front of a family's formulas. */
export function distribution<Parameters extends unknown[]>(formulas: Formulas<Parameters>): Distribution<Parameters> {
  const tail = (x: number, upper: boolean, parameters: Parameters): number => {
    demandNumber("x", x);
    formulas.check(...parameters);
    return Number.isFinite(x) ? formulas.tail(x, upper, ...parameters) : Number(x < 0 === upper);
  };
  const inverse = (p: number, upper: boolean, parameters: Parameters): number => {
    demandProbability("p", p);
    formulas.check(...parameters);
    return formulas.inverse(p, upper, ...parameters);
  };
  return {
    pdf(x, ...parameters) {
      demandNumber("x", x);
      formulas.check(...parameters);
      return Number.isFinite(x) ? formulas.density(x, ...parameters) : 0;
    },
    cdf: (x, ...parameters) => tail(x, false, parameters),
    sf: (x, ...parameters) => tail(x, true, parameters),
    quantile: (p, ...parameters) => inverse(p, false, parameters),
    upperQuantile: (p, ...parameters) => inverse(p, true, parameters),
  };
}
