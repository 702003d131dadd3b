// The workspaces that this copy of the app may open: those in its own database, and those that storage version 1 left
// in the host's common one. These name no copy, so each goes to the first that opens it.

import { copyPath } from "./app_copy.js";
import { WorkspaceStore } from "./workspace_store.js";

/** @typedef {import("./workspace_store.js").StoredWorkspace & { common: boolean }} Listed */

export class CopyStore {
  #own;
  #common;
  /** @type {Set<string>} As last listed, so that a save from a closing page need not ask first. */
  #commonIds = new Set();
  /** @type {Promise<unknown>} A write may take several transactions, and a later one must not overtake it. */
  #lastWrite = Promise.resolve();

  /**
   * @param {WorkspaceStore} own
   * @param {WorkspaceStore} common
   */
  constructor(own, common) {
    this.#own = own;
    this.#common = common;
  }

  static async open() {
    const [own, common] = await Promise.all([
      WorkspaceStore.open(`earshot ${copyPath}`),
      WorkspaceStore.open("earshot"),
    ]);
    return new CopyStore(own, common);
  }

  /** @returns {Promise<Listed[]>} Its own before the common ones, and of each the latest first. */
  async list() {
    const [own, common] = await Promise.all([this.#own.list(), this.#common.list()]);
    this.#commonIds = new Set(common.map((kept) => kept.id));
    const unmoved = common.filter(({ id }) => !own.some((kept) => kept.id === id));
    return [...own.map((kept) => ({ ...kept, common: false })), ...unmoved.map((kept) => ({ ...kept, common: true }))];
  }

  /** @param {Listed} kept */
  read(kept) {
    return (kept.common ? this.#common : this.#own).read(kept);
  }

  /**
   * Takes the place of a common record of the same id, which goes only once this one is on the disk.
   * @param {import("./workspace_store.js").StoredWorkspace} kept
   * @param {Map<string, Blob>} blocks
   */
  put(kept, blocks) {
    return this.#inTurn(async () => {
      const moves = this.#commonIds.has(kept.id);
      await this.#own.write({ put: [kept], blocks, durability: moves ? "strict" : "default" });
      await this.#removeCommon([kept.id]);
    });
  }

  /** @param {string[]} ids */
  remove(ids) {
    return this.#inTurn(async () => {
      await this.#removeCommon(ids);
      await this.#own.write({ remove: ids });
    });
  }

  /** @param {string[]} ids */
  async #removeCommon(ids) {
    const remove = ids.filter((id) => this.#commonIds.has(id));
    if (remove.length > 0) await this.#common.write({ remove });
    for (const id of remove) this.#commonIds.delete(id);
  }

  /** @param {() => Promise<void>} write */
  #inTurn(write) {
    const written = this.#lastWrite.then(write);
    this.#lastWrite = written.catch(() => {});
    return written;
  }
}
