import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The bytes of a file in the package's data folder. */
export function readData(file: string): Promise<Uint8Array> {
  const root = dirname(createRequire(import.meta.url).resolve("twosample/package.json"));
  return readFile(join(root, "data", file));
}
