import { type Progress, progressListener } from "./progress.js";

const QUIET_MS = 300;
const INTERVAL_MS = 100;

/** Reports work that has outlasted a blink, a few times a second. Cheap enough to update in an inner loop. */
export class ProgressMeter {
  private checkedAt = performance.now();
  private dueAt = this.checkedAt + QUIET_MS;
  private nextCheck = 0;
  private stride = 1;
  private shown = false;

  constructor(
    private readonly label: string,
    private readonly total: number,
  ) {}

  update(done: number): void {
    if (done < this.nextCheck) return;
    // Reading the clock can cost more than a step of the work, so fast work reads it less often.
    const now = performance.now();
    this.stride = now - this.checkedAt < 5 ? Math.min(2 * this.stride, 256) : Math.ceil(this.stride / 4);
    this.checkedAt = now;
    this.nextCheck = done + this.stride;
    if (now < this.dueAt || done >= this.total) return;
    this.dueAt = now + INTERVAL_MS;
    this.shown = true;
    this.report(done);
  }

  /** Takes the display down, whether the work succeeded or not. */
  finish(): void {
    if (this.shown) this.report(this.total);
    this.shown = false;
  }

  private report(done: number): void {
    (progressListener() ?? showInTerminal)({ label: this.label, done, total: this.total });
  }
}

let busy = false;
let resetPending = false;

/** Runs synchronous work with a meter. Work inside other work, such as a permutation test in a study, stays quiet. */
export function withProgress<Result>(
  label: string,
  total: number,
  work: (update: (done: number) => void) => Result,
): Result {
  if (busy) return work(ignore);
  busy = true;
  if (!resetPending) {
    // A kernel's interrupt skips `finally`, which would otherwise silence all later work.
    resetPending = true;
    setTimeout(() => (busy = resetPending = false), 0);
  }
  const meter = new ProgressMeter(label, total);
  try {
    return work((done) => meter.update(done));
  } finally {
    busy = false;
    meter.finish();
  }
}

function ignore(): void {}

function showInTerminal({ label, done, total }: Progress): void {
  const terminal = (globalThis as { process?: NodeJS.Process }).process?.stderr;
  if (!terminal?.isTTY) return;
  const line = done < total ? `${label}: ${Math.floor((100 * done) / total)}% (${done} of ${total})` : "";
  terminal.write(`\r${line}\x1b[K`);
}
