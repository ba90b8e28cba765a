import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { TwosampleError } from "../numerics/error.js";
import { packageRoot } from "./package.js";

/** The paths of the notebooks that the package ships, in order. */
export function lessonPaths(): string[] {
  const folder = join(packageRoot(), "notebooks");
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".ipynb")) : [];
  return names.sort().map((name) => join(folder, name));
}

/** "01" for 01-mann-whitney-intervals.ipynb; the whole name for a notebook without a number. */
export function lessonNumber(path: string): string {
  const name = basename(path).replace(/\.(ipynb|md)$/i, "");
  return /^\d+(?=-)/.exec(name)?.[0] ?? name;
}

/** The path of a notebook given by a lesson's number, a lesson's name or a path. */
export function findNotebook(name: string): string {
  if (/\.(ipynb|md)$/i.test(name) && existsSync(name)) return name;
  const lessons = lessonPaths();
  const found = lessons.find((path) => {
    return lessonNumber(path) === name.padStart(2, "0") || basename(path, ".ipynb") === name;
  });
  if (found) return found;
  const numbers = lessons.map(lessonNumber).join(", ");
  throw new TwosampleError(`No notebook "${name}". Give the path of an .ipynb or .md file, or a lesson: ${numbers}.`);
}
