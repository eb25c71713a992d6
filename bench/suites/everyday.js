/** Tests as people write them, with no declarations: twelve of ours and twelve from npm packages. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { TIMED } from '../../test/published/draws.js';
import { subjectOf } from '../../test/published/functions/index.js';
import { cachePath, writeWhole } from '../harness/cache.js';
import { atMost, limit, loadCompiled, loadPlain } from '../harness/index.js';
import { againstUntagged, timeSubject } from '../harness/subjects.js';
import { list } from '../workloads/points.js';

const SOURCE = fileURLToPath(new URL('../sources/everyday.ts', import.meta.url));

const GOALS = { random: { mean: 1.05, worst: 1.5 }, snapped: { mean: 1.8, worst: 4 } };

const points = (draw, count) => draw.points(count).map(([x, y]) => ({ x, y }));
const vectors = (draw, count) => draw.points(count, 3).map(([x, y, z]) => ({ x, y, z }));
const lengths = (draw, count) => list(count, () => draw.length());

const OURS = {
  inTriangle: (draw) => points(draw, 4),
  segmentsCross: (draw) => points(draw, 4),
  sideOfPlane: (draw) => vectors(draw, 4),
  nearest: (draw) => [...points(draw, 1), points(draw, 32)],
  nearSegment: (draw) => [...points(draw, 3), draw.length()],
  circlesOverlap: (draw) => [...points(draw, 2), ...lengths(draw, 2)],
  circleHitsBox: (draw) => [...points(draw, 2), { x: draw.length(), y: draw.length() }, draw.length()],
  segmentEntersSphere: (draw) => [...vectors(draw, 3), draw.length()],
  inPolygon: (draw) => [...points(draw, 1), points(draw, 8)],
  inCone: (draw) => vectors(draw, 3),
  inCircumcircle: (draw) => points(draw, 4),
  shorterDetour: (draw) => points(draw, 4),
};

const PUBLISHED = [
  ['three', 'Triangle.containsPoint'],
  ['three', 'Triangle.isFrontFacing'],
  ['three', 'Ray#intersectsSphere'],
  ['three', 'Box3#intersectsSphere'],
  ['three', 'Box3#intersectsTriangle'],
  ['three', 'Sphere#intersectsSphere'],
  ['earcut', 'intersects'],
  ['earcut', 'middleInside'],
  ['d3-polygon', 'contains'],
  ['ol', 'intersectsSegment'],
  ['@thi.ng/geom-isec', 'pointInTriangle2'],
  ['@thi.ng/geom-isec', 'testRayRect'],
];

async function timeOurs(name, kind) {
  const source = readFileSync(SOURCE, 'utf8').replaceAll('BEGIN_PREDICATE', 'BEGIN_EXACT');
  const file = writeWhole(cachePath('everyday-exact.ts'), source);
  const subject = { file, root: name, scope: { [name]: file }, make: OURS[name], call: (m, args) => m[name](...args) };
  const versions = {
    plain: await loadPlain(SOURCE),
    expcomp: await loadCompiled(file),
    BEGIN_PREDICATE: await loadCompiled(SOURCE),
  };
  return timeSubject(subject, source, versions, { kind });
}

/** One of ours counts with the slower of its two tags. */
function summarize(results) {
  const ratios = Object.entries(results).map(([name, { values }]) => ({
    name,
    ratio: Math.max(values.expcomp, values.BEGIN_PREDICATE ?? 0) / values.plain,
  }));
  const worst = ratios.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  const mean = Math.exp(ratios.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / ratios.length);
  return { unit: '× plain', values: { 'geometric mean': mean, worst: worst.ratio }, notes: [`worst: ${worst.name}`] };
}

export const title = 'Everyday functions';
export const rows = Object.entries(GOALS).flatMap(([workload, { mean, worst }]) => {
  const kind = TIMED[workload];
  const parts = [
    ...Object.keys(OURS).map((name) => ({
      name: `${workload} ${name}`,
      targets: [atMost(worst, 'plain'), atMost(worst, 'plain', 'BEGIN_PREDICATE')],
      run: () => timeOurs(name, kind),
    })),
    ...PUBLISHED.map(([packageName, name]) => ({
      name: `${workload} ${packageName} ${name}`,
      targets: [atMost(worst, 'plain')],
      run: () => againstUntagged(subjectOf(packageName, name), { kind }),
    })),
  ];
  const targets = [limit(mean, 'geometric mean'), limit(worst, 'worst')];
  return [...parts, { name: workload, targets, parts: parts.map(({ name }) => name), summarize }];
});
