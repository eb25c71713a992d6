/** A hash table from directed edges to faces, which is emptied for each cavity at no cost. */

/** An entry is its epoch, the two ends of the edge, and the face. Entries of earlier epochs count as empty. */
const ENTRY = 4;

export class EdgeTable {
  private entries = new Int32Array(0);
  private shift = 0;
  private mask = 0;
  private epoch = 0;

  /** Forgets every edge, and makes room for `count`. Only that room is used, so a small cavity stays in the cache. */
  reset(count: number): void {
    // Sparse while that is cheap, as a collision costs a mispredicted branch.
    const bits = 32 - Math.clz32(count) + (count < 4096 ? 3 : 1);
    if (this.entries.length < ENTRY << bits) this.entries = new Int32Array(ENTRY << bits);
    this.shift = 32 - bits;
    this.mask = (ENTRY << bits) - 1;
    this.epoch++;
  }

  /** The edge must be new. */
  set(from: number, to: number, face: number): void {
    const { entries, epoch } = this;
    let at = this.home(from, to);
    while (entries[at] === epoch) at = (at + ENTRY) & this.mask;
    entries[at] = epoch;
    entries[at + 1] = from;
    entries[at + 2] = to;
    entries[at + 3] = face;
  }

  /** The edge must be there. Every entry on the way to it is then of this epoch. */
  get(from: number, to: number): number {
    const { entries } = this;
    let at = this.home(from, to);
    while (entries[at + 1] !== from || entries[at + 2] !== to) at = (at + ENTRY) & this.mask;
    return entries[at + 3];
  }

  private home(from: number, to: number): number {
    return ((Math.imul(from, 0x9e3779b1) + Math.imul(to, 0x85ebca6b)) >>> this.shift) << 2;
  }
}
