import { createHash } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describeValue } from "../inference/format.js";
import { suggestion } from "../inference/suggest.js";
import { readBytes, readText, writeAtomically } from "../kernel/files.js";
import { packageRoot } from "../kernel/package.js";
import { TwosampleError } from "../numerics/error.js";
import { requireFewBytes } from "../tables/read/limits.js";

/** A data set that is not ours to pass on: plain files at fixed addresses. The list is data/downloads/index.json. */
export interface Download {
  name: string;
  description: string;
  licence: string;
  /** The address of the folder that holds the files. */
  url: string;
  files: { file: string; sha256: string }[];
}

const TIME_LIMIT_MS = 120_000;

export function listDownloads(): Download[] {
  return JSON.parse(readText(join(packageRoot(), "data", "downloads", "index.json")));
}

export function findDownload(name: string): Download {
  const entry = listDownloads().find((known) => known.name === name);
  if (entry !== undefined) return entry;
  if (existsSync(join(packageRoot(), "data", `${name}.json`)))
    throw new TwosampleError(`${name} is bundled, so there is nothing to fetch.`);
  const names = listDownloads().map((known) => known.name);
  throw new TwosampleError(
    `There is no download ${describeValue(name)}.${suggestion(name, names)} There are ${names.join(", ")}.`,
  );
}

export function cacheFolder(): string {
  const { TWOSAMPLE_DATA, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  return TWOSAMPLE_DATA || join(XDG_CACHE_HOME || LOCALAPPDATA || usual, "twosample");
}

/** Fetches the files that the cache lacks or has damaged. A file is written only once it is whole and verified. */
export async function download(
  { name, url, files }: Download,
  cache: string,
): Promise<{ folder: string; fetched: number }> {
  const folder = join(cache, name);
  let fetched = 0;
  for (const { file, sha256 } of files) {
    const path = join(folder, file);
    if (existsSync(path) && checksum(readBytes(path)) === sha256) continue;
    const bytes = await fetchBytes(url + file);
    if (checksum(bytes) !== sha256) {
      throw new TwosampleError(`${url + file} does not match its checksum, so it was not kept. Try again later.`);
    }
    mkdirSync(folder, { recursive: true });
    writeAtomically(path, bytes);
    fetched++;
  }
  return { folder, fetched };
}

async function fetchBytes(url: string): Promise<Buffer> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(TIME_LIMIT_MS) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const parts: Uint8Array[] = [];
    let size = 0;
    for await (const part of response.body as unknown as AsyncIterable<Uint8Array>) {
      requireFewBytes((size += part.length));
      parts.push(part);
    }
    return Buffer.concat(parts);
  } catch (error) {
    const { message, cause } = error as Error & { cause?: Error };
    throw new TwosampleError(
      `Could not download ${url}: ${cause?.message ?? message}. Run the command again to go on.`,
    );
  }
}

function checksum(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}
