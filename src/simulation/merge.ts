import { TwosampleError } from "../numerics/error.js";
import { demand } from "../numerics/parameters.js";
import { RESULT_VERSION, type SimulationResult, simulationResult } from "./result.js";
import { isRange, type ReplicateRange } from "./study.js";
import { Tally, type TestRate } from "./tally.js";

/**
 * Joins the results of different ranges of one study into exactly the result of running them together.
 * The parts may come in any order and from JSON. Gaps are allowed, and show in `ranges`; overlaps are refused.
 */
export function mergeSimulations<Name extends string>(
  parts: readonly SimulationResult<Name>[],
): SimulationResult<Name> {
  demand(Array.isArray(parts) && parts.length > 0, "The results to merge", "a list of at least one", parts);
  parts.forEach(checkPart);
  parts.forEach((part) => checkSameStudy(parts[0], part));
  const { label, seed, alpha, fingerprint } = parts[0];
  const ranges = joinRanges(parts.flatMap((part) => part.ranges));
  const tests = (Object.keys(parts[0].tests) as Name[]).map((name) => {
    const tally = new Tally(name, alpha);
    for (const part of parts) tally.add(part.tests[name]);
    return [name, tally.summary()];
  });
  return simulationResult({ label, ranges, seed, alpha, fingerprint, tests: Object.fromEntries(tests) });
}

function checkPart(part: SimulationResult, index: number): void {
  if (part?.version > RESULT_VERSION) {
    throw new TwosampleError(`Result ${index} has format version ${part.version}. Upgrade twosample to read it.`);
  }
  const shaped = part?.version === RESULT_VERSION && Array.isArray(part.ranges) && part.ranges.every(isRange);
  const replicates = shaped ? part.ranges.reduce((sum, [from, to]) => sum + to - from, 0) : 0;
  const tests = shaped ? Object.values(part.tests ?? {}) : [];
  if (tests.length === 0 || !tests.every((test) => addsUp(test, replicates))) {
    throw new TwosampleError(`Result ${index} is not a whole result of simulate. Parse saved JSON before merging it.`);
  }
}

function addsUp(test: TestRate, replicates: number): boolean {
  const { coverage } = test ?? {};
  const covers = coverage ? [coverage.replicates, coverage.missedBelow, coverage.missedAbove] : [];
  return (
    [test?.count, test?.replicates, test?.failures, ...covers].every((value) => Number.isFinite(value) && value >= 0) &&
    test.count <= test.replicates &&
    test.replicates + test.failures === replicates &&
    Array.isArray(test.failureMessages)
  );
}

function checkSameStudy(first: SimulationResult, other: SimulationResult): void {
  const identity = ({ seed, alpha, label, tests, fingerprint }: SimulationResult): Record<string, unknown> => ({
    seeds: seed,
    alphas: alpha,
    labels: label ?? "",
    tests: Object.keys(tests).sort(),
    "fingerprints of the drawn data": fingerprint,
  });
  const others = identity(other);
  for (const [what, value] of Object.entries(identity(first))) {
    const [one, two] = [JSON.stringify(value), JSON.stringify(others[what])];
    if (one === two) continue;
    throw new TwosampleError(`Cannot merge results of different studies: their ${what} are ${one} and ${two}.`);
  }
}

function joinRanges(ranges: ReplicateRange[]): ReplicateRange[] {
  const joined: ReplicateRange[] = [];
  for (const [from, to] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && from < last[1]) {
      const repeated = `${from} to ${Math.min(to, last[1]) - 1}`;
      throw new TwosampleError(
        `The results overlap: replicates ${repeated} would count twice. Give each its own range.`,
      );
    }
    if (last?.[1] === from) last[1] = to;
    else joined.push([from, to]);
  }
  return joined;
}
