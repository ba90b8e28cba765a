import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { TwosampleError } from "../numerics/error.js";

function reason(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "ENOENT") return "no such file or folder";
  if (code === "EISDIR") return "it is a folder";
  if (code === "EACCES" || code === "EPERM" || code === "EROFS") return "permission denied";
  return message;
}

export function readText(path: string): string {
  return readBytes(path)
    .toString("utf8")
    .replace(/^\uFEFF/, "");
}

/** A file's bytes, or with "-" the standard input's. `checkSize` may refuse the file before it is read. */
export function readBytes(path: string, checkSize?: (bytes: number) => void): Buffer {
  try {
    if (path !== "-") checkSize?.(statSync(path).size);
    return readFileSync(path === "-" ? 0 : path);
  } catch (error) {
    throw error instanceof TwosampleError ? error : new TwosampleError(`Cannot read ${path}: ${reason(error)}.`);
  }
}

/** Replaces a file whole or not at all, keeping its permissions and any link to it. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const draft = `${target}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    writeFileSync(draft, content, { mode: exists ? statSync(target).mode : undefined, flush: true });
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new TwosampleError(`Cannot write ${path}: ${reason(error)}.`);
  }
}
