import { choice, readOptions, required } from "../../inference/options.js";
import type { TestResult } from "../../inference/result.js";
import { procedures } from "../../methods/registry.js";
import type { Random } from "../../numerics/random.js";
import type { Study } from "../study.js";
import { largeCovariances, smallCovariances } from "./covariances.js";
import { distributions } from "./distributions.js";
import type { AtlasTest, Family, Pair } from "./family.js";
import { meanVectors } from "./mean-vectors.js";
import { univariate } from "./univariate.js";

/** One square of a map. The effect "none" gives the test's size, and any other its power. */
export interface AtlasCell {
  family: string;
  scenario: string;
  test: string;
  effect: string;
}

/** A study for `simulate`, whose one test is called `test`. */
export interface AtlasStudy extends Study<Pair, "test"> {
  seed: number;
  tests: { test: (data: Pair, random: Random) => TestResult };
}

const families: Record<string, Family> = {
  univariate,
  "mean-vectors": meanVectors,
  "small-covariances": smallCovariances,
  "large-covariances": largeCovariances,
  distributions,
};

/**
 * The scenarios and tests whose size and power are stored in the data set "atlas", and the study behind any row of it.
 *
 * @example simulate(atlas.study({ family: "univariate", scenario: "skewed", test: "Welch", effect: "none" }))
 */
export const atlas = { families, study };

function study(cell: AtlasCell): AtlasStudy {
  const { scenarios, tests, effects } = families[oneOf("family", cell?.family, Object.keys(families))];
  const scenario = scenarios[oneOf("scenario", cell.scenario, Object.keys(scenarios))];
  const test = tests[oneOf("test", cell.test, Object.keys(tests))];
  const effect = oneOf("effect", cell.effect, ["none", ...Object.keys(effects)]);
  return {
    replicates: effect === "none" ? 2000 : 1000,
    // The tests of a scenario share their data, which sharpens comparisons. Scenarios do not, so that one unlucky
    // stream cannot tint a whole map.
    seed: [...`${cell.family} ${cell.scenario}`].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) % 1e9, 0),
    draw: (random) => scenario.draw(random, effect, test.estimand),
    tests: { test: runner(test) },
  };
}

function oneOf(name: string, value: string, known: string[]): string {
  return readOptions({ [name]: value }, { [name]: required(choice(known, "")) })[name];
}

function runner({ name, options }: AtlasTest): (data: Pair, random: Random) => TestResult {
  const procedure = procedures.find((one) => one.name === name)!;
  const run = procedure.run as (...args: unknown[]) => TestResult;
  const takesList = Object.keys(procedure.arguments).length === 1;
  return (data, random) =>
    run(...(takesList ? [data] : data), { ...options, ...("seed" in procedure.options && { seed: random.seed() }) });
}
