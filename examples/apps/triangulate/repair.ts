import { union } from 'expcomp/polygon-clipping';
import { toPairs, toPoints } from '../clip/pairs.js';
import { InputError } from '../shared/errors.js';
import type { Polygon } from '../shared/shapes.js';
import { triangulate, type Triangle } from './triangulate.js';

export interface Triangulation {
  /** The polygons whose points the triangles count. */
  polygons: Polygon[];
  triangles: Triangle[];
  /** What was wrong with the given polygons, if they had to be repaired. */
  fault?: string;
}

/** The union of any polygons with themselves is valid, so the second attempt cannot be refused. */
export function triangulateOrRepair(given: Polygon[], seed?: number): Triangulation {
  try {
    return { polygons: given, triangles: triangulate(given, seed) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const polygons = toPoints(union(toPairs(given)));
    return { polygons, triangles: triangulate(polygons, seed), fault: error.message };
  }
}
