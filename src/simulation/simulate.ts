import { demand } from "../numerics/parameters.js";
import { withProgress } from "../numerics/progress-meter.js";
import { Random } from "../numerics/random.js";
import { fingerprint } from "./fingerprint.js";
import { demandKnownKeys } from "./keys.js";
import { type SimulationResult, simulationResult } from "./result.js";
import {
  checkStudy,
  type Outcome,
  readReplication,
  type ReplicateRange,
  type Replication,
  REPLICATION_KEYS,
  type Study,
} from "./study.js";
import { Tally } from "./tally.js";

/**
 * Draws many data sets, runs every test on each, and reports how often each test rejected, with its Monte Carlo error.
 * A test that throws a TwosampleError or gives NaN has a counted failure; any other error stops the study.
 *
 * @example simulate({ replicates: 1000, draw: (random) => random.normal(), tests: { z: (z) => z > 1.645 } })
 */
export function simulate<Data, Name extends string>(study: Study<Data, Name>): SimulationResult<Name> {
  const { range, run } = prepareStudy(study);
  return withProgress(study.label ?? "Simulating", range[1] - range[0], (update) => run(range, update));
}

/**
 * The value of each replicate, for a histogram of a statistic or of p-values. Replicate i has the same stream
 * as in `simulate`. Nothing is caught: an error stops the run.
 *
 * @example replicate({ replicates: 1000 }, (random) => random.normal() ** 2)
 */
export function replicate<Value>(options: Replication, compute: (random: Random, index: number) => Value): Value[] {
  demandKnownKeys("The first argument of replicate", options, REPLICATION_KEYS);
  demand(typeof compute === "function", "The second argument of replicate", "a function (random) => value", compute);
  const { seed, range } = readReplication(options);
  return withProgress(options.label ?? "Simulating", range[1] - range[0], (update) => {
    const values: Value[] = [];
    for (let i = range[0]; i < range[1]; i++) {
      options.signal?.throwIfAborted();
      update(values.push(compute(new Random(seed, i), i)));
    }
    return values;
  });
}

/** A checked study: the replicates that it asks for, and a function that runs any stretch of them. */
export interface PreparedStudy<Name extends string = string> {
  range: ReplicateRange;
  run(range: ReplicateRange, update?: (done: number) => void): SimulationResult<Name>;
}

export function prepareStudy<Data, Name extends string>(study: Study<Data, Name>): PreparedStudy<Name> {
  checkStudy(study);
  const { seed, range } = readReplication(study);
  const { alpha = 0.05, draw, tests, truth, label, signal } = study;
  const names = Object.keys(tests) as Name[];
  // Each test starts afresh on a stream apart from the data's, so adding or reordering tests changes no other rate.
  const testSeed = new Random(seed, -1).seed();
  let dataHash: string | undefined;

  function run([from, to]: ReplicateRange, update?: (done: number) => void): SimulationResult<Name> {
    const tallies = names.map((name) => new Tally(name, alpha, typeof truth === "object" ? truth[name] : truth));
    for (let i = from; i < to; i++) {
      signal?.throwIfAborted();
      const data = draw(new Random(seed, i));
      if (i === 0) dataHash = fingerprint(data);
      names.forEach((name, j) => attempt(() => tests[name](data, new Random(testSeed, i)), tallies[j]));
      update?.(i + 1 - from);
    }
    dataHash ??= fingerprint(draw(new Random(seed, 0)));
    const rates = Object.fromEntries(names.map((name, j) => [name, tallies[j].summary()]));
    return simulationResult({ label, ranges: [[from, to]], seed, alpha, fingerprint: dataHash, tests: rates });
  }

  return { range, run };
}

function attempt(test: () => Outcome, tally: Tally): void {
  let outcome: Outcome;
  try {
    outcome = test();
  } catch (error) {
    // By name, because a kernel and its cells may hold separate copies of the class.
    if ((error as Error | undefined)?.name !== "TwosampleError") throw error;
    return tally.fail((error as Error).message);
  }
  tally.record(outcome);
}
