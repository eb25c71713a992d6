/**
 * A loop that waits for rounding to stop it, as `while (1 + e > 1) e /= 2` does, never ends in exact arithmetic. Its
 * numbers gain a few bits in each pass, so it would take hours to reach the precision limit. It is told by how often
 * a decision is harder than all before it in the call, which a long run of equally hard ones does not add to.
 */
import { bitLength } from '../numbers/integers.js';
import { precisionLimit } from '../numbers/limit.js';
import type { Node } from '../numbers/node.js';
import { $state } from './session.js';

/** The share of the precision limit that gives the most such decisions. */
const SHARE = 1 / 128;

/** The digits of an evaluated node, and its distance from 1 in powers of two. */
function sizeOf({ memo }: Node): number {
  const { value, ball } = memo ?? {};
  if (value) return bitLength(value.top) + bitLength(value.bottom) + Math.abs(value.exponent);
  return ball && Number.isFinite(ball.size) ? Math.abs(ball.size) : 0;
}

export function checkGrowth(node: Node): void {
  const { session } = $state;
  const size = sizeOf(node);
  if (size <= session.largest || session.ordinary) return;
  session.largest = size;
  const limit = Math.floor(precisionLimit() * SHARE);
  if (++session.growths > limit)
    throw new RangeError(
      `its numbers have grown longer more often than the limit of ${limit} times. A loop that waits for rounding to ` +
        'stop it needs a tolerance or a count. Otherwise raise Real.precisionLimit to go on.',
    );
}
