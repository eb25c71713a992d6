/**
 * The Voronoi diagram, read off the triangulation. A cell is all the tetrahedra that share one sphere, and a polygon all
 * the triangles that share one circle between two cells. These are the duals of the Voronoi vertices and edges, whichever
 * way the triangulation broke its ties. A corner is a place in the mesh's `tetrahedra`, and also names the opposite face.
 */
import type { Point3d } from 'expcomp/geometry';
import { orientation3d, sideOfSphere, site, tetrahedronCenter } from './kernel.js';
import type { Mesh } from './mesh.js';

export class Voronoi {
  /** The input points, then the mesh's props. A prop bounds no Voronoi face or edge. */
  readonly sites: Point3d[];
  /** For each tetrahedron, its cell, which goes by the number of its first tetrahedron. */
  readonly cells: Int32Array;
  /** The sites of the cells that have more than four. */
  private readonly crowded = new Map<number, number[]>();
  /** The tetrahedra at site u are `stars[starts[u]]` up to `stars[starts[u + 1]]`. */
  private readonly starts: Int32Array;
  private readonly stars: Int32Array;
  /** The sites that the latest search has met hold its number. */
  private readonly seen: Int32Array;
  private searches = 0;

  constructor(readonly mesh: Mesh) {
    const { coords, tetrahedra } = mesh;
    this.sites = Array.from({ length: coords.length / 3 }, (_, i) =>
      site(coords[3 * i], coords[3 * i + 1], coords[3 * i + 2]),
    );
    this.seen = new Int32Array(this.sites.length);
    const starts = (this.starts = new Int32Array(this.sites.length + 1));
    const stars = (this.stars = new Int32Array(tetrahedra.length));
    for (let i = 0; i < tetrahedra.length; i++) starts[tetrahedra[i]]++;
    for (let u = 1; u < starts.length; u++) starts[u] += starts[u - 1];
    for (let i = 0; i < tetrahedra.length; i++) stars[--starts[tetrahedra[i]]] = i >> 2;
    this.cells = new Int32Array(tetrahedra.length / 4).fill(-1);
    for (let t = 0; t < this.cells.length; t++) if (this.cells[t] < 0) this.gather(t);
  }

  /** Whether the point is the first at its place. */
  isSite(u: number): boolean {
    return this.starts[u] < this.starts[u + 1];
  }

  cornersOf(t: number): number[] {
    const { tetrahedra } = this.mesh;
    return [tetrahedra[4 * t], tetrahedra[4 * t + 1], tetrahedra[4 * t + 2], tetrahedra[4 * t + 3]];
  }

  sitesOf(cell: number): number[] {
    return this.crowded.get(cell) ?? this.cornersOf(cell);
  }

  /** The Voronoi vertex. */
  centerOf(cell: number): Point3d {
    const [a, b, c, d] = this.cornersOf(cell).map((i) => this.sites[i]);
    return tetrahedronCenter(a, b, c, d);
  }

  /** The corner of the neighbour at this face that is not on the face. The face must not be on the hull. */
  apexBeyond(face: number): number {
    const { tetrahedra, neighbors } = this.mesh;
    let corner = 4 * neighbors[face];
    while (neighbors[corner] !== face >> 2) corner++;
    return tetrahedra[corner];
  }

  /** One corner for each neighbour of u. */
  neighborsOf(u: number): number[] {
    const { tetrahedra, count } = this.mesh;
    const { seen, starts, stars } = this;
    const search = (seen[u] = ++this.searches);
    const found: number[] = [];
    for (let k = starts[u]; k < starts[u + 1]; k++) {
      for (let corner = 4 * stars[k], end = corner + 4; corner < end; corner++) {
        const v = tetrahedra[corner];
        if (seen[v] !== search && v < count) found.push(corner);
        seen[v] = search;
      }
    }
    return found;
  }

