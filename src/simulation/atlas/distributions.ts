import { type Family, type Scenario, standardError } from "./family.js";
import { describe, drawRows, mapped, type Setting } from "./rows.js";

function scenario(setting: Setting, isRounded: boolean = false): Scenario {
  const { sizes, dimension } = setting;
  const error = standardError(sizes);
  const changes: Record<string, (value: number) => number> = {
    none: (value) => value,
    shift: (value) => value + (2 * error) / dimension ** 0.25,
    scale: (value) => value * Math.exp((2.5 * error) / Math.sqrt(dimension)),
  };
  return {
    description: `${describe(setting)}${isRounded ? ", rounded to whole numbers" : ""}.`,
    draw(random, effect) {
      const [x, y] = sizes.map((n) => drawRows(random, n, setting));
      const recorded = (rows: number[][]): number[][] => (isRounded ? mapped(rows, Math.round) : rows);
      return [recorded(x), recorded(mapped(y, changes[effect]))];
    },
  };
}

const usual: Setting = { sizes: [20, 20], dimension: 5 };
const estimand = "distribution";

export const distributions: Family = {
  effects: { shift: "Every variable of y is moved up.", scale: "Every variable of y is stretched." },
  scenarios: {
    "five variables": scenario(usual),
    "fifty variables": scenario({ ...usual, dimension: 50 }),
    "strong correlation": scenario({ ...usual, correlation: "strong" }),
    "heavy tails": scenario({ ...usual, shape: "heavy-tailed" }),
    ties: scenario(usual, true),
    tiny: scenario({ ...usual, sizes: [6, 6] }),
    unbalanced: scenario({ ...usual, sizes: [10, 30] }),
  },
  tests: {
    "MMD, cumulants": { name: "mmdTest", options: { standardize: true, method: "three-cumulant" }, estimand },
    "MMD, permuted": {
      name: "mmdTest",
      options: { standardize: true, method: "permutation", resamples: 199 },
      estimand,
    },
    Energy: { name: "energyTest", options: { standardize: true, resamples: 199 }, estimand },
    "Biswas-Ghosh": { name: "biswasGhoshTest", options: { resamples: 199 }, estimand },
    "Jurečková-Kalina": { name: "jureckovaKalinaTest", estimand },
  },
};
