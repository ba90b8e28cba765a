// A notebook in the reader's folder runs unasked only if its code is a lesson's, or the reader has run that code before.
import type { Notebook } from "../../../notebook/ipynb.js";
import { codeDigest, type Site } from "../../site.js";
import { readSetting, writeSetting } from "./storage.js";

const MOST_REMEMBERED = 500;

export async function isTrusted(notebook: Notebook, site: Site): Promise<boolean> {
  return !site.folder || [...site.folder.lessonDigests, ...remembered()].includes(await codeDigest(notebook));
}

export async function rememberTrust(notebook: Notebook): Promise<void> {
  writeSetting("trusted", [...new Set([await codeDigest(notebook), ...remembered()])].slice(0, MOST_REMEMBERED));
}

function remembered(): string[] {
  const digests = readSetting("trusted");
  return Array.isArray(digests) ? digests : [];
}
