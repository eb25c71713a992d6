/** The critical points of the distance to the nearest input point, and the orbits of steepest ascent that join them. */
import { FlowComplex, NOWHERE, type Bend, type CriticalPoint } from './complex.js';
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
  const points: CriticalPoint[] = [];
  const ends: number[] = [];
  const paths: (Bend | undefined)[] = [];
  const add = (point: CriticalPoint) => points.push(point) - 1;
  function join(from: number, to: number, bends?: Bend): void {
    ends.push(from, to);
    if (trace) paths.push(bends);
  }

  const ofSite = new Int32Array(mesh.count);
  for (const minimum of minima(voronoi)) ofSite[minimum.sites[0]] = add(minimum);

  const ofEdge = new Map<number, number>();
  for (const saddle of edgeSaddles(voronoi)) {
    const [to, [u, v]] = [add(saddle), saddle.sites];
    ofEdge.set(u * mesh.count + v, to);
    join(ofSite[u], to);
    join(ofSite[v], to);
  }

  const saddles = polygonSaddles(voronoi).map(add);
  const ofCell = new Map<number | undefined, number>();
  for (const cell of maximalCells(voronoi)) {
    ofCell.set(cell, add({ index: 3, point: voronoi.centerOf(cell), sites: voronoi.sitesOf(cell) }));
  }

  const orbits = new Orbits(voronoi, trace);
  for (const saddle of saddles) {
    orbits.descend(points[saddle], (u, v, bends) => {
      // With a third site on its ball the midpoint is not critical.
      const from = ofEdge.get(u * mesh.count + v);
      if (from !== undefined) join(from, saddle, bends);
    });
    for (const side of [1, -1]) {
      const { bends, cell } = orbits.ascend(points[saddle], side);
      join(saddle, ofCell.get(cell) ?? NOWHERE, bends);
    }
  }
  return new FlowComplex(points, ends, paths);
}
