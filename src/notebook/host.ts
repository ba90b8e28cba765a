/** A Jupyter MIME bundle. Every bundle has a plain-text form. */
export interface MimeBundle {
  "text/plain": string;
  [mimeType: string]: unknown;
}

export const CONTROL_MIME = "application/vnd.twosample.control+json";
export const REPRODUCTION_MIME = "application/vnd.twosample.reproduction+json";
export const ANSWER_MIME = "application/vnd.twosample.answer+json";

export type ControlValue = number | string | boolean;

/** What a control's bundle carries. The label identifies the control within its notebook. */
export type Control = { version: 1; label: string } & (
  | { kind: "slider"; min: number; max: number; step: number; value: number }
  | { kind: "select"; options: (string | number)[]; value: string | number }
  | { kind: "toggle"; value: boolean }
);

/** What the bundle of an exercise's check carries. */
export interface AnswerVerdict {
  version: 1;
  verdict: "unanswered" | "right" | "wrong";
}

/** What a kernel provides to the functions that cells call. */
export interface Host {
  /** Adds an output to the running cell. */
  display(bundle: MimeBundle): void;
  /** The value that the reader gave this control, if the kernel has live controls and it was moved. */
  controlValue?(control: Control): ControlValue | undefined;
  /** Whether the reader's edits or controls may have changed what the running cell computes. */
  isAltered?(): boolean;
}

// A kernel and its cells may hold separate copies of this module, so they meet on a global symbol.
const HOST = Symbol.for("twosample.host");
const scope = globalThis as { [HOST]?: Host };

const consoleHost: Host = { display: (bundle) => console.log(bundle["text/plain"]) };

/** Called by a kernel before it runs any cell. */
export function setHost(host: Host | undefined): void {
  scope[HOST] = host;
}

/** The running kernel; in a plain script, one that prints text. */
export function currentHost(): Host {
  return scope[HOST] ?? consoleHost;
}
