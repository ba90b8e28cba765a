import { choice, numeric, type SettingsOf } from "../../../inference/options.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { largestSize } from "./signs.js";

export const kernelOptions = {
  kernel: choice(["linear", "polynomial"], "How two signs s and t are compared: by s·t, or by (s·t + offset)^degree."),
  offset: numeric(
    1,
    { min: 0 },
    "Of the polynomial kernel. Unless it is 0, the statistic is divided by offset^degree.",
  ),
  degree: numeric(1, { integer: true, min: 1 }, "Of the polynomial kernel."),
};

export type Kernel = SettingsOf<typeof kernelOptions>;

/**
 * A number for each pair of rows, and 0 on the diagonal. A high degree spreads them over more orders of magnitude than
 * a double can hold, so each is kept twice: as a share of the largest, for speed, and as a sign and a logarithm.
 */
export interface PairTable {
  shares: Dense;
  /** The logarithm of the largest size; −∞ if every entry is 0. */
  logUnit: number;
  /** Of the entry at this position in `shares.data`. */
  sign(at: number): number;
  logSize(at: number): number;
}

/** A number as its sign and the logarithm of its size. */
type Signed = [sign: number, log: number];

export function isLinear({ kernel, degree }: Kernel): boolean {
  return kernel === "linear" || degree === 1;
}

/** Zeroes, in place, the diagonal of the signs' Gram matrix and what is 0 but for rounding, so that ties stay ties. */
export function offDiagonalProducts(products: Dense): Dense {
  const { rows: n, data } = products;
  const lengths = new Float64Array(n).map((_, i) => Math.sqrt(data[i * n + i]));
  if (lengths.includes(Infinity)) throw new TwosampleError("The rows' inner products overflow. Use a larger unit.");
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      if (i === j || Math.abs(data[i * n + j]) <= 1e-14 * lengths[i] * lengths[j]) data[i * n + j] = 0;
    }
  }
  return products;
}

/** k(g) = (1 + g/a)ᵇ − 1, which is the paper's centred kernel over aᵇ; or gᵇ for a = 0. */
export function kernelTable(products: Dense, kernel: Kernel): PairTable {
  if (isLinear(kernel)) return linearTable(products, kernel.kernel === "linear" ? 1 : kernel.offset || 1);
  const atZero = power(0, kernel);
  return tabulate(products, (product) => difference(power(product, kernel), atZero));
}

/** k(g) − k(−g): what is lost when one of the two signs is reversed. */
export function reversalTable(products: Dense, kernel: Kernel): PairTable {
  return tabulate(products, (product) => difference(power(product, kernel), power(-product, kernel)));
}

function linearTable({ rows, data }: Dense, divisor: number): PairTable {
  const largest = largestSize(data);
  const shares = dense(rows, rows);
  if (largest > 0) for (let at = 0; at < data.length; at++) shares.data[at] = data[at] / largest;
  const logSize = (value: number): number => Math.log(Math.abs(value)) - Math.log(divisor);
  return { shares, logUnit: logSize(largest), sign: (at) => Math.sign(data[at]), logSize: (at) => logSize(data[at]) };
}

function tabulate({ rows: n, data }: Dense, entry: (product: number) => Signed): PairTable {
  const [signs, logs, shares] = [new Int8Array(n * n), new Float64Array(n * n).fill(-Infinity), dense(n, n)];
  let logUnit = -Infinity;
  for (let i = 0; i < n; i++) {
    for (let j = 0, at = i * n; j < i; j++, at++) {
      const [sign, log] = entry(data[at]);
      signs[at] = signs[j * n + i] = sign;
      logs[at] = logs[j * n + i] = log;
      logUnit = Math.max(logUnit, log);
    }
  }
  for (let at = 0; at < n * n; at++) if (signs[at] !== 0) shares.data[at] = signs[at] * Math.exp(logs[at] - logUnit);
  return { shares, logUnit, sign: (at) => signs[at], logSize: (at) => logs[at] };
}

function power(product: number, { offset, degree }: Kernel): Signed {
  const base = offset + product;
  const log = offset > 0 && base > 0 ? Math.log1p(product / offset) : Math.log(Math.abs(base) / (offset || 1));
  return [base < 0 && degree % 2 === 1 ? -1 : 1, degree * log];
}

function difference([sign, log]: Signed, [otherSign, otherLog]: Signed): Signed {
  const larger = Math.max(log, otherLog);
  if (larger === -Infinity || (sign === otherSign && log === otherLog)) return [0, -Infinity];
  const gap = -Math.abs(log - otherLog);
  if (sign !== otherSign) return [sign, larger + Math.log1p(Math.exp(gap))];
  return [log > otherLog ? sign : -sign, larger + Math.log(-Math.expm1(gap))];
}
