// One main procedure of each paper, on simulated data, with the complexity that its doc comment states.
import * as library from "twosample";
import { normalRows, normalValues } from "../workload.js";

/** A cost for n rows in all and p columns: one term or a sum's terms, each up to a constant of its own. */
export type Growth = (n: number, p: number) => number | number[];

export interface ScalingCase {
  name: string;
  n: number;
  /** Left out where the procedure fixes the number of columns. */
  p?: number;
  time: Growth;
  memory: Growth;
  /** Makes the input, and returns the call to time. */
  prepare(n: number, p: number): () => unknown;
}

type Rows = number[][];

const data: Growth = (n, p) => n * p;
const sorting: Growth = (n, p) => p * n * Math.log(n);
const pairs: Growth = (n) => n * n;
const smallerGram: Growth = (n, p) => n * p * Math.min(n, p);
const dataAndGram: Growth = (n, p) => [n * p, n * n];
const dataAndCovariance: Growth = (n, p) => [n * p, p * p];

// A term for the resamples or the grid is left out where it grows no faster than the one given.
export const CASES: ScalingCase[] = [
  { name: "01 wmwTest", n: 1400, time: sorting, memory: data, prepare: twoVectors((x, y) => library.wmwTest(x, y)) },
  {
    name: "02 groupSequentialRankTest",
    n: 648,
    time: sorting,
    memory: data,
    prepare: twoVectors((x, y) =>
      library.groupSequentialRankTest(x, y, { looks: [1, 2, 3].map((k) => [(k * x.length) / 3, (k * y.length) / 3]) }),
    ),
  },
  {
    name: "03 dattaSattenTest",
    n: 144,
    p: 2,
    time: (n, p) => n * p * Math.log(n * p),
    memory: data,
    prepare: twoMatrices(library.dattaSattenTest),
  },
  {
    name: "04 pseudoMedianTest",
    n: 30,
    time: pairs,
    memory: pairs,
    prepare: twoVectors((x, y) => library.pseudoMedianTest(x, y, { resamples: 999 })),
  },
  { name: "05 bootstrapMeanTest", n: 36, time: data, memory: data, prepare: twoVectors(library.bootstrapMeanTest) },
  {
    name: "06 weibullScalesTest",
    n: 20,
    time: sorting,
    memory: data,
    prepare: twoVectors((x, y) => library.weibullScalesTest(x.map(Math.exp), y.map(Math.exp))),
  },
  {
    name: "07 twoSamplePreferenceTest",
    n: 40,
    p: 5,
    time: sorting,
    memory: data,
    prepare: twoMatrices(library.twoSamplePreferenceTest),
  },
  {
    name: "08 covarianceHypothesisTest",
    n: 32,
    p: 6,
    time: (n, p) => smallerGram(n, entries(p)),
    memory: (n, p) => n * entries(p),
    prepare: twoMatrices((x, y) => library.covarianceHypothesisTest([x, y], { resamples: 1000 })),
  },
  { name: "09 ahmadTest", n: 84, p: 2308, time: smallerGram, memory: data, prepare: twoMatrices(library.ahmadTest) },
  { name: "10 unirepTest", n: 35, p: 365, time: smallerGram, memory: data, prepare: oneMatrix(library.unirepTest) },
  {
    name: "11 ridgeHotellingTest",
    n: 62,
    p: 2000,
    time: smallerGram,
    memory: data,
    prepare: twoMatrices(library.ridgeHotellingTest),
  },
  {
    name: "12 shrinkageManovaTest",
    n: 40,
    p: 120,
    time: smallerGram,
    memory: data,
    prepare: twoMatrices((x, y) => library.shrinkageManovaTest([x, y])),
  },
  {
    name: "13 ridgeChangePointTest",
    n: 200,
    p: 100,
    time: smallerGram,
    memory: data,
    prepare: oneMatrix((x) => library.ridgeChangePointTest(x, { scan: "single" })),
  },
  {
    name: "14 generalizedSignTest",
    n: 100,
    p: 784,
    time: (n, p) => n * n * p,
    memory: dataAndGram,
    prepare: twoMatrices(library.generalizedSignTest),
  },
  {
    name: "15 monotoneMle",
    n: 100,
    p: 5,
    time: (n, p) => [n * p * p, p ** 3],
    memory: dataAndCovariance,
    prepare: withDropout((x) => library.monotoneMle([x])),
  },
  {
    name: "16 littleMcarTest",
    n: 153,
    p: 6,
    time: (n, p) => [n * p * p, p ** 3],
    memory: dataAndCovariance,
    prepare: withDropout(library.littleMcarTest),
  },
  // The windows run from about m^0.6 to m/2 rows for a sample of m.
  {
    name: "17 dbelStatistic",
    n: 78,
    time: (n) => n * n * (n / 4 - (n / 2) ** 0.6),
    memory: pairs,
    prepare: (n) => twoMatrices(library.dbelStatistic)(n, 2),
  },
  {
    name: "18 mmdTest",
    n: 146,
    p: 9,
    time: (n, p) => [n * n * p, n ** 3],
    memory: dataAndGram,
    prepare: twoMatrices(library.mmdTest),
  },
  {
    name: "19 liChenCovarianceTest",
    n: 102,
    p: 6000,
    time: smallerGram,
    memory: data,
    prepare: twoMatrices(library.liChenCovarianceTest),
  },
  {
    name: "20 differentialRegressionTest",
    n: 122,
    p: 100,
    time: smallerGram,
    memory: data,
    prepare: twoRegressions((first, second) => library.differentialRegressionTest(first, second, { splits: 1 })),
  },
  // Subsets hold up to half as many predictors as the smaller group has rows.
  {
    name: "21 regressionHomogeneityTest",
    n: 82,
    p: 25,
    time: (n, p) => [n * p * Math.min(p, n / 4), Math.min(p, n / 4) ** 4],
    memory: dataAndCovariance,
    prepare: twoRegressions((first, second) =>
      library.regressionHomogeneityTest(first, second, { calibration: "bonferroni" }),
    ),
  },
  {
    name: "22 splitMeanTest",
    n: 1000,
    p: 3,
    time: data,
    memory: data,
    prepare: oneMatrix((x) => library.splitMeanTest(x, { repeats: 20 })),
  },
];

