import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { indexNotebook, type IndexedNotebook, type SearchIndex } from "../../web/search-index.js";
import { codeDigest, describeNotebook, type Site, type SiteEntry } from "../../web/site.js";
import { lessonsFolder, loadNotebook, notebooksIn } from "./folders.js";

interface Summary {
  /** Changes when the file does. */
  stamp: string;
  entry: SiteEntry;
  text?: IndexedNotebook;
  digest?: string;
}

const summaries = new Map<string, Summary>();

/** What the home page lists. A notebook that cannot be read is listed with the reason. */
export async function describeSite(folder: string): Promise<Site> {
  return { notebooks: (await summarise(folder)).map(({ entry }) => entry) };
}

/** The same for a folder of the reader's, whose notebooks may be anyone's and can be saved. */
export async function describeOwnFolder(folder: string): Promise<Site> {
  const lessonDigests = (await summarise(lessonsFolder())).flatMap(({ digest }) => digest ?? []);
  return { ...(await describeSite(folder)), folder: { name: basename(folder), id: folderId(folder), lessonDigests } };
}

export async function searchIndex(folder: string): Promise<SearchIndex> {
  return (await summarise(folder)).flatMap(({ text }) => text ?? []);
}

export function folderId(folder: string): string {
  return createHash("sha256").update(folder).digest("hex").slice(0, 12);
}

function summarise(folder: string): Promise<Summary[]> {
  return Promise.all(
    notebooksIn(folder).map(async (file) => {
      const path = join(folder, file);
      const { ctimeMs, size } = statSync(path);
      const stamp = `${ctimeMs} ${size}`;
      if (summaries.get(path)?.stamp !== stamp) summaries.set(path, { stamp, ...(await read(file, path)) });
      return summaries.get(path)!;
    }),
  );
}

async function read(file: string, path: string): Promise<Omit<Summary, "stamp">> {
  try {
    const notebook = loadNotebook(path);
    return {
      entry: describeNotebook(file, notebook),
      text: indexNotebook(file, notebook),
      digest: await codeDigest(notebook),
    };
  } catch (error) {
    return { entry: { file, title: file, summary: (error as Error).message } };
  }
}
