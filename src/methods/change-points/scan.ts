import { alpha, seed } from "../../inference/common-options.js";
import { requireWithinLimit } from "../../inference/limits.js";
import { choice, numeric, type SettingsOf } from "../../inference/options.js";
import { TwosampleError } from "../../numerics/error.js";

export const scanOptions = {
  scan: choice(
    ["grid", "single", "full"],
    "Which adjacent segments to compare: those with ends at multiples of trim, the two sides of each split, or all.",
  ),
  trim: numeric(0.1, { min: 0, below: 0.5 }, "The shortest segment, as a share of the rows."),
  alpha,
  seed,
};

export type ScanSettings = SettingsOf<typeof scanOptions>;

/** Pairs of adjacent segments: the triple (a, b, c) compares rows [a, b) with rows [b, c). */
export interface Scan {
  kind: ScanSettings["scan"];
  /** The rows at which a segment can start or end, increasing from 0 to n. */
  boundaries: Int32Array;
  /** Three positions in `boundaries` for each triple, in dictionary order. */
  triples: Int32Array;
  size: number;
}

/** The pair of segments that differ most. */
export interface ChangePointDetails {
  start: number;
  /** The first row after the change, counting from 0: rows [start, changePoint) against [changePoint, end). */
  changePoint: number;
  end: number;
  /** How many pairs were compared. */
  scanSize: number;
}

const MAX_TRIPLES = 1e7;
/** About a minute's arithmetic. */
const MAX_STEPS = 2e10;
/** Without it, 90 × 0.7 rounds down to 62. */
const SLACK = 1e-9;
const COARSER = 'Use scan "grid", with a trim of 0.05 or more.';

/** The sets of equations 2.7 to 2.9 of Li and Xu, for n ≥ 4 rows. At most ten million triples. */
export function makeScan(n: number, { scan, trim }: Pick<ScanSettings, "scan" | "trim">): Scan {
  const shortest = Math.max(1, boundary(n, trim));
  switch (scan) {
    case "single": {
      const size = Math.min(boundary(n, 1 - trim), n - 1) - shortest + 1;
      const triples = allocateTriples(size);
      for (let t = 0; t < size; t++) {
        triples[3 * t + 1] = t + 1;
        triples[3 * t + 2] = size + 1;
      }
      const boundaries = new Int32Array(size + 2).map((_, j) => (j === 0 ? 0 : j > size ? n : shortest + j - 1));
      return { kind: scan, boundaries, triples, size };
    }
    case "full": {
      const triples = allocateTriples(threeOf(n + 3 - 2 * shortest));
      return listTriples(scan, everyBoundary(n), triples, shortest, false);
    }
    case "grid":
      return gridScan(n, trim);
  }
}

/** Refuses a calibration that would take more than 2e10 steps in all. */
export function requireAffordable(stepsPerDraw: number, resamples: number): void {
  const instead = `Ask for fewer resamples, or scan less. ${COARSER}`;
  requireWithinLimit(stepsPerDraw * resamples, MAX_STEPS, "Steps to scan every resample", instead);
}

export function largest(values: Float64Array): number {
  let most = -Infinity;
  for (let t = 0; t < values.length; t++) if (values[t] > most) most = values[t];
  return most;
}

/** The first triple whose value is the largest, up to rounding. */
export function locate({ boundaries, triples, size }: Scan, values: Float64Array): ChangePointDetails {
  const most = largest(values);
  const at = 3 * values.findIndex((value) => value >= most - 1e-10 * Math.abs(most));
  const [start, changePoint, end] = [0, 1, 2].map((k) => boundaries[triples[at + k]]);
  return { start, changePoint, end, scanSize: size };
}

function gridScan(n: number, trim: number): Scan {
  if (trim === 0) throw new TwosampleError('trim is the spacing of scan "grid", so it must be above 0.');
  if (n * trim < 0.5) {
    const triples = allocateTriples(threeOf(n + 1));
    return listTriples("grid", everyBoundary(n), triples, 1, false);
  }
  const steps = Math.floor((1 + SLACK) / trim);
  requireWithinLimit(threeOf(steps / 2), MAX_TRIPLES, "Pairs of segments to compare", COARSER);
  const multiples = Array.from({ length: steps + 1 }, (_, j) => Math.min(n, boundary(n, j * trim)));
  if (steps * trim >= 1 - SLACK) multiples[steps] = n;
  // When trim does not divide 1, the stretch after its last multiple is too short to be a segment.
  const hasStub = multiples[steps] < n && multiples[steps] > multiples[steps - 1];
  const boundaries = Int32Array.from(new Set([...multiples, n]));
  const size = threeOf(boundaries.length) - (hasStub ? boundaries.length - 2 : 0);
  return listTriples("grid", boundaries, allocateTriples(size), 1, hasStub);
}

/** Fills `triples` with all whose positions are at least `gap` apart. */
function listTriples(
  kind: Scan["kind"],
  boundaries: Int32Array,
  triples: Int32Array,
  gap: number,
  hasStub: boolean,
): Scan {
  const count = boundaries.length;
  let at = 0;
  for (let i = 0; i < count; i++) {
    for (let j = i + gap; j < count - (hasStub ? 2 : 1); j++) {
      for (let k = j + gap; k < count; k++) {
        triples[at++] = i;
        triples[at++] = j;
        triples[at++] = k;
      }
    }
  }
  return { kind, boundaries, triples, size: at / 3 };
}

function allocateTriples(size: number): Int32Array {
  requireWithinLimit(size, MAX_TRIPLES, "Pairs of segments to compare", COARSER);
  return new Int32Array(3 * size);
}

function boundary(n: number, time: number): number {
  return Math.floor(n * time + SLACK);
}

function everyBoundary(n: number): Int32Array {
  return new Int32Array(n + 1).map((_, i) => i);
}

function threeOf(count: number): number {
  return (count * (count - 1) * (count - 2)) / 6;
}
