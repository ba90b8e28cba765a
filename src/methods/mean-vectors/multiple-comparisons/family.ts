import type { MatrixLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, numeric, requireNumber, type SettingsOf } from "../../../inference/options.js";
import { severalMatrices } from "../../../inference/samples.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { centred } from "../../../numerics/linear/index.js";
import { groupTraces } from "../traces.js";
import { contrastMeans, GROUP_RULES, ownVariance, referenceWarnings } from "./contrast.js";
import type { MeanContrast, Reference } from "./contrast.js";

export const familyOptions = {
  comparisons: choice(
    ["all-pairs", "control"],
    "Every pair, in the order (0, 1), (0, 2), …, (1, 2), …; or the control against each other group in turn.",
  ),
  control: numeric(0, { integer: true, min: 0 }, 'The index of the control group, for comparisons: "control".'),
};

/** Their covariance matrix is reported whole. */
const MAX_COMPARISONS = 2000;

type Pair = [number, number];

export interface Family {
  pairs: Pair[];
  contrasts: MeanContrast[];
  /** Of the statistics, when all the means are equal. */
  covariance: Dense;
  warnings: string[];
}

/** The pairwise statistics of Ahmad (2019), equations 2 and 16, and their covariances, equations 9 to 12. */
export function compareFamily(
  groups: readonly MatrixLike[],
  { comparisons, control }: SettingsOf<typeof familyOptions>,
  method: Reference,
): Family {
  const samples = severalMatrices(groups, GROUP_RULES);
  const g = samples.length;
  requireNumber(control, "control", { min: 0, max: g - 1 });
  const count = comparisons === "control" ? g - 1 : (g * (g - 1)) / 2;
  requireWithinLimit(count, MAX_COMPARISONS, "Comparisons", "Compare fewer groups, or each with a control.");
  const all = [...samples.keys()];
  const pairs =
    comparisons === "control"
      ? all.filter((j) => j !== control).map((j): Pair => [control, j])
      : all.flatMap((i) => all.slice(i + 1).map((j): Pair => [i, j]));

  const traces = groupTraces(centred(samples));
  const contrasts = pairs.map((pair) => contrastMeans(traces, pair, method));
  const warnings = referenceWarnings(Math.min(...contrasts.map(({ df }) => df)), method);
  if (control !== 0 && comparisons !== "control")
    warnings.push('control has no effect without comparisons: "control".');
  return { pairs, contrasts, covariance: nullCovariance(pairs, contrasts, traces.groups.map(ownVariance)), warnings };
}

/** The paper's Λ belongs to the squared distances; each statistic divides one of them by its noise. */
function nullCovariance(pairs: Pair[], contrasts: MeanContrast[], ownVariances: number[]): Dense {
  const count = pairs.length;
  const noises = contrasts.map(({ squaredNoise }) => Math.sqrt(squaredNoise));
  const covariance = dense(count, count);
  for (let u = 0; u < count; u++) {
    for (let v = 0; v < count; v++) {
      const shared = pairs[u].find((group) => pairs[v].includes(group));
      if (shared === undefined) continue;
      covariance.data[u * count + v] =
        2 * (u === v ? 1 / contrasts[u].df : ownVariances[shared] / (noises[u] * noises[v]));
    }
  }
  return covariance;
}
