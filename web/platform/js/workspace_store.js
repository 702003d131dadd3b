// Workspaces in IndexedDB. Each tab writes only records of its own, so no two tabs can mix theirs up.
// Samples are stored once, by content, and go when no record names them.

/** @typedef {{ head: Bytes, keys: string[], manifest: Bytes }} Outline A workspace file without its samples. */
/** @typedef {Outline & { id: string, tab: string, link: string, savedAtMs: number }} StoredWorkspace */
/** @typedef {{ put?: StoredWorkspace[], remove?: string[], durability?: IDBTransactionDurability }} Change */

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
 * @param {BlobPart[]} blocks
 */
export const workspaceFile = ({ head, manifest }, blocks) => new File([head, ...blocks, manifest], "Workspace.earshot");

/** @param {unknown} error */
export const saysFull = (error) => error instanceof DOMException && error.name === "QuotaExceededError";

export class WorkspaceStore {
  #database;
  /** WebKit's private mode does. They are tried first, since they spare the page a copy of the samples. */
  #refusesBlobs = false;

  /** @param {IDBDatabase} database */
  constructor(database) {
    this.#database = database;
    database.onversionchange = () => database.close();
  }

  /** @param {string} name */
  static async open(name) {
    const request = indexedDB.open(name, layoutVersion);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("workspaces", { keyPath: "id" });
      request.result.createObjectStore("blocks");
    };
    return new WorkspaceStore(await resultOf(request));
  }

  /** @returns {Promise<StoredWorkspace[]>} The latest first. */
  async list() {
    const all = await resultOf(this.#database.transaction("workspaces").objectStore("workspaces").getAll());
    return all.sort((a, b) => b.savedAtMs - a.savedAtMs);
  }

  /** @param {StoredWorkspace} kept */
  async read(kept) {
    const blocks = this.#database.transaction("blocks").objectStore("blocks");
    return workspaceFile(kept, await Promise.all(kept.keys.map((key) => resultOf(blocks.get(key)))));
  }

  /**
   * All of it happens, or none.
   * @param {Change & { blocks?: Map<string, Blob> }} change
   */
  async write({ blocks = new Map(), ...change }) {
    if (!this.#refusesBlobs) {
      try {
        return void (await this.#commit(change, blocks));
      } catch (error) {
        if (saysFull(error)) throw error;
      }
    }
    await this.#writeWithoutBlobs(change, blocks);
    this.#refusesBlobs = true;
  }

  /**
   * A transaction cannot wait for a Blob to be read. So one finds which blocks are new, and the next stores them.
   * @param {Change} change
   * @param {Map<string, Blob>} blocks
   */
  async #writeWithoutBlobs(change, blocks) {
    /** @type {Map<string, ArrayBuffer | undefined>} */
    const buffers = new Map([...blocks.keys()].map((key) => [key, undefined]));
    for (let unread; (unread = await this.#commit(change, buffers)).length > 0;) {
      for (const key of unread) buffers.set(key, await /** @type {Blob} */ (blocks.get(key)).arrayBuffer());
    }
  }

  /**
   * @param {Change} change
   * @param {Map<string, BlobPart | undefined>} blocks Undefined for one that has yet to be read.
   * @returns {Promise<string[]>} The keys of such blocks that it needs. If there are any, nothing was changed.
   */
  #commit({ put = [], remove = [], durability }, blocks) {
    return new Promise((resolve, reject) => {
      const transaction = this.#database.transaction(["workspaces", "blocks"], "readwrite", { durability });
      transaction.oncomplete = () => resolve([]);
      transaction.onabort = () => reject(transaction.error);
      const [records, stored] = ["workspaces", "blocks"].map((name) => transaction.objectStore(name));
      for (const id of remove) records.delete(id);
      for (const kept of put) records.put(kept);
      const [all, present] = [records.getAll(), stored.getAllKeys()];
      present.onsuccess = () => {
        const needed = new Set(all.result.flatMap((kept) => kept.keys));
        for (const key of present.result) if (!needed.delete(key)) stored.delete(key);
        const added = [...needed].filter((key) => blocks.has(key));
        const unread = added.filter((key) => !blocks.get(key));
        try {
          if (unread.length === 0) return added.forEach((key) => stored.put(blocks.get(key), key));
          resolve(unread);
        } catch (error) {
          reject(error);
        }
        transaction.abort();
      };
    });
  }
}
