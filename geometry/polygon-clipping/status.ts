/** The edges that the sweep line meets, from the bottom up: a linked list, with a treap over it for searches. */
import { side } from './points.js';

export class Slot {
  edge = -1;
  /** The ends of the edge. */
  start = -1;
  end = -1;
  /** The piece of the edge that the sweep line is on. */
  piece = -1;
  /** The region above the edge. */
  region = 0;
  below: Slot | null = null;
  above: Slot | null = null;
  parent: Slot | null = null;
  left: Slot | null = null;
  right: Slot | null = null;

  constructor(readonly priority: number) {}
}

export class Status {
  /** Lies under every edge and has none itself. It is the root of the treap. */
  readonly floor = new Slot(-1);
  private random = 1;

  /** The highest slot that passes strictly below a point. */
  under(coords: number[], point: number): Slot {
    let found = this.floor;
    for (let slot = found.right; slot !== null;) {
      if (side(coords, slot.start, slot.end, point) > 0) {
        found = slot;
        slot = slot.right;
      } else slot = slot.left;
    }
    return found;
  }

  insertAbove(below: Slot): Slot {
    // Marsaglia's xorshift.
    this.random ^= this.random << 13;
    this.random ^= this.random >>> 17;
    this.random ^= this.random << 5;
    const slot = new Slot(this.random >>> 2);
    const { above } = below;
    slot.below = below;
    slot.above = above;
    below.above = slot;
    if (above !== null) above.below = slot;
    // Of two neighbours, one has no child on the side of the other.
    if (below.right === null) (slot.parent = below).right = slot;
    else (slot.parent = above!).left = slot;
    while (slot.priority < slot.parent.priority) lift(slot);
    return slot;
  }

  remove(slot: Slot): void {
    while (slot.left !== null && slot.right !== null) {
      lift(slot.left.priority < slot.right.priority ? slot.left : slot.right);
    }
    replace(slot, slot.left ?? slot.right);
    slot.below!.above = slot.above;
    if (slot.above !== null) slot.above.below = slot.below;
  }
}

function replace(slot: Slot, heir: Slot | null): void {
  const parent = slot.parent!;
  if (parent.left === slot) parent.left = heir;
  else parent.right = heir;
  if (heir !== null) heir.parent = parent;
}

/** Rotates a slot over its parent. */
function lift(slot: Slot): void {
  const parent = slot.parent!;
  replace(parent, slot);
  let inner: Slot | null;
  if (parent.left === slot) {
    inner = parent.left = slot.right;
    slot.right = parent;
  } else {
    inner = parent.right = slot.left;
    slot.left = parent;
  }
  if (inner !== null) inner.parent = parent;
  parent.parent = slot;
}
