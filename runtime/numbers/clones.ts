import { addBalls, isClear } from './ball.js';
import { shift } from './integers.js';
import { kindOf, LEAF, leafValue, RADICAL, ROOT_OF, type Node } from './node.js';
import { isSameRoot } from './polynomial.js';

/** Whether two DAGs spell the same expression. If so they are equal, provided that one of them is defined. */
export function areClones(first: Node, second: Node): boolean {
  if (first === second) return true;
  if (!mayMatch(first, second)) return false;
  // Nodes once paired form one class, so shared subexpressions are compared once.
  const merged = new Map<Node, Node>();
  const pending = [first, second];
  while (pending.length > 0) {
    const a = representative(pending.pop()!, merged);
    const b = representative(pending.pop()!, merged);
    if (a === b) continue;
    if (!mayMatch(a, b)) return false;
    if (!a.left) continue;
    merged.set(a, b);
    pending.push(a.left, b.left!);
    if (a.right) pending.push(a.right, b.right!);
  }
  return true;
}

function representative(node: Node, merged: Map<Node, Node>): Node {
  let last = node;
  for (let next; (next = merged.get(last));) last = next;
  if (last !== node) merged.set(node, last);
  return last;
}

/** Compares two nodes apart from their operands. */
function mayMatch(a: Node, b: Node): boolean {
  if ((a.code | RADICAL) !== (b.code | RADICAL) || Math.abs(a.mid - b.mid) > 2 * (a.radius + b.radius)) return false;
  if (kindOf(a) === ROOT_OF) return isSameRoot(a.memo!.root!, b.memo!.root!);
  if (kindOf(a) !== LEAF) return !areApart(a, b);
  if (a.radius + b.radius === 0) return true;
  const x = leafValue(a);
  const y = leafValue(b);
  if (x.exponent === y.exponent && x.bottom === y.bottom) return x.top === y.top;
  const least = Math.min(x.exponent, y.exponent);
  return shift(x.top * y.bottom, x.exponent - least) === shift(y.top * x.bottom, y.exponent - least);
}

/** The steps of an iteration that converges are alike in all but their balls. */
function areApart({ memo: a }: Node, { memo: b }: Node): boolean {
  const gap = a?.ball && b?.ball && addBalls(a.ball, b.ball, true, { target: -Infinity, precision: a.precision });
  return gap !== undefined && isClear(gap);
}