  /**
   * One corner for each site that shares a triangle with the edge uv, and so bounds its Voronoi face. Of two such sites in
   * one tetrahedron, at least one has its corner there. `near` is a tetrahedron that is likely to have the edge.
   */
  around(u: number, v: number, near: number): number[] {
    const { tetrahedra, neighbors, count } = this.mesh;
    const start = this.has(near, u) && this.has(near, v) ? near : this.tetrahedronAt(u, (t) => this.has(t, v));
    const found: number[] = [];
    const first = this.cornerBesides(start, u, v, u);
    // The way round may end at the hull, and then the other way is needed too.
    for (let way = 0; way < 2; way++) {
      let behind = way === 0 ? first : this.cornerBesides(start, u, v, tetrahedra[first]);
      for (;;) {
        const ahead = this.cornerBesides(behind >> 2, u, v, tetrahedra[behind]);
        if (tetrahedra[ahead] < count) found.push(ahead);
        const next = neighbors[behind];
        if (next === start) return found;
        if (next < 0) break;
        behind = 4 * next;
        while (tetrahedra[behind] !== tetrahedra[ahead]) behind++;
      }
    }
    return found;
  }

  /** The sites of the polygon that the triangle uvw of tetrahedron t is part of, these three first. */
  polygonOf(u: number, v: number, w: number, t: number): number[] {
    const { sites } = this;
    const cell = this.crowded.get(this.cells[t]);
    if (!cell) return [u, v, w];
    const isInPlane = (p: number) => orientation3d(sites[u], sites[v], sites[w], sites[p]) === 0;
    return [u, v, w, ...cell.filter((p) => p !== u && p !== v && p !== w && isInPlane(p))];
  }

  /** A tetrahedron on this side of a polygon, by `orientation3d` with its first three sites, or -1 if there is none. */
  beside(polygon: number[], side: number): number {
    const { sites, seen, mesh } = this;
    const search = ++this.searches;
    for (const p of polygon) seen[p] = search;
    return this.tetrahedronAt(polygon[0], (t) => {
      let apex = -1;
      for (let i = 4 * t; i < 4 * t + 4; i++) {
        if (seen[mesh.tetrahedra[i]] === search) continue;
        if (apex >= 0) return false;
        apex = mesh.tetrahedra[i];
      }
      return (
        apex < mesh.count &&
        orientation3d(sites[polygon[0]], sites[polygon[1]], sites[polygon[2]], sites[apex]) === side
      );
    });
  }

  private tetrahedronAt(u: number, fits: (t: number) => boolean): number {
    for (let k = this.starts[u]; k < this.starts[u + 1]; k++) if (fits(this.stars[k])) return this.stars[k];
    return -1;
  }

  /** The first corner of t that is none of these three sites. */
  private cornerBesides(t: number, u: number, v: number, w: number): number {
    const { tetrahedra } = this.mesh;
    let corner = 4 * t;
    while (tetrahedra[corner] === u || tetrahedra[corner] === v || tetrahedra[corner] === w) corner++;
    return corner;
  }

  private has(t: number, u: number): boolean {
    const { tetrahedra } = this.mesh;
    return (
      tetrahedra[4 * t] === u ||
      tetrahedra[4 * t + 1] === u ||
      tetrahedra[4 * t + 2] === u ||
      tetrahedra[4 * t + 3] === u
    );
  }

  /** Finds the tetrahedra that share the sphere of `cell`. */
  private gather(cell: number): void {
    const { sites, cells, mesh } = this;
    const [a, b, c, d] = this.cornersOf(cell).map((i) => sites[i]);
    const members = [cell];
    cells[cell] = cell;
    for (const t of members) {
      for (let face = 4 * t; face < 4 * t + 4; face++) {
        const other = mesh.neighbors[face];
        if (other < 0 || cells[other] >= 0 || sideOfSphere(a, b, c, d, sites[this.apexBeyond(face)]) !== 0) continue;
        cells[other] = cell;
        members.push(other);
      }
    }
    if (members.length > 1) this.crowded.set(cell, [...new Set(members.flatMap((t) => this.cornersOf(t)))]);
  }
}
