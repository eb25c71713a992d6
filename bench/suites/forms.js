/** Objects, arrays, helpers, branches, loops and decimals, on random input. */
import Big from 'big.js';
import {
  atMost,
  COUNT,
  fasterThan,
  loadCompiled,
  loadPlain,
  micro,
  objectCases,
  relativeTo,
  seeded,
  uniform,
} from '../harness/index.js';
import { below, list } from '../workloads/points.js';

const FORMS = new URL('../sources/forms.ts', import.meta.url);
const SEGMENTS = new URL('../../geometry/segments.ts', import.meta.url);
const POLYGONS = 64;

const point = (random) => ({ x: random(), y: random() });
const bigPoint = (random) => ({ x: new Big(random()), y: new Big(random()) });
const tuple = (length) => (random) => list(length, random);
const several = (count, make) => () => ({ data: objectCases((random) => list(count, () => make(random))) });

function indices() {
  const coords = uniform(2);
  return { data: objectCases((random) => [coords, ...list(3, () => below(random, COUNT))]) };
}

/** Star-shaped polygons of 1,000 vertices, running either way. */
function polygons() {
  const random = seeded();
  const star = (step) =>
    Array.from({ length: 1000 }, (_, k) => {
      const radius = 0.25 + 0.25 * random();
      return { x: 0.5 + radius * Math.cos(k * step), y: 0.5 + radius * Math.sin(k * step) };
    });
  return { count: POLYGONS, data: list(POLYGONS, () => star((random() < 0.5 ? Math.PI : -Math.PI) / 500)) };
}

function row(name, inputs, target = atMost(1.5, 'plain'), source = FORMS) {
  return {
    name,
    targets: [target],
    async run() {
      // On random input the uncompiled source is right, so it checks the compiled one.
      const plain = { f: (await loadPlain(source))[name], inexact: false };
      return micro({ ...inputs(), contenders: { plain, expcomp: (await loadCompiled(source))[name] } });
    },
  };
}

export const title = 'Forms of source code';
export const rows = [
  row('objects', several(3, point)),
  row('arrays', several(3, tuple(2))),
  row('indexed', indices),
  row('helpers', several(4, tuple(3))),
  row('branches', several(4, point)),
  row('segmentsIntersect', several(4, point), atMost(1.5, 'plain'), SEGMENTS),
  row('winding', polygons, atMost(2, 'plain')),
  {
    ...row('general', () => ({ data: objectCases((random) => [point(random), list(4, () => point(random))]) })),
    targets: [relativeTo('plain')],
  },
  row('decimal', () => ({ data: uniform(6) }), atMost(2, 'plain')),
  row('big', several(3, bigPoint), fasterThan(20, 'plain')),
];
