import { runInPlainNode } from "../harness/plain-node.js";
import { alignedTable, rounded } from "../harness/report.js";
import { CASES, type Growth, type ScalingCase } from "./cases.js";
import type { Cost } from "./measure.js";

/** One procedure at its usual size and with ten times the rows or the columns. */
export interface ScalingRow {
  procedure: string;
  size: string;
  grown: "rows" | "columns";
  usual: Cost | null;
  larger: Cost | null;
  /** The factors by which the documented complexity lets time and memory grow. */
  allowed: Cost;
  status: "within" | "time exceeds" | "memory exceeds" | "failed";
  note?: string;
}

/** Larger data fall out of the caches, which no complexity counts. One power too many would show as a factor of 10. */
const SLACK = 2;
/** Less memory than this is lost among the compiler's and the collector's own. */
const LEAST_MB = 4;

export function scalingRows(filters: string[], announce: (step: string) => void): ScalingRow[] {
  const isWanted = (name: string): boolean =>
    filters.length === 0 || filters.some((filter) => name.toLowerCase().includes(filter.toLowerCase()));
  return CASES.flatMap((entry, index) => {
    if (!isWanted(entry.name)) return [];
    announce(entry.name);
    return rowsOf(entry, index);
  });
}

export function judge(usual: Cost, larger: Cost, allowed: Cost): ScalingRow["status"] {
  if (larger.ms > SLACK * allowed.ms * usual.ms) return "time exceeds";
  return larger.mb > SLACK * allowed.mb * Math.max(usual.mb, LEAST_MB) ? "memory exceeds" : "within";
}

export function scalingTable(rows: ScalingRow[]): string {
  const headings = [
    "Procedure",
    "Usual size",
    "Ten times the",
    "Time (ms)",
    "Grew",
    "Allowed",
    "Memory (MB)",
    "Grew",
    "Allowed",
    "Growth",
  ];
  const body = rows.map(({ procedure, size, grown, usual, larger, allowed, status }) => {
    const costs = (["ms", "mb"] as const).flatMap((key) => {
      const limit = `${rounded(allowed[key], 3)}×`;
      if (!usual || !larger) return ["", "", limit];
      const from = key === "mb" ? Math.max(usual.mb, LEAST_MB) : usual.ms;
      return [`${rounded(usual[key], 3)} → ${rounded(larger[key], 3)}`, `${rounded(larger[key] / from, 2)}×`, limit];
    });
    return [procedure, size, grown, ...costs, status];
  });
  const notes = rows.flatMap(({ procedure, grown, note }) => (note ? [`\n${procedure} (${grown}): ${note}`] : []));
  return [alignedTable(headings, body), ...notes].join("\n");
}

function rowsOf({ name, n, p, time, memory }: ScalingCase, index: number): ScalingRow[] {
  const columns = p ?? 1;
  let usual: Cost | null = null;
  return (p === undefined ? (["rows"] as const) : (["rows", "columns"] as const)).map((grown) => {
    const [moreRows, moreColumns] = grown === "rows" ? [10 * n, columns] : [n, 10 * columns];
    const factor = (growth: Growth): number => {
      const before = [growth(n, columns)].flat();
      return Math.max(...[growth(moreRows, moreColumns)].flat().map((term, k) => term / before[k]));
    };
    const allowed = { ms: factor(time), mb: factor(memory) };
    const row = { procedure: name, size: p === undefined ? `${n}` : `${n} × ${p}`, grown, allowed };
    try {
      usual ??= cost(index, n, columns);
      const larger = cost(index, moreRows, moreColumns);
      return { ...row, usual, larger, status: judge(usual, larger, allowed) };
    } catch (error) {
      return { ...row, usual, larger: null, status: "failed", note: (error as Error).message };
    }
  });
}

function cost(index: number, n: number, p: number): Cost {
  return JSON.parse(
    runInPlainNode(`
      import { CASES } from "../scaling/cases.ts";
      import { measureCost } from "../scaling/measure.ts";
      console.log(JSON.stringify(measureCost(CASES[${index}], ${n}, ${p})));`),
  );
}
