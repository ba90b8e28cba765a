import { TwosampleError } from "../../../../numerics/error.js";
import { sum } from "../../../../numerics/summary.js";
import type { Outcome } from "../outcome.js";
import { pooledProportion, type LitterDetails, type Litters } from "./litters.js";

/** Pearson's test on counts divided by a design effect: each group's own, or one pooled value. Section 4.3.4. */
export function raoScottTest(groups: Litters[], isPooled: boolean): Outcome<LitterDetails> {
  const [x, y] = groups;
  const designEffects = groups.map(designEffect);
  const divisors = isPooled ? groups.map(() => pooledEffect(groups, designEffects)) : designEffects;
  const [xSize, ySize] = groups.map(({ totalSize }, g) => totalSize / divisors[g]);
  const nullProportion = (xSize * x.proportion + ySize * y.proportion) / (xSize + ySize);
  const root = (x.proportion - y.proportion) / Math.sqrt(binomialVariance(nullProportion) * (1 / xSize + 1 / ySize));
  return { root, details: { nullProportion, designEffects }, warnings: [] };
}

function designEffect({ name, affected, sizes, totalSize, proportion }: Litters): number {
  if (sizes.every((size, j) => affected[j] / size === proportion)) {
    throw new TwosampleError(
      `Every litter in ${name} has the same proportion affected, so its design effect cannot be estimated. ` +
        'Use the method "likelihood-ratio".',
    );
  }
  const squares = sum(sizes.map((size, j) => (affected[j] - size * proportion) ** 2));
  return (sizes.length * squares) / ((sizes.length - 1) * totalSize * binomialVariance(proportion));
}

function pooledEffect(groups: Litters[], effects: number[]): number {
  const everyone = groups[0].totalSize + groups[1].totalSize;
  const terms = groups.map(
    (group, g) => (1 - group.totalSize / everyone) * binomialVariance(group.proportion) * effects[g],
  );
  return sum(terms) / binomialVariance(pooledProportion(groups));
}

function binomialVariance(proportion: number): number {
  return proportion * (1 - proportion);
}
