import { plural } from "../../../../inference/format.js";
import { asMatrix, type MatrixLike } from "../../../../inference/input.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { sum } from "../../../../numerics/summary.js";

/** One group of clustered yes-or-no responses. */
export interface Litters {
  name: string;
  affected: number[];
  sizes: number[];
  largest: number;
  totalAffected: number;
  totalSize: number;
  /** The share of all individuals that are affected. */
  proportion: number;
}

/** Checks a matrix with one row [affected, size] for each litter. */
export function readLitters(value: MatrixLike, name: string): Litters {
  const { rows, columns, data } = asMatrix(value, name, { minRows: 2 });
  if (columns !== 2) {
    throw new TwosampleError(
      `${name} has ${plural(columns, "column")}. Give one row [affected, size] for each litter.`,
    );
  }
  const affected: number[] = [];
  const sizes: number[] = [];
  for (let i = 0; i < rows; i++) {
    const [count, size] = [data[2 * i], data[2 * i + 1]];
    if (!Number.isSafeInteger(count) || !Number.isSafeInteger(size) || count < 0 || count > size || size < 1) {
      throw new TwosampleError(
        `${name}: row ${i} is [${count}, ${size}]. A row is [affected, size]: whole numbers, ` +
          "with size at least 1 and affected from 0 to size.",
      );
    }
    affected.push(count);
    sizes.push(size);
  }
  const [totalAffected, totalSize] = [sum(affected), sum(sizes)];
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return { name, affected, sizes, largest, totalAffected, totalSize, proportion: totalAffected / totalSize };
}

export function pooledProportion([x, y]: Litters[]): number {
  return (x.totalAffected + y.totalAffected) / (x.totalSize + y.totalSize);
}

/** Whether nobody is affected, or everybody. */
export function isUniform(proportion: number): boolean {
  return proportion === 0 || proportion === 1;
}

export function singletonWarning({ name, largest }: Litters): string[] {
  return largest > 1
    ? []
    : [`Every litter in ${name} has size 1, so its dispersion cannot be estimated and is set to 0.`];
}

/** Pairs are in the order x, y. */
export interface LitterDetails {
  /** The estimate of the common proportion that the method uses. */
  nullProportion: number;
  /** The correlations within litters under the null hypothesis; not in the Rao-Scott tests. */
  nullDispersions?: number[];
  /** The separate fits, in the likelihood ratio test. */
  proportions?: number[];
  dispersions?: number[];
  /** In the Rao-Scott tests, the variance of each proportion over its binomial variance. */
  designEffects?: number[];
}
