/** The critical points: the centres of the Delaunay faces that hold them strictly inside, with no other site on the ball. */
import type { CriticalPoint } from './complex.js';
import { edgeCenter, orientation3d, sideOfEdgeBall, sideOfTriangleBall, triangleCenter } from './kernel.js';
import type { Voronoi } from './voronoi.js';

export function minima(voronoi: Voronoi): CriticalPoint[] {
  const points = voronoi.sites.slice(0, voronoi.mesh.count);
  return points.flatMap((point, u) => (voronoi.isSite(u) ? [{ index: 0, point, sites: [u] }] : []));
}

/** The midpoints of the Gabriel edges. The lower site comes first. */
export function edgeSaddles(voronoi: Voronoi): CriticalPoint[] {
  const { sites, mesh } = voronoi;
  const found: CriticalPoint[] = [];
  for (let u = 0; u < mesh.count; u++) {
    for (const corner of voronoi.neighborsOf(u)) {
      const v = mesh.tetrahedra[corner];
      const isOutside = (other: number) => sideOfEdgeBall(sites[u], sites[v], sites[mesh.tetrahedra[other]]) < 0;
      if (u < v && voronoi.around(u, v, corner >> 2).every(isOutside)) {
        found.push({ index: 1, point: edgeCenter(sites[u], sites[v]), sites: [u, v] });
      }
    }
  }
  return found;
}

export function polygonSaddles(voronoi: Voronoi): CriticalPoint[] {
  const { sites, cells, mesh } = voronoi;
  const { tetrahedra, neighbors, count } = mesh;
  const found: CriticalPoint[] = [];
  for (let face = 0; face < tetrahedra.length; face++) {
    const other = neighbors[face];
    if (other >= 0 && (other < face >> 2 || cells[other] === cells[face >> 2])) continue;
    const [u, v, w] = [tetrahedra[face ^ 1], tetrahedra[face ^ 2], tetrahedra[face ^ 3]];
    if (Math.max(u, v, w) >= count) continue;
    const [a, b, c] = [sites[u], sites[v], sites[w]];
    // A corner inside the ball of the opposite edge is obtuse, and one on it is right.
    const atA = sideOfEdgeBall(b, c, a);
    const atB = atA > 0 ? 1 : sideOfEdgeBall(c, a, b);
    const atC = atB > 0 ? 1 : sideOfEdgeBall(a, b, c);
    if (atC > 0 || !isClear(voronoi, face, tetrahedra[face])) continue;
    if (other >= 0 && !isClear(voronoi, face, voronoi.apexBeyond(face))) continue;

    const polygon = voronoi.polygonOf(u, v, w, face >> 2);
    if (atA * atB * atC === 0) {
      // The centre is on the hypotenuse, which must then be a diagonal. Of its two triangles, one reports it.
      const [from, to, corner] = atA === 0 ? [v, w, u] : atB === 0 ? [w, u, v] : [u, v, w];
      const sideOf = (p: number) => orientation3d(sites[from], sites[to], sites[tetrahedra[face]], sites[p]);
      const others = polygon.filter((p) => p !== from && p !== to);
      const lowest = others.reduce((p, q) => Math.min(p, q));
      if (others.every((p) => sideOf(p) === sideOf(corner)) || sideOf(lowest) !== sideOf(corner)) continue;
    }
    found.push({ index: 2, point: triangleCenter(a, b, c), sites: polygon });
  }
  return found;
}

/** The cells that hold their centre. It is on the inner side of a face if the opposite corner is outside the face's ball. */
export function maximalCells(voronoi: Voronoi): number[] {
  const { cells, sites, mesh } = voronoi;
  if (sites.length > mesh.count) return [];
  const isRefuted = new Uint8Array(cells.length);
  for (let face = 0; face < mesh.tetrahedra.length; face++) {
    const [cell, other] = [cells[face >> 2], mesh.neighbors[face]];
    if (isRefuted[cell] || (other >= 0 && cells[other] === cell)) continue;
    if (!isClear(voronoi, face, mesh.tetrahedra[face])) isRefuted[cell] = 1;
  }
  return [...cells.filter((cell, t) => cell === t && !isRefuted[cell])];
}

/** Whether p is a prop, or strictly outside the ball of the face. */
function isClear({ sites, mesh: { tetrahedra, count } }: Voronoi, face: number, p: number): boolean {
  return (
    p >= count ||
    sideOfTriangleBall(
      sites[tetrahedra[face ^ 1]],
      sites[tetrahedra[face ^ 2]],
      sites[tetrahedra[face ^ 3]],
      sites[p],
    ) < 0
  );
}
