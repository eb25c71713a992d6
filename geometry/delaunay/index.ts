export { delaunay2d, type Delaunay2d } from './plane.js';
export { delaunay3d, type Delaunay3d } from './space.js';
