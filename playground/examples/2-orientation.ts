// Orientation of three points

import { sign, type Sign } from 'expcomp/runtime';

// BEGIN_PREDICATE
export function orient(px: number, py: number, qx: number, qy: number, rx: number, ry: number): Sign {
  return sign((qx - px) * (ry - py) - (qy - py) * (rx - px));
}

// The true map is zero on the diagonal, and nowhere else.
export const center = [0.5 + 2 ** -47, 0.5 + 2 ** -47];
export const probe = (x: number, y: number) => orient(x, y, 12, 12, 24, 24);
