/** The boundary of the set that a fill rule picks from the regions of a finished sweep. */
import { filled, side } from './points.js';
import { ABOVE, BELOW, EDGE, LEFT, PIECE_SIZE, RIGHT, type Sweep } from './sweep.js';
import type { Boundary, FillRule } from './types.js';

function emptyBoundary(coords: number[], firstCrossing: number): Boundary {
  return { coords, from: [], to: [], ring: undefined, firstCrossing, behind: [], ahead: [], face: [] };
}

function addEdge(boundary: Boundary, from: number, to: number, behind: number, ahead: number, face: number): void {
  boundary.from.push(from);
  boundary.to.push(to);
  boundary.behind.push(behind);
  boundary.ahead.push(ahead);
  boundary.face.push(face);
}

export function boundaryOf({ coords, vertexCount, start, end, pieces, regions }: Sweep, rule: FillRule): Boundary {
  const inside = regions.fill(rule);
  const boundary = emptyBoundary(coords, vertexCount);
  for (let at = 0; at < pieces.length; at += PIECE_SIZE) {
    const below = pieces[at + BELOW];
    const above = pieces[at + ABOVE];
    const edge = pieces[at + EDGE];
    if (inside[below] === inside[above]) {
      if (inside[below]) regions.join(below, above);
    } else if (inside[above]) {
      addEdge(boundary, pieces[at + LEFT], pieces[at + RIGHT], start[edge], end[edge], above);
    } else {
      addEdge(boundary, pieces[at + RIGHT], pieces[at + LEFT], end[edge], start[edge], below);
    }
  }
  const { face } = boundary;
  for (let edge = 0; edge < face.length; edge++) face[edge] = regions.find(face[edge]);
  return boundary;
}

/** The same boundary without the points that it only runs straight through, where rounding would bend it. */
export function straighten({ coords, firstCrossing, from, to, behind, ahead, face }: Boundary): Boundary {
  const count = coords.length >> 1;
  const SEVERAL = -2;
  const onlyExit = filled(count, -1);
  for (let edge = 0; edge < from.length; edge++) onlyExit[from[edge]] = onlyExit[from[edge]] === -1 ? edge : SEVERAL;
  const isCorner = filled(count, 0);
  for (let edge = 0; edge < from.length; edge++) {
    const next = onlyExit[to[edge]];
    if (next === SEVERAL || side(coords, behind[edge], ahead[edge], ahead[next]) !== 0) isCorner[to[edge]] = 1;
  }
  const straight = emptyBoundary(coords, firstCrossing);
  for (let edge = 0; edge < from.length; edge++) {
    if (!isCorner[from[edge]]) continue;
    let last = edge;
    while (!isCorner[to[last]]) last = onlyExit[to[last]];
    addEdge(straight, from[edge], to[last], behind[edge], ahead[last], face[edge]);
  }
  return straight;
}
