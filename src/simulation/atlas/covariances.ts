import type { Family, Scenario } from "./family.js";
import { describe, drawRows, mapped, type Setting } from "./rows.js";

/** The dense effect multiplies every standard deviation of y by `all`, and the sparse one the first by `first`. */
function family(dimension: number, all: number, first: number, tests: Family["tests"]): Family {
  const scenario = (changes: Partial<Setting>): Scenario => {
    const setting: Setting = { sizes: [30, 30], dimension, ...changes };
    return {
      description: `${describe(setting)}.`,
      draw(random, effect) {
        const scale = (j: number): number => (effect === "dense" ? all : effect === "sparse" && j === 0 ? first : 1);
        const [x, y] = setting.sizes.map((n) => drawRows(random, n, setting));
        return [x, mapped(y, (value, j) => value * scale(j))];
      },
    };
  };
  return {
    effects: {
      dense: `Every standard deviation of y is multiplied by ${all}.`,
      sparse: `One standard deviation of y is multiplied by ${first}.`,
    },
    scenarios: {
      "weak correlation": scenario({}),
      "strong correlation": scenario({ correlation: "strong" }),
      "heavy tails": scenario({ shape: "heavy-tailed" }),
      skewed: scenario({ shape: "skewed" }),
      small: scenario({ sizes: [15, 15] }),
      unbalanced: scenario({ sizes: [15, 45] }),
    },
    tests,
  };
}

const estimand = "covariance";

export const smallCovariances = family(3, 1.5, 2, {
  "Box's M": { name: "boxMTest", estimand },
  "ANOVA-type": { name: "covarianceHypothesisTest", options: { resamples: 199 }, estimand },
  "Wald-type": { name: "covarianceHypothesisTest", options: { statistic: "wts", method: "asymptotic" }, estimand },
  "Li-Chen": { name: "liChenCovarianceTest", estimand },
});

export const largeCovariances = family(40, 1.3, 2.5, {
  "Li-Chen": { name: "liChenCovarianceTest", estimand },
  "Cai-Liu-Xia": { name: "caiLiuXiaCovarianceTest", estimand },
  "Srivastava-Yanagihara": { name: "srivastavaYanagiharaTest", options: { correction: true }, estimand },
  "He-Chen": { name: "heChenCovarianceTest", estimand },
  Zheng: { name: "zhengCovarianceTest", estimand },
});
