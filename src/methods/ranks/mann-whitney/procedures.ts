import { normalSamples } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { hodgesLehmannOptions, hodgesLehmannShift } from "./hodges-lehmann.js";
import { latentMannWhitney } from "./latent.js";
import { mannWhitneyToOddsRatio, oddsRatioToMannWhitney } from "./odds-ratio.js";
import { proportionalOddsOptions, proportionalOddsTest } from "./proportional-odds.js";
import { mannWhitneyVariance, varianceOptions } from "./variance.js";
import { wmwOptions, wmwTest } from "./wmw.js";

export const mannWhitneyProcedures: Procedure[] = proceduresOf("01-mann-whitney-intervals", "ranks", [
  {
    name: "wmwTest",
    run: wmwTest,
    summary: "The Wilcoxon-Mann-Whitney test, with an interval for P(X < Y) that agrees with it.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: wmwOptions,
    invariances: ["row-order", "swap", "shift", "scale", "monotone"],
    example: (random) => normalSamples(random, 12, 15),
  },
  {
    name: "latentMannWhitney",
    run: latentMannWhitney,
    summary: "Carries a Mann-Whitney parameter of grouped responses to the continuous scale behind them.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector", phi: "number" },
    options: {},
    example: (random) => [...normalSamples(random, 12, 15).map((sample) => sample.map(Math.round)), 0.6],
  },
  {
    name: "mannWhitneyVariance",
    run: mannWhitneyVariance,
    summary: "The variance of the Mann-Whitney estimate at a given true value, for continuous responses.",
    role: "proposed",
    layout: "none",
    arguments: { phi: "number", m: "number", n: "number" },
    options: varianceOptions,
    example: () => [0.7, 10, 20],
  },
  {
    name: "oddsRatioToMannWhitney",
    run: oddsRatioToMannWhitney,
    summary: "The Mann-Whitney parameter of a proportional odds model with a given odds ratio.",
    role: "tool",
    layout: "none",
    arguments: { oddsRatio: "number" },
    options: {},
    example: () => [2],
  },
  {
    name: "mannWhitneyToOddsRatio",
    run: mannWhitneyToOddsRatio,
    summary: "The odds ratio of a proportional odds model with a given Mann-Whitney parameter.",
    role: "tool",
    layout: "none",
    arguments: { phi: "number" },
    options: {},
    example: () => [0.8],
  },
  {
    name: "hodgesLehmannShift",
    run: hodgesLehmannShift,
    summary: "The median of all differences x − y, with its interval for a shift in location.",
    role: "comparator",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: hodgesLehmannOptions,
    example: (random) => normalSamples(random, 12, 15),
  },
  {
    name: "proportionalOddsTest",
    run: proportionalOddsTest,
    summary: "The likelihood ratio test and profile interval for the odds ratio of a proportional odds model.",
    role: "comparator",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: proportionalOddsOptions,
    invariances: ["row-order", "swap", "shift", "scale", "monotone"],
    example: (random) => normalSamples(random, 25, 30),
  },
]);
