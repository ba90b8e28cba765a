/**
 * The recursion of Armitage, McPherson and Rowe (1969). The score S = Z√t is a Brownian motion in the information
 * fraction t, so the density of the paths that have not stopped passes from look to look by one convolution.
 */
import { normal } from "../../../numerics/distributions/normal.js";
import { TwosampleError } from "../../../numerics/error.js";
import { gaussLegendre, type QuadratureRule } from "../../../numerics/quadrature.js";

/** The paths still running at a fraction: ascending scores, and the probability that each stands for. */
interface Paths {
  fraction: number;
  scores: Float64Array;
  masses: Float64Array;
}

/** The grid is as fine as the smallest step, so looks must be this far apart. */
const LEAST_GAP = 1e-4;
/** In standard deviations: paths further down cannot matter, and further up their density underflows. */
const [LOWEST, HIGHEST] = [-8, 39];
/** In standard deviations: how far from its mean an earlier score can lie, given a later one. */
const REACH = 9;

let panelRule: QuadratureRule | undefined;

/**
 * Goes through the looks. At each, `limitAt` is given the chance that a path first crosses a limit there, as a
 * function of the limit on the scale of Z, and answers with the limit to use. Returns those functions.
 */
export function followPaths(
  fractions: readonly number[],
  limitAt: (look: number, crossing: (limit: number) => number) => number,
): ((limit: number) => number)[] {
  requireApart(fractions);
  let paths: Paths = { fraction: 0, scores: Float64Array.of(0), masses: Float64Array.of(1) };
  return fractions.map((fraction, look) => {
    const before = paths;
    const crossing = (limit: number): number => crossingChance(before, fraction, limit);
    const limit = limitAt(look, crossing);
    if (look + 1 < fractions.length) paths = advance(before, fraction, limit, fractions[look + 1]);
    return crossing;
  });
}

function requireApart(fractions: readonly number[]): void {
  const look = fractions.findIndex((fraction, k) => k > 0 && fraction - fractions[k - 1] < 0.999 * LEAST_GAP);
  if (look < 0) return;
  throw new TwosampleError(
    `Two looks have the information fractions ${fractions[look - 1]} and ${fractions[look]}, ` +
      `and they must be at least ${LEAST_GAP} apart. Leave one of them out.`,
  );
}

function crossingChance({ fraction: from, scores, masses }: Paths, fraction: number, limit: number): number {
  const [barrier, step] = [limit * Math.sqrt(fraction), Math.sqrt(fraction - from)];
  let chance = 0;
  for (let i = 0; i < scores.length; i++) chance += masses[i] * normal.sf((barrier - scores[i]) / step);
  return chance;
}

function advance(paths: Paths, fraction: number, limit: number, nextFraction: number): Paths {
  const [sd, step] = [Math.sqrt(fraction), Math.sqrt(fraction - paths.fraction)];
  const widest = Math.min(step, Math.sqrt(nextFraction - fraction));
  const { nodes: scores, weights: masses } = panels(LOWEST * sd, Math.min(limit, HIGHEST) * sd, widest);

  // Given the new score, the old one follows a Brownian bridge, so only a moving window of old scores counts.
  const shrink = paths.fraction / fraction;
  const reach = REACH * step * Math.sqrt(shrink);
  const { scores: old, masses: oldMasses } = paths;
  const [exponent, height] = [-0.5 / step ** 2, normal.pdf(0) / step];
  for (let j = 0, first = 0; j < scores.length; j++) {
    const centre = shrink * scores[j];
    while (first < old.length && old[first] < centre - reach) first++;
    let density = 0;
    for (let i = first; i < old.length && old[i] <= centre + reach; i++) {
      const move = scores[j] - old[i];
      density += oldMasses[i] * Math.exp(exponent * move * move);
    }
    masses[j] *= height * density;
  }
  return { fraction, scores, masses };
}

/** Eight-point Gauss-Legendre rules on equal panels no wider than `widest`; none if the range is empty. */
function panels(lower: number, upper: number, widest: number): QuadratureRule {
  const rule = (panelRule ??= gaussLegendre(8, 0, 1));
  const count = Math.max(0, Math.ceil((upper - lower) / widest));
  const width = (upper - lower) / count;
  const [nodes, weights] = [new Float64Array(8 * count), new Float64Array(8 * count)];
  for (let i = 0; i < nodes.length; i++) {
    nodes[i] = lower + width * ((i >> 3) + rule.nodes[i & 7]);
    weights[i] = width * rule.weights[i & 7];
  }
  return { nodes, weights };
}
