// Notebooks that exist only in this browser: new ones, and files that the reader opened. They can be large, so
// they are in IndexedDB. Edits to them are kept like any others, under the scope LOCAL.
import { storageError } from "./storage.js";

export const LOCAL = "local";

/** A stored format: every later release must read this version. */
export interface LocalNotebook {
  version: 1;
  id: string;
  file: string;
  /** Milliseconds since 1970. */
  created: number;
  /** Whether it may run without asking. */
  trusted: boolean;
  /** The .ipynb file. */
  text: string;
}

export function putLocal(notebook: LocalNotebook): Promise<unknown> {
  return transact("readwrite", (store) => store.put(notebook));
}

export function getLocal(id: string): Promise<LocalNotebook | undefined> {
  return transact("readonly", (store) => store.get(id));
}

export function listLocal(): Promise<LocalNotebook[]> {
  return transact("readonly", (store) => store.getAll());
}

export function deleteLocal(id: string): Promise<unknown> {
  return transact("readwrite", (store) => store.delete(id));
}

function transact<Result>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  return new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open(`twosample:${location.pathname.replace(/[^/]*$/, "")}`, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("notebooks", { keyPath: "id" });
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  })
    .then(
      (database) =>
        new Promise<Result>((resolve, reject) => {
          const transaction = database.transaction("notebooks", mode);
          const request = act(transaction.objectStore("notebooks"));
          transaction.oncomplete = () => resolve(request.result);
          transaction.onabort = () => reject(transaction.error);
          database.close();
        }),
    )
    .catch((error) => Promise.reject(storageError(error)));
}
