import { join } from "node:path";
import { describeNotebook, type Site } from "../../web/site.js";
import { loadNotebook, notebooksIn } from "./folders.js";

/** What the home page lists. A notebook that cannot be read is listed with the reason. */
export function describeSite(folder: string): Site {
  const notebooks = notebooksIn(folder).map((file) => {
    try {
      return describeNotebook(file, loadNotebook(join(folder, file)));
    } catch (error) {
      return { file, title: file, summary: (error as Error).message };
    }
  });
  return { notebooks };
}
