// Saving to the folder that `twosample open FOLDER` serves.
import { TwosampleError } from "../../../numerics/error.js";
import { notebookHref, TOKEN_HEADER } from "../../site.js";
import { ask, toast } from "../dialog.js";
import { h, messageOf } from "../dom.js";
import { deleteLocal } from "../store/local-notebooks.js";
import { serverToken } from "../store/token.js";
import { rememberTrust } from "../store/trust.js";
import { serialise } from "./document.js";
import type { Keeper } from "./keeper.js";

let isSaving = false;

export async function save(keeper: Keeper, folderId: string): Promise<void> {
  if (isSaving) return;
  isSaving = true;
  try {
    await write(keeper, folderId);
  } catch (error) {
    const choice = await ask("The notebook was not saved", messageOf(error), ["Close", "Download"]);
    if (choice === "Download") keeper.download();
  } finally {
    isSaving = false;
  }
}

async function write(keeper: Keeper, folderId: string): Promise<void> {
  const { origin } = keeper;
  const file = origin.local ? await askName(origin.file) : origin.file;
  if (!file) return;
  const notebook = keeper.document.toNotebook();
  // Edits that began on an older file have not seen the one that was loaded, so they must not replace it unasked.
  let response = await put(file, serialise(notebook), keeper.isOutdated() ? undefined : origin.etag, folderId);
  while (response.status === 412) {
    const etag = response.headers.get("etag") ?? undefined;
    const fate = origin.local
      ? "already exists in the folder"
      : `was ${etag ? "changed" : "removed"} elsewhere since you began editing`;
    const choice = await ask("Overwrite the file?", `${file} ${fate}.`, ["Cancel", "Download mine", "Overwrite"]);
    if (choice === "Download mine") keeper.download();
    if (choice !== "Overwrite") return;
    response = await put(file, serialise(notebook), etag, folderId);
  }
  if (!response.ok) throw new TwosampleError(await response.text());

  origin.etag = response.headers.get("etag") ?? undefined;
  if (keeper.trusted) await rememberTrust(notebook);
  keeper.saved(notebook);
  toast(`Saved ${file}.`);
  if (origin.local && !keeper.document.isEdited()) {
    await deleteLocal(origin.local.id).catch(() => {});
    location.replace(notebookHref(file));
  }
}

/** Writes only if the file on disk is the version `etag`, or with no `etag`, only if there is none. */
async function put(file: string, body: string, etag: string | undefined, folderId: string): Promise<Response> {
  const headers = { [TOKEN_HEADER]: serverToken(), [etag ? "if-match" : "if-none-match"]: etag ?? "*" };
  return fetch(`notebooks/${encodeURIComponent(file)}?folder=${folderId}`, { method: "PUT", headers, body }).catch(
    () => {
      throw new TwosampleError(
        "The server does not answer. Start it again and save once more, or download the notebook.",
      );
    },
  );
}

async function askName(suggestion: string): Promise<string | undefined> {
  const input = h("input", { type: "text", value: suggestion, autofocus: true });
  const choice = await ask("Save to the folder", h("label", {}, "File name", input), ["Cancel", "Save"]);
  const name = input.value.trim();
  return choice === "Save" && name ? name.replace(/(\.ipynb)?$/i, ".ipynb") : undefined;
}
