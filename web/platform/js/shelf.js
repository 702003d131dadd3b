// Workspaces in IndexedDB. Each tab writes only records of its own, so no two tabs can mix theirs up.
// Samples are stored once, by content, and go when no record names them.

/** @typedef {{ head: Bytes, keys: string[], manifest: Bytes }} Outline A workspace file without its samples. */
/** @typedef {Outline & { id: string, tab: string, link: string, savedAtMs: number }} Kept */

const layoutVersion = 1;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/**
 * @param {Outline} outline
 * @param {Blob[]} blocks
 */
export const workspaceFile = ({ head, manifest }, blocks) => new File([head, ...blocks, manifest], "Workspace.earshot");

export class Shelf {
  #database;

  /** @param {IDBDatabase} database */
  constructor(database) {
    this.#database = database;
    database.onversionchange = () => database.close();
  }

  static async open() {
    const request = indexedDB.open("earshot", layoutVersion);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("workspaces", { keyPath: "id" });
      request.result.createObjectStore("blocks");
    };
    return new Shelf(await resultOf(request));
  }

  /** @returns {Promise<Kept[]>} The latest first. */
  async list() {
    const all = await resultOf(this.#database.transaction("workspaces").objectStore("workspaces").getAll());
    return all.sort((a, b) => b.savedAtMs - a.savedAtMs);
  }

  /** @param {Kept} kept */
  async read(kept) {
    const blocks = this.#database.transaction("blocks").objectStore("blocks");
    return workspaceFile(kept, await Promise.all(kept.keys.map((key) => resultOf(blocks.get(key)))));
  }

  /**
   * All of it happens, or none.
   * @param {{ put?: Kept[], remove?: string[], blocks?: Map<string, Blob> }} change
   * @returns {Promise<void>}
   */
  write({ put = [], remove = [], blocks = new Map() }) {
    return new Promise((resolve, reject) => {
      const transaction = this.#database.transaction(["workspaces", "blocks"], "readwrite");
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      const [records, stored] = ["workspaces", "blocks"].map((name) => transaction.objectStore(name));
      for (const id of remove) records.delete(id);
      for (const kept of put) records.put(kept);
      const [all, present] = [records.getAll(), stored.getAllKeys()];
      present.onsuccess = () => {
        const needed = new Set(all.result.flatMap((kept) => kept.keys));
        for (const key of present.result) if (!needed.delete(key)) stored.delete(key);
        for (const key of needed) if (blocks.has(key)) stored.put(blocks.get(key), key);
      };
    });
  }
}
