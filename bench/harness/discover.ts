import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Workload } from "../workload.js";

const FOLDER = fileURLToPath(new URL("../workloads", import.meta.url));

/** The paths of the workloads whose file name contains one of the filters, or of all if there is none. */
export function workloadFiles(filters: string[]): string[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith(".ts"))
    .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter.toLowerCase())))
    .sort()
    .map((file) => join(FOLDER, file));
}

export async function loadWorkload(file: string): Promise<Workload<object>> {
  return (await import(pathToFileURL(file).href)).default;
}
