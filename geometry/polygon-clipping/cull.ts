/** Leaves out the rings that cannot matter to an intersection or a difference. */
import type { InputRing, Operands } from './operands.js';
import type { Box, Operation } from './types.js';

function boxOf(coords: number[], first: number, end: number): Box {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let at = 2 * first; at < 2 * end; at += 2) {
    const x = coords[at];
    const y = coords[at + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  return { left, right, bottom, top };
}

/**
 * The result lies in the box of each operand of an intersection, and of the first of a difference, whichever rings
 * are left out. A ring outside those boxes winds round no point in them.
 */
export function cull(operation: Operation, operands: Operands): Operands {
  const { coords, rings, count } = operands;
  const bounding = operation === 'intersection' ? count : operation === 'difference' ? 1 : 0;
  if (bounding === 0 || rings.length <= 2) return operands;
  let [left, right, bottom, top] = [-Infinity, Infinity, -Infinity, Infinity];
  for (let operand = 0, ring = 0, end = 0; operand < bounding; operand++) {
    const first = end;
    while (ring < rings.length && rings[ring].operand === operand) end = rings[ring++].end;
    const box = boxOf(coords, first, end);
    [left, right] = [Math.max(left, box.left), Math.min(right, box.right)];
    [bottom, top] = [Math.max(bottom, box.bottom), Math.min(top, box.top)];
  }
  const matters = ({ first, end }: InputRing): boolean => {
    const box = boxOf(coords, first, end);
    return box.left <= right && box.right >= left && box.bottom <= top && box.top >= bottom;
  };
  const kept = rings.filter(matters);
  if (kept.length === rings.length) return operands;
  const keptCoords: number[] = [];
  const moved = kept.map((ring) => {
    const first = keptCoords.length >> 1;
    for (let at = 2 * ring.first; at < 2 * ring.end; at++) keptCoords.push(coords[at]);
    return { ...ring, first, end: keptCoords.length >> 1 };
  });
  return { ...operands, coords: keptCoords, rings: moved };
}
