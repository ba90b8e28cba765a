import type { MimeBundle } from "./host.js";

/** nbformat stores text whole or as a list of lines. */
export type MultilineText = string | string[];

export type Output =
  | { output_type: "stream"; name: "stdout" | "stderr"; text: MultilineText }
  | { output_type: "display_data"; data: StoredBundle; metadata: object }
  | { output_type: "execute_result"; data: StoredBundle; metadata: object; execution_count: number | null }
  | { output_type: "error"; ename: string; evalue: string; traceback: string[] };

/** A MIME bundle as a file holds it: its text entries may be lists of lines. */
export type StoredBundle = MimeBundle | Record<string, unknown>;

export interface Cell {
  cell_type: string;
  id?: string;
  metadata: { tags?: string[]; [key: string]: unknown };
  source: MultilineText;
  outputs?: Output[];
  execution_count?: number | null;
  [key: string]: unknown;
}

/** What the home page and the command line know about a lesson. */
export interface LessonMetadata {
  version: 1;
  /** The heading under which the home page lists it. */
  question?: string;
  /** One sentence for the home page. */
  summary?: string;
}

/** A notebook in nbformat 4. */
export interface Notebook {
  nbformat: number;
  nbformat_minor: number;
  metadata: { twosample?: LessonMetadata; [key: string]: unknown };
  cells: Cell[];
}

export function joinLines(text: MultilineText): string {
  return typeof text === "string" ? text : text.join("");
}

export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
