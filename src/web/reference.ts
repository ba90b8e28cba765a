// The library's documentation as data. The build writes it as reference.json, from the registry and the doc comments.
import type { Procedure } from "../methods/procedure.js";

export interface Field {
  name: string;
  type: string;
  about: string;
  default?: string;
}

/** One exported value. */
export interface ReferenceEntry {
  name: string;
  module: string;
  signature: string;
  doc: string;
  examples: string[];
  procedure?: Pick<Procedure, "summary" | "notebook" | "role">;
  arguments: Field[];
  options: Field[];
  /** The properties and methods of an object or a class. */
  members: Field[];
  result: Field[];
}

/** The address of a name's page, relative to the site. The empty name is the list of all. */
export function referenceHref(name: string): string {
  return name ? `?reference=${encodeURIComponent(name)}` : "?reference";
}
