import { type Random, simulate } from "twosample";
import { atlas, type AtlasCell } from "twosample/notebook";

/** Version 1 of the stored format, which data/atlas.json describes. */
export interface AtlasRow extends AtlasCell {
  /** Those in which the test gave an answer. */
  replicates: number;
  rejections: number;
  failures: number;
  check: number;
}

export const COLUMNS = ["family", "scenario", "test", "effect", "replicates", "rejections", "failures", "check"];

const CHECKED_REPLICATES = 3;

export function everyCell(): AtlasCell[] {
  return Object.entries(atlas.families).flatMap(([family, { scenarios, tests, effects }]) =>
    Object.keys(scenarios).flatMap((scenario) =>
      Object.keys(tests).flatMap((test) =>
        ["none", ...Object.keys(effects)].map((effect) => ({ family, scenario, test, effect })),
      ),
    ),
  );
}

export function keyOf({ family, scenario, test, effect }: AtlasCell): string {
  return [family, scenario, test, effect].join(" / ");
}

export function runCell(cell: AtlasCell): AtlasRow {
  const { replicates, count, failures } = simulate(atlas.study(cell)).tests.test;
  return { ...cell, replicates, rejections: count, failures, check: Number(checkOf(cell).toFixed(8)) };
}

/** Whether a stored row would come out the same today, judged by its length and its first few p-values. */
export function isCurrent(row: AtlasRow): boolean {
  return row.replicates + row.failures === atlas.study(row).replicates && Math.abs(row.check - checkOf(row)) < 1e-7;
}

function checkOf(cell: AtlasCell): number {
  const study = atlas.study(cell);
  let total = 0;
  const test = (data: ReturnType<typeof study.draw>, random: Random): number => {
    const { pValue } = study.tests.test(data, random);
    total += pValue;
    return pValue;
  };
  simulate({ ...study, replicates: CHECKED_REPLICATES, tests: { test } });
  return total;
}
