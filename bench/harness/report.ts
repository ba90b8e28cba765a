import { availableParallelism, cpus } from "node:os";
import { describeR } from "./r.js";
import type { Row } from "./race.js";

const HEADINGS = ["Workload", "Peer", "Peer (ms)", "Ours (ms)", "Ours is", "Peak (MB)", "Answer"];

/** The table of docs/performance.md, followed by a note for each row whose answers were not shown to agree. */
export function markdownTable(rows: Row[]): string {
  const body = rows.map(({ workload, peer, peerMs, oursMs, peakMb, status }) => [
    workload,
    peer ?? "",
    rounded(peerMs, 3),
    rounded(oursMs, 3),
    comparison(oursMs, peerMs),
    rounded(peakMb, 4),
    status === "missing" ? "peer missing" : status,
  ]);
  const widths = HEADINGS.map((heading, j) => Math.max(heading.length, ...body.map((cells) => cells[j].length)));
  const lines = [HEADINGS, widths.map((width) => "-".repeat(width)), ...body].map(
    (cells) => `| ${cells.map((cell, j) => cell.padEnd(widths[j])).join(" | ")} |`,
  );
  const notes = rows.flatMap(({ workload, peer, note }) =>
    note ? [`\n${workload} (${peer ?? "ours"}): ${note}`] : [],
  );
  return [...lines, ...notes].join("\n");
}

export function describeMachine(): string {
  return `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores; Node ${process.versions.node}; ${describeR()}.`;
}

function comparison(oursMs: number | null, peerMs: number | null): string {
  if (oursMs === null || peerMs === null) return "";
  return oursMs <= peerMs ? `${rounded(peerMs / oursMs, 3)}× faster` : `${rounded(oursMs / peerMs, 3)}× slower`;
}

function rounded(value: number | null, digits: number): string {
  return value?.toLocaleString("en-US", { maximumSignificantDigits: digits }) ?? "";
}
