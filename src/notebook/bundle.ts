import type { MimeBundle } from "./host.js";

/** The MIME bundle of any value that a cell can end with. */
export function toBundle(value: unknown): MimeBundle {
  return { "text/plain": String(value) };
}
