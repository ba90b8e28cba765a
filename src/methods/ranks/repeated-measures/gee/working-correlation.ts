import { asLabels, requireAtLeast, type LabelsLike } from "../../../../inference/input.js";
import { requireWithinLimit } from "../../../../inference/limits.js";
import { choice, numeric, type SettingsOf } from "../../../../inference/options.js";
import { dense, type Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import * as linear from "../../../../numerics/linear/index.js";
import { requireOnePerRow } from "../regression/design.js";

const MAX_SYMMETRIC_ROOT = 1000;

export const correlationOptions = {
  correlation: choice(["independence", "exchangeable", "ar1"], "The working correlation within a cluster."),
  rho: numeric(undefined, { above: -1, below: 1 }, "Hold its parameter at this value, instead of estimating it."),
};

type Settings = SettingsOf<typeof correlationOptions>;
type Correlation = Settings["correlation"];

/** The rows of each cluster, in time order. */
export type Clusters = number[][];

export function readClusters(labels: LabelsLike, x: Dense): Clusters {
  const { codes, levels } = asLabels(labels, "clusters");
  requireOnePerRow(codes.length, x, "clusters");
  requireAtLeast(levels.length, 2, "clusters", "distinct label");
  const clusters = levels.map((): number[] => []);
  codes.forEach((code, i) => clusters[code].push(i));
  return clusters;
}

/** The parameter, unless it is to be estimated. */
export function fixedRho({ correlation, rho }: Settings): number | undefined {
  if (correlation !== "independence") return rho;
  if (rho) throw new TwosampleError('rho needs correlation: "exchangeable" or "ar1". Under independence it is 0.');
  return 0;
}

/** The sum of products over the pairs within clusters, or for AR(1) over the neighbours, and their number. */
export function pairProducts(
  values: Float64Array,
  clusters: Clusters,
  correlation: Correlation,
): { total: number; pairs: number } {
  let [total, pairs] = [0, 0];
  const neighbours = correlation === "ar1";
  for (const rows of clusters) {
    for (let t = 1, earlier = 0; t < rows.length; t++) {
      earlier = (neighbours ? 0 : earlier) + values[rows[t - 1]];
      total += earlier * values[rows[t]];
      pairs += neighbours ? 1 : t;
    }
  }
  return { total, pairs };
}

/**
 * Multiplies each cluster's rows by a root of R⁻¹. Least squares is the same for every root, but ranks are not: they
 * need the symmetric one, which for AR(1) costs an eigendecomposition per cluster size.
 */
export function whiten(
  matrix: Dense,
  clusters: Clusters,
  { correlation, rho, symmetric }: { correlation: Correlation; rho: number; symmetric: boolean },
): Dense {
  if (rho === 0) return matrix;
  const out = dense(matrix.rows, matrix.columns);
  const roots = new Map<number, Dense>();
  for (const rows of clusters) {
    const size = rows.length;
    if (Math.abs(rho) >= 1 || (correlation === "exchangeable" && 1 + (size - 1) * rho <= 0)) {
      throw new TwosampleError(
        `The working correlation is not positive definite at rho = ${rho.toPrecision(4)}, for a cluster of ${size}. ` +
          'Give a rho nearer 0, or use correlation: "independence".',
      );
    }
    if (correlation === "exchangeable") whitenExchangeable(matrix, rows, rho, out);
    else if (!symmetric) whitenSerial(matrix, rows, rho, out);
    else {
      if (!roots.has(size)) roots.set(size, autoregressiveRoot(size, rho));
      const block = linear.multiply(roots.get(size)!, linear.selectRows(matrix, rows));
      block.data.forEach((value, at) => {
        out.data[rows[Math.floor(at / out.columns)] * out.columns + (at % out.columns)] = value;
      });
    }
  }
  return out;
}

/** B·M·B, where M adds over clusters the outer product of Σ score × row of x. */
export function clusterSandwich(bread: Dense, x: Dense, scores: Float64Array, clusters: Clusters): Dense {
  const p = x.columns;
  const totals = dense(clusters.length, p);
  clusters.forEach((rows, c) => {
    for (const i of rows) for (let j = 0; j < p; j++) totals.data[c * p + j] += scores[i] * x.data[i * p + j];
  });
  return linear.crossProduct(linear.multiply(totals, bread));
}

export function fewClusterWarnings({ length }: Clusters): string[] {
  return length < 30 ? [`With only ${length} clusters, sandwich standard errors tend to be too small.`] : [];
}

/** R has one eigenvalue for the cluster's mean and another for the departures from it. */
function whitenExchangeable({ columns: p, data }: Dense, rows: number[], rho: number, out: Dense): void {
  const [within, between] = [1 / Math.sqrt(1 - rho), 1 / Math.sqrt(1 + (rows.length - 1) * rho)];
  for (let j = 0; j < p; j++) {
    let mean = 0;
    for (const i of rows) mean += data[i * p + j] / rows.length;
    for (const i of rows) out.data[i * p + j] = within * (data[i * p + j] - mean) + between * mean;
  }
}

function whitenSerial({ columns: p, data }: Dense, rows: number[], rho: number, out: Dense): void {
  const innovation = Math.sqrt(1 - rho * rho);
  rows.forEach((i, t) => {
    for (let j = 0; j < p; j++) {
      out.data[i * p + j] =
        t === 0 ? data[i * p + j] : (data[i * p + j] - rho * data[rows[t - 1] * p + j]) / innovation;
    }
  });
}

function autoregressiveRoot(size: number, rho: number): Dense {
  requireWithinLimit(size, MAX_SYMMETRIC_ROOT, "Rows in one AR(1) cluster", 'Use correlation: "exchangeable".');
  const entries = new Float64Array(size * size).map((_, at) => rho ** Math.abs(Math.floor(at / size) - (at % size)));
  return linear.symmetricInverseRoot(dense(size, size, entries), "The working correlation");
}
