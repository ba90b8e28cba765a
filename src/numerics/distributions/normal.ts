import { demandFinite, demandNumber, demandPositive, demandProbability } from "../parameters.js";
import { LOG_ROOT_TWO_PI, polynomial } from "../special.js";
import type { Distribution } from "./distribution.js";

type Parameters = [mean?: number, sd?: number];

export interface NormalDistribution extends Distribution<Parameters> {
  /** log P(X > x), which stays finite long after P(X > x) underflows. */
  logSf(x: number, ...parameters: Parameters): number;
}

/** The normal distribution, standard unless given a mean and a standard deviation. */
export const normal: NormalDistribution = {
  pdf: (x, mean = 0, sd = 1) => Math.exp(-0.5 * standardise(x, mean, sd) ** 2 - LOG_ROOT_TWO_PI) / sd,
  cdf: (x, mean = 0, sd = 1) => upperTail(-standardise(x, mean, sd)),
  sf: (x, mean = 0, sd = 1) => upperTail(standardise(x, mean, sd)),
  logSf(x, mean = 0, sd = 1) {
    const z = standardise(x, mean, sd);
    return z > CENTRE ? Math.log(scaledTail(z)) - 0.5 * z * z : Math.log1p(-upperTail(-z));
  },
  quantile: (p, mean = 0, sd = 1) => checkedMean(mean, sd) + sd * standardQuantile(p),
  upperQuantile: (p, mean = 0, sd = 1) => checkedMean(mean, sd) - sd * standardQuantile(p),
};

function checkedMean(mean: number, sd: number): number {
  demandFinite("mean", mean);
  demandPositive("sd", sd);
  return mean;
}

function standardise(x: number, mean: number, sd: number): number {
  demandNumber("x", x);
  return (x - checkedMean(mean, sd)) / sd;
}

// Cody's (1969) rational approximations, on three ranges of z.
const CENTRE = 0.67448975;
const CENTRE_TOP = [0.06568233791820745, 2.2352520354606837, 161.02823106855587, 1067.6894854603709, 18154.98125334356];
const CENTRE_BOTTOM = [1, 47.202581904688245, 976.0985517377767, 10260.932208618979, 45507.78933502673];
const MIDDLE_TOP = [
  1.0765576773720192e-8, 0.39894151208813466, 8.883149794388377, 93.50665613217785, 597.2702763948002,
  2494.5375852903726, 6848.190450536283, 11602.65143764735, 9842.714838383978,
];
const MIDDLE_BOTTOM = [
  1, 22.266688044328117, 235.387901782625, 1519.3775994075547, 6485.558298266761, 18615.571640885097, 34900.95272114598,
  38912.00328609327, 19685.429676859992,
];
const FAR_TOP = [
  0.023073441764940174, 0.215898534057957, 0.12740116116024736, 0.022235277870649807, 0.0014216191932278934,
  2.9112874951168793e-5,
];
const FAR_BOTTOM = [
  1, 1.284260096144911, 0.4682382124808651, 0.06598813786892856, 0.0037823963320275824, 7.297515550839662e-5,
];

function upperTail(z: number): number {
  const size = Math.abs(z);
  if (size <= CENTRE) return 0.5 - (z * polynomial(CENTRE_TOP, z * z)) / polynomial(CENTRE_BOTTOM, z * z);
  const tail = Math.exp(-0.5 * z * z) * scaledTail(size);
  return z > 0 ? tail : 1 - tail;
}

/** P(Z > z) exp(z² / 2), beyond the centre. */
function scaledTail(z: number): number {
  if (z * z <= 32) return polynomial(MIDDLE_TOP, z) / polynomial(MIDDLE_BOTTOM, z);
  const s = 1 / (z * z);
  return (0.3989422804014327 - (s * polynomial(FAR_TOP, s)) / polynomial(FAR_BOTTOM, s)) / z;
}

// Wichura's (1988) rational approximations, on three ranges of p.
const INNER_TOP = [
  2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987, 13731.69376550946, 1971.5909503065513,
  133.14166789178438, 3.3871328727963665,
];
const INNER_BOTTOM = [
  5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597, 5394.196021424751, 687.1870074920579,
  42.31333070160091, 1,
];
const OUTER_TOP = [
  7.745450142783414e-4, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684, 3.6478483247632045,
  5.769497221460691, 4.630337846156546, 1.4234371107496835,
];
const OUTER_BOTTOM = [
  1.0507500716444169e-9, 5.475938084995345e-4, 0.015198666563616457, 0.14810397642748008, 0.6897673349851,
  1.6763848301838038, 2.053191626637759, 1,
];
const EXTREME_TOP = [
  2.0103343992922881e-7, 2.7115555687434876e-5, 0.0012426609473880784, 0.026532189526576124, 0.29656057182850487,
  1.7848265399172913, 5.463784911164114, 6.657904643501103,
];
const EXTREME_BOTTOM = [
  2.0442631033899397e-15, 1.421511758316446e-7, 1.8463183175100548e-5, 7.868691311456133e-4, 0.014875361290850615,
  0.1369298809227358, 0.599832206555888, 1,
];

function standardQuantile(p: number): number {
  demandProbability("p", p);
  const offset = p - 0.5;
  if (Math.abs(offset) <= 0.425) {
    const r = 0.180625 - offset * offset;
    return (offset * polynomial(INNER_TOP, r)) / polynomial(INNER_BOTTOM, r);
  }
  if (p === 0 || p === 1) return offset * Infinity;
  const r = Math.sqrt(-Math.log(Math.min(p, 1 - p)));
  const size =
    r <= 5
      ? polynomial(OUTER_TOP, r - 1.6) / polynomial(OUTER_BOTTOM, r - 1.6)
      : polynomial(EXTREME_TOP, r - 5) / polynomial(EXTREME_BOTTOM, r - 5);
  return offset < 0 ? -size : size;
}
