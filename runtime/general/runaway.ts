/**
 * A loop that waits for rounding to stop it, as `while (1 + e > 1) e /= 2` does, never ends in exact arithmetic. Its
 * numbers gain a few bits in each pass, so it would take hours to reach the precision limit. It is told by how often
 * a decision is harder than all before it in the call, which a long run of equally hard ones does not add to.
 */
import { bitLength } from '../numbers/integers.js';
import { precisionLimit } from '../numbers/limit.js';
import type { Node } from '../numbers/node.js';
import { $state, fault } from './session.js';

/** The share of the precision limit that gives the most such decisions. */
const SHARE = 1 / 128;

/** The most decisions that one of many digits counts for. */
const HEAVIEST = 64;
const ADVICE =
  'A loop that waits for rounding to stop it needs a tolerance or a count. Otherwise raise Real.precisionLimit to go on.';

/** The distance of an evaluated node from 1, in powers of two. */
function magnitudeOf(node: Node | undefined): number {
  const { value, ball } = node?.memo ?? {};
  if (value) return Math.abs(bitLength(value.top) - bitLength(value.bottom) + value.exponent);
  return ball && Number.isFinite(ball.size) ? Math.floor(Math.abs(ball.size)) : 0;
}

/** `operand` is one that the node had before it was evaluated: in `x + 1 !== x` only that grows. */
export function checkGrowth(node: Node, operand: Node | undefined): void {
  const { session } = $state;
  const value = node.memo?.value;
  const digits = value ? bitLength(value.top) + bitLength(value.bottom) : 0;
  const size = Math.max(value ? digits + Math.abs(value.exponent) : magnitudeOf(node), magnitudeOf(operand));
  if (size <= session.largest || session.ordinary) return;
  session.largest = size;
  const limit = Math.floor(precisionLimit() * SHARE);
  // Long fractions take time by the square of their length.
  session.growths += Math.min(1 + Math.floor((digits / limit) ** 2), HEAVIEST);
  if (session.growths > limit)
    throw new RangeError(`its numbers have grown longer more often than the limit of ${limit} times. ${ADVICE}`);
}

/** For a loop whose history would fill the memory. */
export function tooLong(limit: number, what: string): string {
  return `the history of its loops is longer than the limit of ${limit} ${what}. ${ADVICE}`;
}

/** For each bit of the precision limit, the operations that a value may keep: by default about 3 GB of them. */
const OPERATIONS = 22;
/** Of two long histories, the shorter is mostly a part of the longer. */
const UNSHARED = 8;

/** The length of the history of a result, from those of its operands. */
export function joinHistories(a: number, b: number): number {
  const length = 1 + Math.max(a, b) + Math.min(a, b, UNSHARED);
  if (length > OPERATIONS * precisionLimit()) throw fault(tooLong(OPERATIONS * precisionLimit(), 'operations'));
  return length;
}
