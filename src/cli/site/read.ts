import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { checkNotebookSize } from "../../web/parse-notebook.js";
import { DATA_FILE, dataFolder, fileInside, lessonsFolder, notebookInside, pageFolder } from "./folders.js";
import { describeOwnFolder, describeSite, searchIndex } from "./listing.js";
import { etagOf, type Reply } from "./reply.js";

const NOT_FOUND = { status: 404, body: "Not found." };

/** Answers a GET with what `export` would have written at that path. With no folder, the lessons are served. */
export async function read(path: string, folder: string | undefined): Promise<Reply> {
  const notebooks = folder ?? lessonsFolder();
  if (path === "site.json") return json(await (folder ? describeOwnFolder(folder) : describeSite(notebooks)));
  if (path === "search.json") return json(await searchIndex(notebooks));
  const [, top, name] = /^(notebooks|data)\/([^]*)$/.exec(path) ?? [];
  if (top === "data") return file(DATA_FILE.test(name) ? fileInside(dataFolder(), name) : undefined);
  if (top === "notebooks") return notebook(name, notebookInside(notebooks, name));
  return file(fileInside(pageFolder(), path || "index.html"));
}

function notebook(name: string, path: string | undefined): Reply {
  try {
    if (path) checkNotebookSize(name, statSync(path).size);
  } catch (error) {
    return { status: 413, body: (error as Error).message };
  }
  return file(path);
}

function file(path: string | undefined): Reply {
  if (!path) return NOT_FOUND;
  const body = readFileSync(path);
  return { status: 200, body, extension: extname(path), etag: etagOf(body) };
}

function json(value: unknown): Reply {
  return { status: 200, body: JSON.stringify(value), extension: ".json" };
}
