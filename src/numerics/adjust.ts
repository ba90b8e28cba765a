import { demand, demandProbability } from "./parameters.js";

export type Adjustment = "bonferroni" | "sidak" | "holm" | "hochberg" | "benjamini-hochberg" | "benjamini-yekutieli";

/**
 * p-values adjusted for multiple testing, in the input's order. The two Benjamini methods control the false discovery
 * rate, and the others the chance of any false rejection. Bonferroni, Holm and Benjamini-Yekutieli hold under any dependence.
 */
export function adjustPValues(pValues: ArrayLike<number>, method: Adjustment): number[] {
  const values = Array.from(pValues);
  values.forEach((p, i) => demandProbability(`pValues[${i}]`, p));
  const m = values.length;
  switch (method) {
    case "bonferroni":
      return values.map((p) => Math.min(1, m * p));
    case "sidak":
      return values.map((p) => -Math.expm1(m * Math.log1p(-p)));
    case "holm":
      return stepwise(values, "down", (rank) => m + 1 - rank);
    case "hochberg":
      return stepwise(values, "up", (rank) => m + 1 - rank);
    case "benjamini-hochberg":
      return stepwise(values, "up", (rank) => m / rank);
    case "benjamini-yekutieli": {
      const harmonic = values.reduce((sum, _, i) => sum + 1 / (i + 1), 0);
      return stepwise(values, "up", (rank) => (harmonic * m) / rank);
    }
    default:
      demand(false, "method", "bonferroni, sidak, holm, hochberg, benjamini-hochberg or benjamini-yekutieli", method);
  }
}

/** A step-down rule starts from the smallest p-value and a step-up rule from the largest; both keep their order. */
function stepwise(values: number[], direction: "down" | "up", factor: (rank: number) => number): number[] {
  const order = values.map((_, i) => i).sort((i, j) => values[i] - values[j]);
  const adjusted = values.slice();
  const down = direction === "down";
  let running = down ? 0 : 1;
  for (let step = 0; step < order.length; step++) {
    const rank = down ? step + 1 : order.length - step;
    const scaled = Math.min(1, factor(rank) * values[order[rank - 1]]);
    running = down ? Math.max(running, scaled) : Math.min(running, scaled);
    adjusted[order[rank - 1]] = running;
  }
  return adjusted;
}
