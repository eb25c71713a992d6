/** `delaunay2d`: against delaunator, and against itself in plain doubles. */
import { atMost, loadCompiled, loadPlain, programs, relativeTo } from '../harness/index.js';

const source = (name) => new URL(`../../examples/apps/${name}.ts`, import.meta.url);
const LIBRARY = new URL('../../geometry/delaunay/index.ts', import.meta.url);
const flat = (points) => Float64Array.from(points.flatMap(({ x, y }) => [x, y]));
const generators = () => loadPlain(source('delaunay/generate'));

/** The same for equal sets of triangles, whatever their order and the order of their corners. */
function fingerprint({ triangles }) {
  let sum = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => Math.imul(triangles[i + corner] + 1, 0x9e3779b1) | 1);
    sum = (sum + Math.imul(Math.imul(a, b), c)) | 0;
  }
  return `${triangles.length} ${sum}`;
}

/** Random points have one Delaunay triangulation, so both must find it. */
async function againstDelaunator(count) {
  const { default: Delaunator } = await import('delaunator');
  const { delaunay2d } = await import('expcomp/delaunay');
  const coordinates = flat((await generators()).randomPoints(count, 53, 1));
  let reference;
  return programs({
    contenders: { delaunator: () => new Delaunator(coordinates), expcomp: () => delaunay2d(coordinates) },
    check: (result) => fingerprint(result) === (reference ??= fingerprint(result)),
    inexact: ['delaunator'],
  });
}

async function againstPlain(file, name, input, exactPoints) {
  const { checkDelaunay } = await loadPlain(source('delaunay/check'));
  const [plain, compiled] = [await loadPlain(file), await loadCompiled(file)];
  return programs({
    contenders: { plain: () => plain[name](input), expcomp: () => compiled[name](input) },
    check: (result) => checkDelaunay(exactPoints, result).length === 0,
    rounds: 7,
    limitSeconds: 5,
  });
}

async function onDisks(percent) {
  const points = (await generators()).pointsOnDisks(20_000, percent, 53, 1);
  const { toRationalPoints } = await loadPlain(source('shared/homogeneous'));
  return againstPlain(LIBRARY, 'delaunay2d', flat(points), toRationalPoints(points));
}

async function onCrossings(count) {
  const segments = (await loadPlain(source('sweep/generate'))).generateSegments('long', count, 53, 1);
  const { meetingsOfAllPairs } = await loadPlain(source('sweep/check'));
  const exactPoints = meetingsOfAllPairs(segments).map(({ point }) => point);
  return againstPlain(source('delaunay/crossings'), 'delaunayOfCrossings', segments, exactPoints);
}

async function growth(count) {
  const { delaunay2d } = await import('expcomp/delaunay');
  const { pointsOnDisks } = await generators();
  const [few, many] = [count, 10 * count].map((size) => flat(pointsOnDisks(size, 50, 53, 1)));
  const contenders = { expcomp: () => delaunay2d(few), 'expcomp ×10': () => delaunay2d(many) };
  return programs({ contenders, check: ({ triangles }) => triangles.length > 3 * count });
}

export const title = 'Delaunay triangulation';
export const rows = [
  { name: '1,000,000 random points', targets: [atMost(1.25, 'delaunator')], run: () => againstDelaunator(1e6) },
  { name: '20,000 points, half on disks', targets: [relativeTo('plain')], run: () => onDisks(50) },
  { name: '20,000 points, all on disks', targets: [relativeTo('plain')], run: () => onDisks(100) },
  { name: 'crossings of 300 segments', targets: [relativeTo('plain')], run: () => onCrossings(300) },
  // n log n alone gives 12.3, and a quadratic method 100.
  { name: 'growth from 20,000 on disks', targets: [atMost(25, 'expcomp', 'expcomp ×10')], run: () => growth(20_000) },
];
