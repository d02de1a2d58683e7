import { same } from "../ui/dom.js";

/** Undo and redo. @template T */
export class History {
  /** @param {T} first */
  constructor(first) {
    this.entries = [first];
    this.at = 0;
  }

  /** @param {T} entry */
  record(entry) {
    if (same(entry, this.entries[this.at])) return;
    this.entries.splice(++this.at, Infinity, entry);
  }

  /** @param {number} by */
  canMove(by) {
    return this.at + by in this.entries;
  }

  /** @param {number} by -1 to undo, 1 to redo. */
  move(by) {
    if (this.canMove(by)) this.at += by;
    return this.entries[this.at];
  }
}
