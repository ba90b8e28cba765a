import type { ReplicateRange } from "./study.js";
import type { TestRate } from "./tally.js";

export const RESULT_VERSION = 1;

/** What a study found. Plain data: save it with `JSON.stringify`, and restore it with `mergeSimulations`. */
export interface SimulationResult<Name extends string = string> {
  /** The version of this format. */
  version: 1;
  label?: string;
  /** How many replicates were run. */
  replicates: number;
  /** Which ones. */
  ranges: ReplicateRange[];
  seed: number;
  alpha: number;
  /** A hash of the data of replicate 0, by which merging tells studies apart. */
  fingerprint: string;
  tests: Record<Name, TestRate>;
}

type Fields<Name extends string> = Omit<SimulationResult<Name>, "version" | "replicates">;

/** Completes a result, and makes it print as a table. */
export function simulationResult<Name extends string>({ label, ...fields }: Fields<Name>): SimulationResult<Name> {
  const replicates = fields.ranges.reduce((sum, [from, to]) => sum + to - from, 0);
  const result: SimulationResult<Name> = { version: RESULT_VERSION, ...(label && { label }), replicates, ...fields };
  const print = { value: () => format(result) };
  return Object.defineProperties(result, { toString: print, [Symbol.for("nodejs.util.inspect.custom")]: print });
}

function format({ label = "Simulation", replicates, seed, alpha, tests }: SimulationResult): string {
  const entries = Object.entries(tests);
  const fixed = (value: number | undefined): string => (value === undefined || isNaN(value) ? "-" : value.toFixed(4));
  const columns = [
    ["test", ...entries.map(([name]) => name)],
    ["rate", ...entries.map(([, test]) => fixed(test.rate))],
    ["std. error", ...entries.map(([, test]) => fixed(test.standardError))],
  ];
  if (entries.some(([, test]) => test.coverage)) {
    columns.push(["coverage", ...entries.map(([, test]) => fixed(test.coverage?.rate))]);
    columns.push(["std. error", ...entries.map(([, test]) => fixed(test.coverage?.standardError))]);
  }
  const padded = columns.map((cells, j) => {
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) => (j === 0 ? cell.padEnd(width) : cell.padStart(width)));
  });
  const failures = entries
    .filter(([, test]) => test.failures > 0)
    .flatMap(([name, test]) => [
      `${name} failed in ${test.failures} of ${replicates} replicates; its rate is over the other ${test.replicates}.`,
      ...test.failureMessages.map((message) => `  ${message}`),
    ]);
  return [
    `${label}: ${replicates} replicates, alpha = ${alpha}, seed = ${seed}`,
    ...padded[0].map((_, i) => padded.map((cells) => cells[i]).join("  ")),
    ...failures,
  ].join("\n");
}
