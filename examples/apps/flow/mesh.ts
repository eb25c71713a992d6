/** A 3D Delaunay triangulation of any points, even of those in one plane. */
import { delaunay3d, type Delaunay3d } from 'expcomp/delaunay';

export interface Mesh extends Delaunay3d {
  /** The input, then any props. */
  coords: Float64Array;
  /** The number of input points. */
  count: number;
}

/** The sets of axes along which to try props, the smallest first. */
const AXES = [[], [0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 1, 2]];

/**
 * Points with no volume get the fewest further points, the props, that give them one. Every tetrahedron then has all the
 * props, and the rest of it is a Delaunay triangle or edge of the input's own plane or line: a sphere cuts those in a
 * circle or in two points.
 */
export function triangulate(input: ArrayLike<number>): Mesh {
  const count = input.length / 3;
  const first = [input[0], input[1], input[2]];
  for (let attempt = 0; ; attempt++) {
    const props = AXES[attempt].flatMap((axis) => first.with(axis, first[axis] === 0 ? 1 : -first[axis]));
    const coords = new Float64Array(input.length + props.length);
    coords.set(input);
    coords.set(props, input.length);
    const mesh = delaunay3d(coords);
    if (mesh.tetrahedra.length > 0 || count === 0) return { ...mesh, coords, count };
  }
}
