/**
 * A Delaunay triangulation in space that grows one point at a time, by the method of Bowyer and Watson.
 *
 * A tetrahedron gives way only to a point strictly inside its sphere, which settles every tie. No new tetrahedron is flat:
 * the two spheres at a face meet its plane in one circle, so a point in that plane is inside both or neither, and the
 * face is not on the rim. The result is the regular triangulation for infinitesimal weights that rank the points by their
 * order, so a walk towards a point never cycles (Edelsbrunner's acyclicity theorem).
 */
import { EdgeTable } from './edges.js';
import { insphereAt, orient3dAt } from './predicates.js';

/** The vertex at infinity. A ghost tetrahedron joins it to each triangle of the hull, so every face has two sides. */
const GHOST = -1;
/** Random points need 6.8, and a grid 6. */
const TETRAHEDRA_PER_POINT = 7;

/**
 * Tetrahedron t has the faces 4t to 4t + 3. Face f lies opposite the vertex `corners[f]`. Its own vertices are those at
 * f ^ 3, f ^ 2 and f ^ 1: followed by f they are an even permutation, so `orient3d` is 1 for them and a point inside.
 */
export class Tetrahedra {
  /** V8 discards the optimised methods of a class when it collects the last instance. This one saves that between calls. */
  static readonly resident = new Tetrahedra(Float64Array.of(0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1), 0, 1, 2, 3);

  private corners: Int32Array;
  /** The same face as its other tetrahedron has it. */
  private twins: Int32Array;
  /** For each tetrahedron, 2p if the vertex p was found to conflict with it, and 2p + 1 if not. */
  private marks: Int32Array;
  private count = 2;
  /** The first face of a finite tetrahedron at the latest vertex, where the next walk starts. */
  private recent = 0;
  /** A stack of the first faces of the tetrahedra that are not in use. */
  private vacant: Int32Array = new Int32Array(256);
  private vacancies = 0;
  /** The faces around the cavity, as the tetrahedra outside it have them. */
  private rim: Int32Array = new Int32Array(256);
  private readonly edges = new EdgeTable();

  /** Starts with the tetrahedron of a, b, c and d, for which `orient3d` must be 1. Vertex 0 must be among them. */
  constructor(
    private readonly xyz: Float64Array,
    a: number,
    b: number,
    c: number,
    d: number,
  ) {
    const capacity = (TETRAHEDRA_PER_POINT * xyz.length) / 3;
    this.corners = new Int32Array(4 * capacity);
    this.twins = new Int32Array(4 * capacity);
    this.marks = new Int32Array(capacity);
    // The two ghosts on the triangle abc, of which d replaces the first.
    this.corners.set([a, b, c, GHOST, b, a, c, GHOST]);
    this.twins.set([5, 4, 6, 7, 1, 0, 2, 3]);
    this.rim.set([4, 5, 6, 7]);
    this.vacant[this.vacancies++] = 0;
    this.fill(4, d);
  }

  /** Adds the vertex p and returns it, or returns the vertex that is already at its place. */
  insert(p: number): number {
    const { corners, xyz } = this;
    const first = this.locate(p);
    for (let face = first; face < first + 4; face++) {
      if (corners[face] !== GHOST && coincide(xyz, corners[face], p)) return corners[face];
    }
    this.fill(this.dig(first, p), p);
    return p;
  }

  /** The result, with `labels[vertex]` for each vertex. It takes over the arrays of the mesh, so this is the last call. */
  finish(labels: Int32Array): { tetrahedra: Uint32Array; neighbors: Int32Array; hull: Uint32Array } {
    const { corners, twins, count, marks: numbers } = this;
    const hull: number[] = [];
    numbers.fill(0);
    for (let i = 0; i < this.vacancies; i++) numbers[this.vacant[i] >> 2] = -1;
    let finite = 0;
    for (let t = 0; t < count; t++) {
      if (numbers[t] < 0) continue;
      const face = this.hullFace(4 * t);
      numbers[t] = face < 0 ? finite++ : -1;
      if (face >= 0) hull.push(labels[corners[face ^ 2]], labels[corners[face ^ 3]], labels[corners[face ^ 1]]);
    }
    // Each tetrahedron moves down, onto places that have been read.
    for (let t = 0; t < count; t++) {
      if (numbers[t] < 0) continue;
      for (let i = 0, to = 4 * numbers[t]; i < 4; i++) {
        corners[to + i] = labels[corners[4 * t + i]];
        twins[to + i] = numbers[twins[4 * t + i] >> 2];
      }
    }
    return {
      tetrahedra: new Uint32Array(corners.buffer, 0, 4 * finite),
      neighbors: twins.subarray(0, 4 * finite),
      hull: Uint32Array.from(hull),
    };
  }

  /** The finite face of a ghost, or -1 for a finite tetrahedron. */
  private hullFace(first: number): number {
    const { corners } = this;
    if ((corners[first] | corners[first + 1] | corners[first + 2] | corners[first + 3]) >= 0) return -1;
    return corners.indexOf(GHOST, first);
  }

