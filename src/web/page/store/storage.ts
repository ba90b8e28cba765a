// localStorage, which may be full or blocked. Every record is JSON with a version.
import { TwosampleError } from "../../../numerics/error.js";

export function readText(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** A small preference. One that is missing or unreadable is undefined. */
export function readSetting(name: string): unknown {
  try {
    return JSON.parse(readText(`twosample:${name}`) ?? "{}").value;
  } catch {
    return undefined;
  }
}

/** A preference that cannot be kept still holds until the page is left. */
export function writeSetting(name: string, value: unknown): void {
  try {
    writeText(`twosample:${name}`, JSON.stringify({ version: 1, value }));
  } catch {
    // Nothing of the reader's work is at stake.
  }
}

export function writeText(key: string, text: string | undefined): void {
  try {
    if (text === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
  } catch (error) {
    throw storageError(error);
  }
}

export function storageError(cause: unknown): TwosampleError {
  const state = (cause as Error | null)?.name === "QuotaExceededError" ? "full" : "blocked";
  return new TwosampleError(`This browser's storage is ${state}.`, { cause });
}
