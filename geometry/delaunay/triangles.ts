/** A Delaunay triangulation in the plane that grows one point at a time, by the method of Bowyer and Watson. */
import { FlatSites, type Sites } from './sites.js';

/** The vertex at infinity. A ghost triangle joins it to each edge of the hull, so every edge has two triangles. */
const GHOST = -1;

const next = (edge: number) => (edge % 3 === 2 ? edge - 2 : edge + 1);
const previous = (edge: number) => (edge % 3 === 0 ? edge + 2 : edge - 1);

/** Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, counter-clockwise. A vertex is an index into `sites`. */
export class Triangles {
  /** Keeps the optimised methods between calls, as `Tetrahedra.resident` does. */
  static readonly resident = new Triangles(new FlatSites([0, 0, 1, 0, 0, 1]), 0, 1, 2);

  /** The vertex at which each half-edge starts. */
  private readonly origins: Int32Array;
  /** The same edge as its other triangle has it. */
  private readonly twins: Int32Array;
  private edgeCount = 6;
  /** A half-edge of a finite triangle at the latest vertex, where the next walk starts. */
  private recent = 0;
  /** The work lists of `fill`: half-edges to look across, triangles to reuse, and the rim of the cavity. */
  private readonly pending: Int32Array;
  private readonly vacant: Int32Array;
  private readonly rim: Int32Array;

  /** Starts with the triangle of a, b and c, which must turn counter-clockwise. */
  constructor(
    private readonly sites: Sites,
    a: number,
    b: number,
    c: number,
  ) {
    // With the ghost, n vertices triangulate a sphere, which takes 2n − 2 triangles.
    this.origins = new Int32Array(6 * sites.count);
    this.twins = new Int32Array(6 * sites.count);
    [this.pending, this.vacant, this.rim] = [0, 1, 2].map(() => new Int32Array(sites.count + 2));
    // The two ghost triangles on the edge ab, of which c replaces the first.
    this.origins.set([a, b, GHOST, b, a, GHOST]);
    this.twins.set([3, 5, 4, 0, 2, 1]);
    this.fill(0, c);
  }

  /** Adds the vertex p and returns it, or returns the vertex that is already at its place. */
  insert(p: number): number {
    const { origins, twins, sites } = this;

    // Walk towards p, across any edge that has p beyond it. In a Delaunay triangulation this never cycles.
    let edge = this.recent;
    let side = sites.turn(origins[edge], origins[next(edge)], p);
    if (side < 0) {
      edge = twins[edge];
      side = 1;
    }
    for (let apex = origins[previous(edge)]; apex !== GHOST; apex = origins[previous(edge)]) {
      const right = sites.turn(origins[next(edge)], apex, p);
      const left = right < 0 ? 1 : sites.turn(apex, origins[edge], p);
      if (right >= 0 && left >= 0) {
        // On two edges of a triangle, p is their common corner.
        if (right === 0 && left === 0) return apex;
        if (side === 0 && left === 0) return origins[edge];
        if (side === 0 && right === 0) return origins[next(edge)];
        break;
      }
      edge = twins[right < 0 ? next(edge) : previous(edge)];
      side = 1;
    }
    this.fill(edge, p);
    return p;
  }

  /** The finite triangles, with `labels[vertex]` for each vertex, and the twins of their half-edges. */
  finite(labels: Int32Array): { triangles: Uint32Array; halfedges: Int32Array } {
    const { origins, twins, edgeCount } = this;
    // How far each triangle's half-edges move when the ghosts are left out, or -1 for a ghost.
    const shifts = new Int32Array(edgeCount / 3);
    let dropped = 0;
    for (let t = 0; t < shifts.length; t++) {
      const isGhost = (origins[3 * t] | origins[3 * t + 1] | origins[3 * t + 2]) < 0;
      shifts[t] = isGhost ? -1 : dropped;
      if (isGhost) dropped += 3;
    }
    const triangles = new Uint32Array(edgeCount - dropped);
    const halfedges = new Int32Array(edgeCount - dropped);
    for (let edge = 0; edge < edgeCount; edge++) {
      const shift = shifts[(edge / 3) | 0];
      if (shift < 0) continue;
      const twinShift = shifts[(twins[edge] / 3) | 0];
      triangles[edge - shift] = labels[origins[edge]];
      halfedges[edge - shift] = twinShift < 0 ? -1 : twins[edge] - twinShift;
    }
    return { triangles, halfedges };
  }

  /** Every vertex on the boundary, counter-clockwise. */
  boundary(): number[] {
    const first = this.origins.indexOf(GHOST);
    const vertices: number[] = [];
    let edge = first;
    do {
      vertices.push(this.origins[next(edge)]);
      edge = next(this.twins[edge]);
    } while (edge !== first);
    return vertices;
  }

  /** Whether p is strictly inside the circle of the triangle that has this half-edge. */
  private conflicts(edge: number, p: number): boolean {
    const { origins, sites } = this;
    const first = edge - (edge % 3);
    const a = origins[first];
    const b = origins[first + 1];
    const c = origins[first + 2];
    if (a === GHOST) return seesEdge(sites, b, c, p);
    if (b === GHOST) return seesEdge(sites, c, a, p);
    if (c === GHOST) return seesEdge(sites, a, b, p);
    return sites.sideOfCircle(a, b, c, p) > 0;
  }

  /** Replaces the triangles in conflict with the vertex, among them that of `start`, by a fan around it. */
  private fill(start: number, vertex: number): void {
    const { origins, twins, pending, vacant, rim } = this;

    // The cavity has no vertex inside, so its triangles form a tree. A depth-first search needs no marks, and meets
    // the rim in counter-clockwise order.
    let size = 0;
    let vacancies = 0;
    let depth = 0;
    vacant[vacancies++] = start - (start % 3);
    pending[depth++] = twins[previous(start)];
    pending[depth++] = twins[next(start)];
    pending[depth++] = twins[start];
    while (depth > 0) {
      const edge = pending[--depth];
      if (!this.conflicts(edge, vertex)) {
        rim[size++] = edge;
        continue;
      }
      vacant[vacancies++] = edge - (edge % 3);
      pending[depth++] = twins[previous(edge)];
      pending[depth++] = twins[next(edge)];
    }

    // The rim has two more edges than the cavity has triangles.
    vacant[vacancies++] = this.edgeCount;
    vacant[vacancies] = this.edgeCount + 3;
    this.edgeCount += 6;
    let before = vacant[size - 1];
    let from = origins[rim[size - 1]];
    for (let i = 0; i < size; i++) {
      const edge = vacant[i];
      const to = origins[rim[i]];
      origins[edge] = from;
      origins[edge + 1] = to;
      origins[edge + 2] = vertex;
      twins[edge] = rim[i];
      twins[rim[i]] = edge;
      twins[edge + 2] = before + 1;
      twins[before + 1] = edge + 2;
      if (from !== GHOST && to !== GHOST) this.recent = edge;
      before = edge;
      from = to;
    }
  }
}

/** The circle of a ghost triangle is the open half-plane to the left of ab, with the open segment ab. */
function seesEdge(sites: Sites, a: number, b: number, p: number): boolean {
  const side = sites.turn(a, b, p);
  return side === 0 ? sites.compare(a, p) === sites.compare(p, b) : side > 0;
}
