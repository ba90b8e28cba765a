import type { MatrixLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, requireNumber, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { fisherF } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { modelOptions, modelTraces, type ModelTraces } from "./model.js";
import { sphericities, type Sphericities } from "./sphericity.js";

const METHODS = {
  "dual-adjusted": { field: "dualAdjusted", name: "adjusted dual estimate of ε (T2)" },
  dual: { field: "dual", name: "dual estimate of ε (T1)" },
  "greenhouse-geisser": { field: "greenhouseGeisser", name: "Greenhouse-Geisser ε" },
  "huynh-feldt": { field: "huynhFeldt", name: "Huynh-Feldt ε" },
  "huynh-feldt-lecoutre": { field: "huynhFeldtLecoutre", name: "Huynh-Feldt-Lecoutre ε" },
  uncorrected: { field: "uncorrected", name: "uncorrected" },
  "lower-bound": { field: "lowerBound", name: "lower bound of ε" },
} as const;

type Method = keyof typeof METHODS;

export const unirepOptions = {
  ...modelOptions,
  method: choice(
    Object.keys(METHODS) as Method[],
    'How the sphericity ε is found. "dual" can reject too often in tiny samples, and "dual-adjusted" too seldom.',
  ),
  groupCount: numeric(
    undefined,
    { integer: true, min: 1 },
    "The number of groups in the two Huynh-Feldt formulas. By default, the rank of the design.",
  ),
  epsilon: numeric(undefined, { above: 0, max: 1 }, "A known sphericity, at least 1/b, to use instead of any method."),
};

export type UnirepOptions = OptionsOf<typeof unirepOptions>;

/** `hypothesisDf`, `errorDf` and `dimension` are a, ν and b; the F distribution has abε and νbε degrees of freedom. */
export type UnirepResult = TestResult<
  { epsilon: number; epsilons: Sphericities; hypothesisDf: number; errorDf: number; dimension: number },
  { df: [number, number] }
>;

/**
 * The univariate approach to repeated measures, for any number of outcomes: Chi et al. (2012). Tests CBU = Θ₀ in the
 * model Y = XB + E, with one row of y per subject; by default, that every mean is 0. The errors should be roughly
 * normal, in one unit, with one covariance matrix. Time O(N·p·min(N, p)).
 *
 * @example unirepTest([[1, 2, 4], [2, 2, 5], [0, 3, 3], [4, 4, 3], [5, 3, 4], [3, 5, 2]], { withinContrast: "profile" })
 */
export function unirepTest(y: MatrixLike, options?: UnirepOptions): UnirepResult {
  const settings = readOptions(options, unirepOptions);
  const { method, epsilon: known } = settings;
  const traces = modelTraces(y, settings, 1);
  const { subjects, hypothesisDf, errorDf, dimension } = traces;
  const groupCount = requireNumber(settings.groupCount ?? subjects - errorDf, "groupCount", { max: subjects - 1 });
  if (known !== undefined && known * dimension < 1 - 1e-9) {
    throw new TwosampleError(
      `epsilon must be at least 1/${dimension}, one over the number of contrasts, but is ${known}.`,
    );
  }
  const epsilons = sphericities(traces, groupCount);
  const epsilon = dimension === 1 ? 1 : (known ?? epsilons[METHODS[method].field]);
  if (epsilon === null) {
    throw new TwosampleError(
      'One error degree of freedom cannot estimate ε. Add subjects, give epsilon, or use method: "lower-bound".',
    );
  }
  const statistic = traces.hypothesis / traces.trace;
  const df: [number, number] = [hypothesisDf * dimension * epsilon, errorDf * dimension * epsilon];
  return testResult({
    method: `Univariate-approach test of repeated measures, ${known === undefined ? METHODS[method].name : "known ε"}`,
    statistic,
    statisticName: "F",
    df,
    pValue: fisherF.sf(statistic, ...df),
    details: { epsilon, epsilons, hypothesisDf, errorDf, dimension },
    warnings: known === undefined && dimension > 1 ? sizeWarnings(method, traces, epsilons) : [],
  });
}

/** Where the paper's Tables III, VI and VIII show a size far from the level. */
function sizeWarnings(method: Method, { errorDf }: ModelTraces, { dual, greenhouseGeisser }: Sphericities): string[] {
  const few = `With only ${errorDf} error degrees of freedom, the p-value`;
  if (method === "dual-adjusted" && errorDf < 5) return [`${few} is likely to be too large.`];
  if ((method === "dual" || method.startsWith("huynh")) && errorDf < 8) return [`${few} may be too small.`];
  if (dual === null || greenhouseGeisser === null) return [];
  if (method === "uncorrected" && dual < 0.75) {
    return ["The errors look far from spherical, so the uncorrected p-value is likely to be too small."];
  }
  if (method === "greenhouse-geisser" && greenhouseGeisser < dual / 2) {
    return ["With so many outcomes for each subject, this ε is far too low, and the p-value too large."];
  }
  return [];
}
