/** The critical points of the distance to the nearest input point, and the orbits of steepest ascent that join them. */
import { CriticalPoints, FlowComplex, NOWHERE, type Bend, type CriticalPoint } from './complex.js';
import { edgeSaddles, maximalCells, minima, polygonSaddles } from './critical.js';
import { triangulate, type Mesh } from './mesh.js';
import { Orbits } from './orbits.js';
import { Voronoi } from './voronoi.js';

export interface Options {
  /** The triangulation of the same points, if the caller has it. */
  mesh?: Mesh;
  /** Keeps the bends of the orbits, which on a smooth surface far outnumber the critical points. */
  trace?: boolean;
}

export function flowComplex(
  coords: ArrayLike<number>,
  { mesh = triangulate(coords), trace = false }: Options = {},
): FlowComplex {
  const voronoi = new Voronoi(mesh);
  const { critical, ofSite, ofEdge, ofCell } = findCritical(voronoi);
  const ends: number[] = [];
  const paths: (Bend | undefined)[] = [];
  function join(from: number, to: number, bends?: Bend): void {
    ends.push(from, to);
    if (trace) paths.push(bends);
  }

  const orbits = new Orbits(voronoi, trace);
  for (let i = 0; i < critical.length; i++) {
    const point = critical.at(i);
    if (point.index === 1) for (const u of point.sites) join(ofSite[u], i);
    if (point.index !== 2) continue;
    orbits.descend(point, (u, v, bends) => {
      // With a third site on its ball the midpoint is not critical.
      const from = ofEdge.get(u * mesh.count + v);
      if (from !== undefined) join(from, i, bends);
    });
    for (const side of [1, -1]) {
      const { bends, cell } = orbits.ascend(point, side);
      join(i, ofCell.get(cell) ?? NOWHERE, bends);
    }
  }
  return new FlowComplex(critical, new Int32Array(ends), paths);
}

/** The critical points, with their places by site, by Gabriel edge and by cell. */
function findCritical(voronoi: Voronoi) {
  const { count } = voronoi.mesh;
  const points: CriticalPoint[] = [];
  const add = (point: CriticalPoint) => points.push(point) - 1;

  const ofSite = new Int32Array(count);
  for (const minimum of minima(voronoi)) ofSite[minimum.sites[0]] = add(minimum);
  const ofEdge = new Map<number, number>();
  for (const saddle of edgeSaddles(voronoi)) ofEdge.set(saddle.sites[0] * count + saddle.sites[1], add(saddle));
  polygonSaddles(voronoi).forEach(add);
  const ofCell = new Map<number, number>();
  for (const cell of maximalCells(voronoi)) {
    ofCell.set(cell, add({ index: 3, point: voronoi.centerOf(cell), sites: voronoi.sitesOf(cell) }));
  }
  return { critical: new CriticalPoints(points), ofSite, ofEdge, ofCell };
}
