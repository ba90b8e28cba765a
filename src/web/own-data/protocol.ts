// What the "your data" page asks of its worker, which holds the tables so that the page never freezes.
import type { QuestionName } from "../../analysis/advice.js";
import type { Suggestion } from "../../analysis/choose.js";
import type { MimeBundle } from "../../notebook/host.js";
import type { ColumnKind } from "../../tables/columns.js";
import type { Selection } from "../../tables/groups.js";
import type { ReadTableOptions } from "../../tables/read/options.js";

/** The reader's files, and how to read them. Every request carries it, so a new worker needs no history. */
export interface Input {
  /** Changes when the files or the options do. */
  id: number;
  files: { name: string; content: Blob | string }[];
  options: ReadTableOptions;
}

export interface Analysis {
  input: Input;
  selection: Selection;
  question: QuestionName;
}

export interface Reading {
  notes: string[];
  preview: MimeBundle;
  columns: ColumnKind[];
}

export interface Inspection {
  /** Every group's name, before any is left out. */
  names: string[];
  facts: string[];
  figure?: MimeBundle;
  suggestions: Suggestion[];
  obstacle?: string;
}

export interface Finding {
  bundles: MimeBundle[];
  sentence: string;
}

export interface Requests {
  read(input: Input): Promise<Reading>;
  inspect(analysis: Analysis): Promise<Inspection>;
  run(analysis: Analysis, suggestion: Suggestion): Promise<Finding>;
  /** The text of an .ipynb file. */
  notebook(analysis: Analysis, suggestion: Suggestion): Promise<string>;
}

export type Request = { id: number; name: keyof Requests; args: unknown[] };
export type Reply = { id: number; value?: unknown; error?: string };