/** The distinct entries of a covariance matrix. */
function entries(p: number): number {
  return (p * (p + 1)) / 2;
}

function twoVectors(run: (x: number[], y: number[]) => unknown): ScalingCase["prepare"] {
  return (n) => {
    const [x, y] = [1, 2].map((seed) => normalValues(n / 2, seed));
    return () => run(x, y);
  };
}

function oneMatrix(run: (x: Rows) => unknown): ScalingCase["prepare"] {
  return (n, p) => {
    const x = normalRows(n, p, 1);
    return () => run(x);
  };
}

function twoMatrices(run: (x: Rows, y: Rows) => unknown): ScalingCase["prepare"] {
  return (n, p) => {
    const [x, y] = [1, 2].map((seed) => normalRows(n / 2, p, seed));
    return () => run(x, y);
  };
}

/** Every fifth row lacks its last two values. */
function withDropout(run: (x: Rows) => unknown): ScalingCase["prepare"] {
  return (n, p) => {
    const x = normalRows(n, p, 1).map((row, i) => (i % 5 === 0 ? row.fill(NaN, p - 2) : row));
    return () => run(x);
  };
}

/** The response is the sum of three predictors, and noise. */
function twoRegressions(run: (...groups: { x: Rows; y: number[] }[]) => unknown): ScalingCase["prepare"] {
  return (n, p) => {
    const groups = [1, 2].map((seed) => {
      const x = normalRows(n / 2, p, seed);
      return { x, y: normalValues(n / 2, seed + 2).map((noise, i) => x[i][0] + x[i][1] + x[i][2] + noise) };
    });
    return () => run(...groups);
  };
}
