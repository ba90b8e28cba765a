import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { RPeer, Workload } from "../workload.js";
import { disagreement } from "./answers.js";
import { loadWorkload } from "./discover.js";
import { checkExit, runInPlainNode } from "./plain-node.js";
import { measureInR } from "./r.js";

/** One workload beside one peer. What could not be measured is null, and `note` says why. */
export interface Row {
  kind: Workload<object>["kind"] | "page" | "startup" | null;
  workload: string;
  isStress?: boolean;
  peer: string | null;
  peerMs: number | null;
  oursMs: number | null;
  peakMb: number | null;
  status: "agrees" | "differs" | "missing" | "failed" | "measured";
  note?: string;
}

interface Measurement {
  ms: number;
  peakMb?: number;
  answer: Float64Array;
}

class MissingPeer extends Error {}

/** A shared machine's speed drifts by up to this factor within seconds, which could decide a race this close. */
const CLOSE = 3;
const CLOSE_ROUNDS = 3;
/** Within this factor, three rounds can all fall in one side's slow spell. */
const VERY_CLOSE = 1.5;
const VERY_CLOSE_ROUNDS = 7;

/** A close race is run again, and each side keeps its best time, since other programs can only slow it. */
export async function race(file: string, announce: (step: string) => void): Promise<Row[]> {
  let best = await raceOnce(file, announce);
  for (let round = 1; round < VERY_CLOSE_ROUNDS; round++) {
    if (!best.some((row) => isWithin(round < CLOSE_ROUNDS ? CLOSE : VERY_CLOSE, row))) break;
    const next = await raceOnce(file, announce);
    best = best.map((row, k) => bestOf(row, next[k] ?? next[0]));
  }
  return best;
}

function isWithin(factor: number, { status, oursMs, peerMs }: Row): boolean {
  return status === "agrees" && Math.abs(Math.log(peerMs! / oursMs!)) < Math.log(factor);
}

function bestOf(first: Row, second: Row): Row {
  const fault = [first, second].find(({ status }) => status !== "agrees");
  return (
    fault ?? {
      ...first,
      oursMs: Math.min(first.oursMs!, second.oursMs!),
      peerMs: Math.min(first.peerMs!, second.peerMs!),
    }
  );
}

/** Measures our call and then each peer's, one at a time. A failure becomes a row, so that the rest still run. */
async function raceOnce(file: string, announce: (step: string) => void): Promise<Row[]> {
  let row: Row = {
    kind: null,
    workload: basename(file),
    peer: null,
    peerMs: null,
    oursMs: null,
    peakMb: null,
    status: "failed",
  };
  try {
    const { name, kind, isStress, peers, tolerance } = await loadWorkload(file);
    row = { ...row, kind, workload: name, isStress };
    announce(name);
    const ours = measure((folder) => runInNode(file, folder, "ours"));
    row = { ...row, oursMs: ours.ms, peakMb: Math.round(ours.peakMb!) };
    return peers.map((peer, index) => {
      try {
        const theirs = measure((folder) =>
          "run" in peer ? runInNode(file, folder, String(index)) : runInR(file, folder, peer),
        );
        const note = disagreement(ours.answer, theirs.answer, tolerance);
        return { ...row, peer: peer.label, peerMs: theirs.ms, status: note ? "differs" : "agrees", note };
      } catch (error) {
        return { ...row, peer: peer.label, ...failure(error) };
      }
    });
  } catch (error) {
    return [{ ...row, ...failure(error) }];
  }
}

function failure(error: unknown): Pick<Row, "status" | "note"> {
  return { status: error instanceof MissingPeer ? "missing" : "failed", note: (error as Error).message };
}

function measure(run: (folder: string) => void): Measurement {
  const folder = mkdtempSync(join(tmpdir(), "twosample-bench-"));
  try {
    run(folder);
    const answer = new Float64Array(new Uint8Array(readFileSync(join(folder, "answer.bin"))).buffer);
    return { ...JSON.parse(readFileSync(join(folder, "result.json"), "utf8")), answer };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runInNode(file: string, folder: string, task: string): void {
  runInPlainNode(`
    import workload from ${JSON.stringify(file)};
    import { runTask } from "./measure.ts";
    await runTask(workload, ${JSON.stringify(folder)}, "${task}");`);
}

function runInR(file: string, folder: string, peer: RPeer): void {
  runInNode(file, folder, "r-input");
  const child = measureInR(file.replace(/\.ts$/, ".R"), peer, folder);
  if (child.error && "code" in child.error && child.error.code === "ENOENT")
    throw new MissingPeer("R is not installed");
  checkExit(child);
  const missing = join(folder, "missing.txt");
  if (existsSync(missing)) throw new MissingPeer(readFileSync(missing, "utf8").trim());
}