  /** Walks across faces that have p beyond them, to a ghost or to a tetrahedron that holds p. Gives its first face. */
  private locate(p: number): number {
    const { corners, twins, xyz } = this;
    let entry = this.recent;
    // The face by which the walk came in needs no test.
    for (let step = 0; step < 4; step++) {
      const face = entry ^ step;
      if (orient3dAt(xyz, corners[face ^ 3], corners[face ^ 2], corners[face ^ 1], p) >= 0) continue;
      entry = twins[face];
      if (corners[entry] === GHOST) break;
      step = 0;
    }
    return entry & ~3;
  }

  /** Whether p is strictly inside the sphere of the tetrahedron with this first face. */
  private conflicts(first: number, p: number): boolean {
    const { corners } = this;
    const a = corners[first];
    const b = corners[first + 1];
    const c = corners[first + 2];
    const d = corners[first + 3];
    return (a | b | c | d) < 0 ? this.seesHull(first, p) : insphereAt(this.xyz, a, b, c, d, p) > 0;
  }

  /** The sphere of a ghost is the open half-space beyond its triangle, with the open disk in its plane. */
  private seesHull(first: number, p: number): boolean {
    const { corners } = this;
    const face = this.hullFace(first);
    const side = orient3dAt(this.xyz, corners[face ^ 3], corners[face ^ 2], corners[face ^ 1], p);
    if (side !== 0) return side > 0;
    // The sphere of the tetrahedron inside cuts the plane in that disk.
    const inside = this.twins[face] & ~3;
    const mark = this.marks[inside >> 2];
    if (mark >> 1 === p) return mark === 2 * p;
    const answer = this.conflicts(inside, p);
    if (!answer) this.marks[inside >> 2] = 2 * p + 1;
    return answer;
  }

  /** Vacates the tetrahedra that conflict with p, of which that of `first` is one. Gives the size of the rim. */
  private dig(first: number, p: number): number {
    const { twins, marks } = this;
    let { vacant, rim, vacancies } = this;
    let size = 0;
    const gone = 2 * p;
    if (vacancies === vacant.length) vacant = this.vacant = grown(vacant, 2 * vacancies);
    marks[first >> 2] = gone;
    vacant[vacancies++] = first;
    for (let next = vacancies - 1; next < vacancies; next++) {
      if (vacancies + 4 > vacant.length) vacant = this.vacant = grown(vacant, 2 * vacant.length);
      if (size + 4 > rim.length) rim = this.rim = grown(rim, 2 * rim.length);
      for (let face = vacant[next], end = face + 4; face < end; face++) {
        const twin = twins[face];
        const mark = marks[twin >> 2];
        if (mark === gone) continue;
        if (mark !== gone + 1 && this.conflicts(twin & ~3, p)) {
          marks[twin >> 2] = gone;
          vacant[vacancies++] = twin & ~3;
        } else {
          marks[twin >> 2] = gone + 1;
          rim[size++] = twin;
        }
      }
    }
    this.vacancies = vacancies;
    return size;
  }

  /** Joins p to each face of the rim. */
  private fill(size: number, p: number): void {
    if (this.count + size > this.marks.length) this.reserve(Math.ceil(1.5 * (this.count + size)));
    const { corners, twins, rim, vacant, edges } = this;
    edges.reset(3 * size);
    for (let i = 0; i < size; i++) {
      const outer = rim[i];
      const first = this.vacancies > 0 ? vacant[--this.vacancies] : 4 * this.count++;
      const a = (corners[first] = corners[outer ^ 2]);
      const b = (corners[first + 1] = corners[outer ^ 3]);
      const c = (corners[first + 2] = corners[outer ^ 1]);
      corners[first + 3] = p;
      twins[first + 3] = outer;
      twins[outer] = first + 3;
      edges.set(b, c, first);
      edges.set(c, a, first + 1);
      edges.set(a, b, first + 2);
      if ((a | b | c) >= 0) this.recent = first;
      rim[i] = first;
    }
    // The rim is a closed surface, so each of its edges is there once in each direction.
    for (let i = 0; i < size; i++) {
      const first = rim[i];
      const a = corners[first];
      const b = corners[first + 1];
      const c = corners[first + 2];
      twins[first] = edges.get(c, b);
      twins[first + 1] = edges.get(a, c);
      twins[first + 2] = edges.get(b, a);
    }
  }

  private reserve(capacity: number): void {
    if (4 * capacity > 0x7fffffff)
      throw new RangeError('delaunay3d: the triangulation has too many tetrahedra for 32-bit indices');
    this.corners = grown(this.corners, 4 * capacity);
    this.twins = grown(this.twins, 4 * capacity);
    this.marks = grown(this.marks, capacity);
  }
}

export function coincide(xyz: Float64Array, a: number, b: number): boolean {
  return xyz[3 * a] === xyz[3 * b] && xyz[3 * a + 1] === xyz[3 * b + 1] && xyz[3 * a + 2] === xyz[3 * b + 2];
}

function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}
