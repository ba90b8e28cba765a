// What it costs to import the library and run one test, in a fresh process.
import { execFileSync } from "node:child_process";
import { median } from "../../src/inference/describe.js";
import type { Row } from "./race.js";

const RUNS = 15;
const ONE_TEST = 'const { wmwTest } = await import("twosample"); wmwTest([1, 2, 5], [3, 4, 7]);';

export function startupRow(): Row {
  const extras = Array.from({ length: RUNS }, () => timeToRun(ONE_TEST) - timeToRun(""));
  return {
    kind: "startup",
    workload: "Import the library and run one test, less bare Node",
    peer: null,
    peerMs: null,
    oursMs: median(extras),
    peakMb: null,
    status: "measured",
    note: "the target is 150 ms",
  };
}

function timeToRun(code: string): number {
  const started = performance.now();
  execFileSync(process.execPath, ["--input-type=module", "--eval", code]);
  return performance.now() - started;
}
