import { type Family, type Scenario, standardError } from "./family.js";
import { describe, drawRows, mapped, type Setting } from "./rows.js";

/** The squared length of either shift, in squared standard errors, over the square root of the dimension. */
const SIGNAL = 3;

function scenario(setting: Setting, spread: number = 1): Scenario {
  const { sizes, dimension } = setting;
  const length = standardError(sizes, spread) * Math.sqrt(SIGNAL * Math.sqrt(dimension));
  return {
    description: `${describe(setting)}${spread === 1 ? "" : `; x is ${spread} times as spread out as y`}.`,
    draw(random, effect) {
      const moved = effect === "dense" ? dimension : effect === "sparse" ? 1 : 0;
      return [
        mapped(drawRows(random, sizes[0], setting), (value) => spread * value),
        mapped(drawRows(random, sizes[1], setting), (value, j) => value + (j < moved ? length / Math.sqrt(moved) : 0)),
      ];
    },
  };
}

const usual: Setting = { sizes: [20, 20], dimension: 30 };
const estimand = "mean vector";

export const meanVectors: Family = {
  effects: {
    dense: "Every mean of y is moved up a little.",
    sparse: "One mean of y is moved up, by as much as the whole length of the dense shift.",
  },
  scenarios: {
    "weak correlation": scenario(usual),
    "strong correlation": scenario({ ...usual, correlation: "strong" }),
    "heavy tails": scenario({ ...usual, shape: "heavy-tailed" }),
    skewed: scenario({ ...usual, shape: "skewed" }),
    "unequal covariances": scenario(usual, 2),
    "small group wider": scenario({ ...usual, sizes: [10, 30] }, 2),
    "five variables": scenario({ ...usual, dimension: 5 }),
    "five, small group wider": scenario({ sizes: [10, 30], dimension: 5 }, 2),
  },
  tests: {
    Hotelling: { name: "hotellingTest", estimand },
    "Ridge Hotelling": { name: "ridgeHotellingTest", options: { gridSize: 100, resamples: 999 }, estimand },
    "Bai-Saranadasa": { name: "baiSaranadasaTest", estimand },
    "Chen-Qin": { name: "chenQinTest", options: { variance: "unbiased" }, estimand },
    Ahmad: { name: "ahmadTest", estimand },
    "Srivastava-Du": { name: "srivastavaDuTest", estimand },
    "Cai-Liu-Xia": { name: "caiLiuXiaTest", estimand },
    "Spatial signs": { name: "generalizedSignTest", options: { center: "pooled-median", resamples: 199 }, estimand },
  },
};
