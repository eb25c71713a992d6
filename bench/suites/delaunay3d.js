/** `delaunay3d`: against CGAL, and as the input grows. */
import { atMost, cgalDelaunay3d, limit, loadPlain, programs } from '../harness/index.js';
import { decimalGrid, onScan, randomCloud } from '../workloads/clouds.js';

const checker = (name) => loadPlain(new URL(`../../examples/apps/flow/check/${name}.ts`, import.meta.url));

async function isDelaunay(coords) {
  const [{ checkDelaunay3d }, { toVectors }] = [await checker('delaunay'), await checker('vectors')];
  return (mesh) => checkDelaunay3d(toVectors(coords).points, mesh).length === 0;
}

async function againstCgal(coords, rounds) {
  const { delaunay3d } = await import('expcomp/delaunay');
  const result = programs({
    contenders: { expcomp: () => delaunay3d(coords) },
    check: await isDelaunay(coords),
    rounds,
  });
  return { ...result, values: { CGAL: cgalDelaunay3d(coords, rounds), ...result.values } };
}

/** Every point is a vertex, and the hull obeys Euler's formula: far cheaper than the checker, for the rows of a million. */
function isPlausible(count, { tetrahedra, hull }) {
  const degrees = new Int32Array(count);
  const outer = new Int32Array(count);
  for (const vertex of tetrahedra) degrees[vertex]++;
  for (const vertex of hull) outer[vertex] = 1;
  return !degrees.includes(0) && hull.length / 3 === 2 * outer.reduce((sum, one) => sum + one) - 4;
}

/** How far the peak of the whole process rises during the call, so work arrays and the result both count. */
async function peakMemory(count) {
  const { delaunay3d } = await import('expcomp/delaunay');
  const coords = randomCloud(count);
  globalThis.gc();
  const before = process.memoryUsage.rss();
  const mesh = delaunay3d(coords);
  const bytes = 1024 * process.resourceUsage().maxRSS - before;
  if (!isPlausible(count, mesh)) throw new Error('expcomp is wrong');
  return { unit: 'B', values: { expcomp: bytes / count } };
}

async function growth(count) {
  const { delaunay3d } = await import('expcomp/delaunay');
  const [few, many] = [count, 10 * count].map(randomCloud);
  const contenders = { expcomp: () => delaunay3d(few), 'expcomp ×10': () => delaunay3d(many) };
  return programs({
    contenders,
    check: (mesh, name) => isPlausible(name === 'expcomp' ? count : 10 * count, mesh),
    limitSeconds: 60,
  });
}

const NEAR_CGAL = [atMost(1.5, 'CGAL')];

export const title = 'Delaunay triangulation in space';
export const rows = [
  { name: '200,000 random points', targets: NEAR_CGAL, run: () => againstCgal(randomCloud(200_000), 3) },
  { name: '40×40×40 decimal grid', targets: NEAR_CGAL, run: () => againstCgal(decimalGrid(40), 3) },
  { name: 'scan', targets: NEAR_CGAL, run: () => onScan((coords) => againstCgal(coords, 30)) },
  { name: 'peak memory for each of 1,000,000 points', targets: [limit(600)], run: () => peakMemory(1e6) },
  {
    name: 'growth from 100,000 random points',
    targets: [atMost(13, 'expcomp', 'expcomp ×10')],
    run: () => growth(100_000),
  },
];
