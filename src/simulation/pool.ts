import type * as library from "../index.js";
import { TwosampleError } from "../numerics/error.js";
import { demand } from "../numerics/parameters.js";
import { ProgressMeter } from "../numerics/progress-meter.js";
import { demandKnownKeys } from "./keys.js";
import { mergeSimulations } from "./merge.js";
import type { Reply, WorkerHandle } from "./protocol.js";
import type { SimulationResult } from "./result.js";
import { demandSignal, type ReplicateRange, type Study } from "./study.js";

export interface PoolOptions<Parameters> {
  /** Copied to each worker, as the second argument of the study's function. Data only: no functions. */
  parameters?: Parameters;
  /** Default: one for each core. */
  workers?: number;
  /** Aborting stops the workers at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

const MAX_WORKERS = 256;
/** Enough pieces for smooth progress and an even finish, and few enough that messages cost nothing. */
const PIECES_PER_WORKER = 50;

/**
 * Runs a study on several threads, with exactly the result of `simulate`. `define` is sent to the workers as text,
 * so it can use only its two arguments: the library and the `parameters`.
 *
 * @example await simulateInParallel(({ normal }) => ({ replicates: 1000, draw: (random) => random.normal(), tests: { z: (z) => normal.sf(z) } }))
 */
export async function simulateInParallel<Data, Name extends string, Parameters = undefined>(
  define: (twosample: typeof library, parameters: Parameters) => Study<Data, Name>,
  options: PoolOptions<Parameters> = {},
): Promise<SimulationResult<Name>> {
  demand(typeof define === "function", "The study", "a function (twosample, parameters) => study", define);
  demandKnownKeys("The options object", options, ["parameters", "workers", "signal"]);
  const { coreCount, startWorker } = await import("#start-worker");
  const { parameters, workers = Math.min(coreCount(), MAX_WORKERS), signal } = options;
  const allowed = Number.isInteger(workers) && workers >= 1 && workers <= MAX_WORKERS;
  demand(allowed, "workers", `a whole number from 1 to ${MAX_WORKERS}`, workers);
  demandSignal(signal);
  signal?.throwIfAborted();

  const handles: WorkerHandle[] = [];
  let schedule: Schedule | undefined;
  let abort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);

      function receive(reply: Reply, handle: WorkerHandle): void {
        if (reply.kind === "threw") throw revive(reply);
        if (reply.kind === "defined") schedule ??= new Schedule(reply.range, workers, reply.label);
        const range = schedule?.take();
        if (range) handle.send({ kind: "run", range });
        if (reply.kind === "ran" && schedule?.deliver(reply.result)) resolve(mergeSimulations(schedule.results));
      }

      for (let i = 0; i < workers; i++) {
        const handle = startWorker({
          onReply(reply) {
            try {
              // Replies that were already on their way when the pool stopped must not restart its progress display.
              if (handles.length > 0) receive(reply, handle);
            } catch (error) {
              reject(error);
            }
          },
          onCrash: (reason) => reject(new TwosampleError(`A simulation worker stopped: ${reason}.`)),
        });
        handles.push(handle);
        sendStudy(handle, String(define), parameters);
      }
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    for (const handle of handles.splice(0)) handle.stop();
    schedule?.meter.finish();
  }
}

/** Hands out the replicates in pieces, and collects their results. */
class Schedule {
  readonly results: SimulationResult[] = [];
  readonly meter: ProgressMeter;
  private readonly total: number;
  private readonly pieceSize: number;
  private readonly end: number;
  private next: number;
  private done = 0;

  constructor([from, to]: ReplicateRange, workers: number, label = "Simulating") {
    this.next = from;
    this.end = to;
    this.total = to - from;
    this.pieceSize = Math.ceil(this.total / (workers * PIECES_PER_WORKER));
    this.meter = new ProgressMeter(label, this.total);
  }

  take(): ReplicateRange | undefined {
    const from = this.next;
    this.next = Math.min(from + this.pieceSize, this.end);
    return from < this.end ? [from, this.next] : undefined;
  }

  /** Says whether this was the last piece. */
  deliver(result: SimulationResult): boolean {
    this.results.push(result);
    this.done += result.replicates;
    this.meter.update(this.done);
    return this.done === this.total;
  }
}

function sendStudy(handle: WorkerHandle, source: string, parameters: unknown): void {
  try {
    handle.send({ kind: "define", source, parameters });
  } catch (cause) {
    throw new TwosampleError(
      "parameters cannot be copied to a worker. Pass only numbers, text, arrays and plain objects, " +
        "and write functions inside the study.",
      { cause },
    );
  }
}

function revive({ name, message, stack }: Reply & { kind: "threw" }): Error {
  if (name === "TwosampleError") return new TwosampleError(message);
  return Object.assign(new Error(message), { name, stack });
}
