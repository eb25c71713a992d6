/** The lazy-kernel paper's test: all crossings of random segments, shuffled, and the orientation of each triple. */
import {
  atMost,
  cgal,
  fasterThan,
  heap,
  loadCompiled,
  loadPlain,
  micro,
  objectCases,
  programs,
  relativeTo,
  COUNT,
} from '../harness/index.js';
import { list } from '../workloads/points.js';

const SIZE = 2000;
/** Crossings grow with the square of the number of segments. */
const TENFOLD = Math.round(SIZE * Math.sqrt(10));
/** At the full size Rational takes minutes. */
const SMALL = 300;

async function numberKernel(name) {
  const type = (await import('expcomp/runtime'))[name];
  return { ...(await import(`../sources/number-types.js?${name}`)), convert: (x) => type.from(x) };
}

const OWN = new URL('../sources/own-kernel.ts', import.meta.url);
const OWN_KERNELS = { plain: () => loadPlain(OWN), expcomp: () => loadCompiled(OWN) };

const KERNELS = {
  plain: () => loadPlain(new URL('../../geometry/index.ts', import.meta.url)),
  expcomp: () => import('expcomp/geometry'),
  Rational: () => numberKernel('Rational'),
  Real: () => numberKernel('Real'),
};

/** For each kernel, a call of `step` in a copy of the program with type feedback of its own. */
async function contenders(step, size, names = ['plain', 'expcomp'], kernels = KERNELS) {
  const entries = names.map(async (name) => {
    const [program, kernel] = [await import(`../sources/segments.js?${name}`), await kernels[name]()];
    return [name, () => program[step](kernel, size)];
  });
  return Object.fromEntries(await Promise.all(entries));
}

async function time(size, names, settings) {
  return programs({ contenders: await contenders('countLeftTurns', size, names), ...settings });
}

const memory = async (size, names) => heap({ contenders: await contenders('crossings', size, names) });

/** Figures for each crossing, at the usual size and with ten times as many. */
async function growth(measure, unit, factor) {
  const values = {};
  for (const [suffix, size] of Object.entries({ '': SIZE, ' ×10': TENFOLD })) {
    const result = await measure(size);
    const { length } = (await contenders('crossings', size, ['plain'])).plain();
    for (const [name, value] of Object.entries(result.values)) values[name + suffix] = (value * factor) / length;
  }
  return { unit, values };
}

/** One crossing is built in each call, as a lazy point keeps what it has once worked out. */
async function crossingRow(call) {
  const [lazy, rational] = [await KERNELS.expcomp(), await KERNELS.Rational()];
  const toRational = ({ x, y }) => ({ x: rational.convert(x), y: rational.convert(y) });
  const crossingPair = (random) => {
    const ends = list(4, () => ({ x: random(), y: random() }));
    const point = lazy.segmentIntersection(...ends)?.point;
    return point ? [...ends, { x: point.x, y: point.y }] : crossingPair(random);
  };
  const data = objectCases(crossingPair);
  const same = (p, q) => p.x === q.x && p.y === q.y;
  const sameRounded = (p, q) => p.x.toNumber() === q.x && p.y.toNumber() === q.y;
  return micro({
    call: (a, b, c, d, rounded) => call(a, b, `f.segmentIntersection(${[a, b, c, d]}).point`, rounded),
    expected: list(COUNT, () => 1),
    contenders: {
      Rational: { f: { ...rational, same: sameRounded }, data: data.map((p, k) => (k % 5 < 4 ? toRational(p) : p)) },
      expcomp: { f: { ...lazy, same }, data },
    },
  });
}

const ALL = Object.keys(KERNELS);
const againstPlain = ALL.slice(1).map((name) => relativeTo('plain', name));

export const title = 'Lazy constructions';
export const rows = [
  {
    name: 'time',
    targets: [atMost(1.5, 'plain'), fasterThan(1, 'CGAL lazy')],
    async run() {
      const result = await time(SIZE, undefined, { rounds: 5 });
      Object.assign(result.values, { 'CGAL lazy': cgal('lazy').ms, 'CGAL doubles': cgal('double').ms });
      return result;
    },
  },
  {
    name: 'time with own turn and meet',
    targets: [atMost(1.5, 'plain')],
    run: async () => programs({ contenders: await contenders('countLeftTurns', SIZE, undefined, OWN_KERNELS) }),
  },
  { name: 'heap', targets: [atMost(2.5, 'plain')], run: () => memory(SIZE) },
  {
    name: `number types, time for ${SMALL}`,
    targets: againstPlain,
    run: () => time(SMALL, ALL, { rounds: 5, once: ['Rational'] }),
  },
  { name: `number types, heap for ${SMALL}`, targets: againstPlain, run: () => memory(SMALL, ALL) },
  {
    name: 'growth of time for each crossing',
    targets: [atMost(1.5, 'expcomp', 'expcomp ×10'), relativeTo('plain', 'plain ×10')],
    run: () => growth((size) => time(size, undefined, { rounds: size === SIZE ? 3 : 1, limitSeconds: 120 }), 'ns', 1e6),
  },
  {
    name: 'growth of heap for each crossing',
    targets: [atMost(1.1, 'expcomp', 'expcomp ×10')],
    run: () => growth((size) => memory(size, ['expcomp']), 'B', 2 ** 20),
  },
  {
    name: 'rounding a crossing',
    targets: [fasterThan(5, 'Rational')],
    run: () => crossingRow((a, b, point, rounded) => `f.same(${point}, ${rounded})`),
  },
  {
    name: 'a crossing on its own segment',
    targets: [fasterThan(5, 'Rational')],
    run: () => crossingRow((a, b, point) => `f.onSegment(${a}, ${b}, ${point})`),
  },
];
