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
  const notes = rows.flatMap(({ workload, peer, note }) =>
    note ? [`\n${workload} (${peer ?? "ours"}): ${note}`] : [],
  );
  return [alignedTable(HEADINGS, body), ...notes].join("\n");
}

export function alignedTable(headings: string[], body: string[][]): string {
  const widths = headings.map((heading, j) => Math.max(heading.length, ...body.map((cells) => cells[j].length)));
  return [headings, widths.map((width) => "-".repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, j) => cell.padEnd(widths[j])).join(" | ")} |`)
    .join("\n");
}

/** The geometric mean of the peer's time over ours. `speedUp` is null if there are no rows. */
export interface MeanSpeedUp {
  speedUp: number | null;
  rows: number;
  slower: number;
}

export type Means = Record<"packages" | "baselines", MeanSpeedUp>;

/** Over the papers' method rows whose answers agree. A baseline is a peer whose label starts with "R baseline". */
export function geometricMeans(rows: Row[]): Means {
  const raced = rows.filter(({ kind, status }) => kind === "method" && status === "agrees");
  const [packages, baselines] = [false, true].map((isBaseline) => {
    const logs = raced
      .filter(({ peer }) => peer!.startsWith("R baseline") === isBaseline)
      .map(({ peerMs, oursMs }) => Math.log(peerMs! / oursMs!));
    const speedUp = logs.length > 0 ? Math.exp(logs.reduce((a, b) => a + b) / logs.length) : null;
    return { speedUp, rows: logs.length, slower: logs.filter((log) => log < 0).length };
  });
  return { packages, baselines };
}

export function describeMeans({ packages, baselines }: Means, which: string = ""): string[] {
  return Object.entries({ "R packages": packages, "R baselines": baselines }).flatMap(
    ([peers, { speedUp, rows, slower }]) =>
      speedUp === null
        ? []
        : [`Geometric mean against ${peers}${which}: ${comparison(1, speedUp)}; slower in ${slower} of ${rows} rows.`],
  );
}

export function describeMachine(): string {
  return `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores; Node ${process.versions.node}; ${describeR()}.`;
}

function comparison(oursMs: number | null, peerMs: number | null): string {
  if (oursMs === null || peerMs === null) return "";
  return oursMs <= peerMs ? `${rounded(peerMs / oursMs, 3)}× faster` : `${rounded(oursMs / peerMs, 3)}× slower`;
}

export function rounded(value: number | null, digits: number): string {
  return value?.toLocaleString("en-US", { maximumSignificantDigits: digits }) ?? "";
}
