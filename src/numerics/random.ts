import { type BitState, manyBelow, nextBelow, nextBits, nextUniform, seededState, TWO_32 } from "./bits.js";
import {
  demand,
  demandCount,
  demandDf,
  demandFinite,
  demandNonNegative,
  demandPositive,
  demandProbability,
} from "./parameters.js";
import { nextBeta, nextBinomial, nextGamma, nextNormal, nextPoisson } from "./variates.js";

/** The seed of every randomised procedure that is not given one. */
export const DEFAULT_SEED = 1;

/**
 * A seeded source of random numbers. Each pair of a seed and a stream gives its own independent sequence,
 * so replicate i of a study can use stream i on whichever thread runs it. Not for cryptography.
 *
 * @example new Random(7).vector(20, (random) => random.normal(0, 2))
 */
export class Random {
  private readonly state: BitState;

  constructor(seed: number = DEFAULT_SEED, stream = 0) {
    demand(Number.isSafeInteger(seed), "seed", "a whole number", seed);
    demand(Number.isSafeInteger(stream), "stream", "a whole number", stream);
    this.state = seededState(seed, stream);
  }

  /** Uniform between `lower` and `upper`; by default strictly between 0 and 1. */
  uniform(lower = 0, upper = 1): number {
    demandFinite("lower", lower);
    demand(Number.isFinite(upper) && upper >= lower, "upper", "finite and at least lower", upper);
    return lower + (upper - lower) * nextUniform(this.state);
  }

  /** One of 0, 1, ..., n - 1, each equally likely. */
  integer(n: number): number {
    demand(Number.isInteger(n) && n >= 1 && n <= TWO_32, "n", "a whole number from 1 to 2^32", n);
    return nextBelow(this.state, n);
  }

  /** -1 or 1, each equally likely. */
  sign(): number {
    return (nextBits(this.state) >> 31) | 1;
  }

  /** Draws a seed to hand to a randomised test. */
  seed(): number {
    return Math.floor(nextUniform(this.state) * 2 ** 52);
  }

  /** Puts `values` in random order, in place, and returns them. */
  shuffle<Values extends { length: number; [index: number]: unknown }>(values: Values): Values {
    const last = values.length - 1;
    const partners = manyBelow(this.state, last, last + 1, 1);
    for (let i = last; i > 0; i--) {
      const j = partners[last - i];
      const held = values[i];
      values[i] = values[j];
      values[j] = held;
    }
    return values;
  }

  /** `k` different indices below `n`, in random order. Time and memory O(k). */
  sample(n: number, k: number): number[] {
    demandCount("n", n);
    demand(Number.isInteger(k) && k >= 0 && k <= n, "k", "a whole number from 0 to n", k);
    const moved = new Map<number, number>();
    return this.vector(k, (_, i) => {
      const j = i + this.integer(n - i);
      const chosen = moved.get(j) ?? j;
      moved.set(j, moved.get(i) ?? i);
      return chosen;
    });
  }

  normal(mean = 0, sd = 1): number {
    demandFinite("mean", mean);
    demandNonNegative("sd", sd);
    return mean + sd * nextNormal(this.state);
  }

  logistic(location = 0, scale = 1): number {
    demandFinite("location", location);
    demandNonNegative("scale", scale);
    const u = nextUniform(this.state);
    return location + scale * Math.log(u / (1 - u));
  }

  /** The double exponential distribution, with variance 2 × scale². */
  laplace(location = 0, scale = 1): number {
    demandFinite("location", location);
    demandNonNegative("scale", scale);
    return location + scale * this.sign() * this.exponential();
  }

  /** Its mean is 1 / rate. */
  exponential(rate = 1): number {
    demandPositive("rate", rate);
    return -Math.log(nextUniform(this.state)) / rate;
  }

  /** Its mean is shape × scale. */
  gamma(shape: number, scale = 1): number {
    demandPositive("shape", shape);
    demandPositive("scale", scale);
    return scale * nextGamma(this.state, shape);
  }

  chiSquared(df: number): number {
    demandPositive("df", df);
    return 2 * nextGamma(this.state, df / 2);
  }

  beta(a: number, b: number): number {
    demandPositive("a", a);
    demandPositive("b", b);
    return nextBeta(this.state, a, b);
  }

  /** Student's t: Cauchy with one degree of freedom, normal with infinitely many. */
  t(df: number): number {
    demandDf("df", df);
    const z = nextNormal(this.state);
    return df === Infinity ? z : z / Math.sqrt(this.chiSquared(df) / df);
  }

  /** The number of successes in `n` trials. */
  binomial(n: number, p: number): number {
    demandCount("n", n);
    demandProbability("p", p);
    return nextBinomial(this.state, n, p);
  }

  poisson(mean: number): number {
    demandNonNegative("mean", mean);
    return nextPoisson(this.state, mean);
  }

  /** An index into `weights`, with probability in proportion to its weight. */
  categorical(weights: ArrayLike<number>): number {
    let total = 0;
    for (let i = 0; i < weights.length; i++) {
      demandNonNegative("Each weight", weights[i]);
      total += weights[i];
    }
    demandPositive("The sum of the weights", total);
    const target = total * nextUniform(this.state);
    let index = 0;
    for (let sum = weights[0]; sum < target; sum += weights[index]) index++;
    return index;
  }

  /** The results of `n` calls of `draw`. */
  vector<Value = number>(n: number, draw: (random: Random, index: number) => Value): Value[] {
    demandCount("n", n);
    demand(typeof draw === "function", "draw", "a function, such as () => random.normal()", draw);
    const values: Value[] = [];
    for (let i = 0; i < n; i++) values.push(draw(this, i));
    return values;
  }
}
