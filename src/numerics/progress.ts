/** How far a long computation has come. */
export interface Progress {
  label: string;
  done: number;
  total: number;
}

export type ProgressListener = (progress: Progress) => void;

// A kernel and its cells may hold separate copies of this module, so they meet on a global symbol.
const LISTENER = Symbol.for("twosample.progress");
const scope = globalThis as { [LISTENER]?: ProgressListener };

/** Called by a kernel or the command line to show progress. Work that has reported ends with `done === total`. */
export function setProgressListener(listener: ProgressListener | undefined): void {
  scope[LISTENER] = listener;
}

export function progressListener(): ProgressListener | undefined {
  return scope[LISTENER];
}
