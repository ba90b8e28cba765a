import { accessSync, constants, lstatSync, readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { join } from "node:path";
import { writeAtomically } from "../../kernel/files.js";
import { checkNotebookSize, MAX_NOTEBOOK_BYTES, parseNotebook } from "../../web/parse-notebook.js";
import { isNotebookName, notebookInside } from "./folders.js";
import { etagOf, type Reply } from "./reply.js";

/** Saves a notebook, if the file on disk is the one that the request says it is replacing. */
export async function write(path: string, folder: string, request: IncomingMessage): Promise<Reply> {
  const name = /^notebooks\/([^]*)$/.exec(path)?.[1] ?? "";
  if (!isNotebookName(name)) return { status: 403, body: "Only a plain file name that ends in .ipynb can be saved." };
  const { text, size } = await readBody(request);
  try {
    checkNotebookSize(name, size);
    parseNotebook(name, text);
  } catch (error) {
    return { status: size > MAX_NOTEBOOK_BYTES ? 413 : 400, body: (error as Error).message };
  }

  // Nothing is awaited from here on, so no other request comes between the comparison and the write.
  const existing = notebookInside(folder, name);
  const isTaken = lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
  if (isTaken && !existing) {
    return { status: 403, body: `${name} is a folder, or a link to something other than a notebook in this folder.` };
  }
  if (existing && !isWritable(existing)) return { status: 403, body: `${name} is read-only.` };
  const etag = existing && etagOf(readFileSync(existing));
  if (request.headers["if-match"] !== etag) return { status: 412, body: `${name} has changed on disk.`, etag };
  writeAtomically(existing ?? join(folder, name), text);
  return { status: 200, etag: etagOf(text) };
}

/** Past the size limit, the body is counted but not kept. */
async function readBody(request: IncomingMessage): Promise<{ text: string; size: number }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_NOTEBOOK_BYTES) chunks.push(chunk);
  }
  return { text: Buffer.concat(chunks).toString("utf8"), size };
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
