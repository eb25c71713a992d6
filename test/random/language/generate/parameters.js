/** The parameters that programs draw from: each one's type, and the text of an argument, with # for a coordinate. */
import { times } from '../../tools.js';

const POINT = '{ x: #, y: # }';
const listOf = (random, item, least = 0, most = 4) =>
  `[${times(random.chance(0.1) ? least : random.int(2, most), () => item).join(', ')}]`;

/** `earlier` names the parameters that have their arguments already. */
const aliasOr = (random, earlier, names, text) => {
  const candidates = names.filter((name) => earlier.includes(name));
  return candidates.length > 0 && random.chance(0.4) ? random.pick(candidates) : text;
};

const number = ['number', () => '#'];
const point = [
  'Point',
  (random, earlier) => (random.chance(0.1) ? aliasOr(random, earlier, ['p', 'q'], POINT) : POINT),
];
const vector = [
  'Vec',
  (random, earlier) => {
    const text = `new ${random.chance(0.2) ? 'Stretched' : 'Vec'}(#, #)`;
    return aliasOr(random, earlier, random.chance(0.3) ? ['u'] : [], random.chance(0.06) ? `patched(${text})` : text);
  },
];
const bigint = ['bigint', (random) => `${random.pick([0n, 1n, -7n, 3n, 12n, 2n ** 53n + 1n, -(10n ** 30n)])}n`];

/** In the order in which their arguments are made. */
export const PARAMETERS = {
  a: number,
  b: number,
  c: number,
  p: point,
  q: point,
  r: point,
  corner: point,
  slack: ['number | undefined', (random) => random.pick(['#', 'undefined'])],
  u: vector,
  v: vector,
  pair: ['[number, number]', () => '[#, #]'],
  xs: ['number[]', (random, _, longest) => listOf(random, '#', 0, longest)],
  ring: ['Point[]', (random, _, longest) => listOf(random, POINT, 1, longest)],
  coords: ['Float64Array', () => 'new Float64Array([#, #, #, #])'],
  k: ['number', (random) => String(random.int(0, 1))],
  flag: ['boolean', (random) => String(random.chance(0.5))],
  out: ['Point', (random, earlier) => aliasOr(random, earlier, ['p', 'q', 'u'], '{ x: 0, y: 0 }')],
  list: ['number[]', (random, earlier) => aliasOr(random, earlier, ['xs', 'pair'], '[#, #]')],
  buffer: [
    'Float64Array',
    (random, earlier) => {
      const text = aliasOr(random, earlier, ['coords'], 'new Float64Array(3)');
      return text === 'coords' && random.chance(0.3) ? 'coords.subarray(1)' : text;
    },
  ],
  best: ['number | null | undefined', (random) => random.pick(['#', '#', 'null', 'undefined'])],
  maybe: ['Point | null | undefined', (random) => random.pick([POINT, POINT, 'null', 'undefined'])],
  perhaps: ['Vec | null', (random) => random.pick(['new Vec(#, #)', 'new Stretched(#, #)', 'null'])],
  holes: ['number[] | undefined', (random) => (random.chance(0.3) ? 'undefined' : listOf(random, '#'))],
  options: [
    'Options',
    (random) => {
      const fields = [
        `limit: ${random.pick(['#', '#', 'undefined'])}`,
        'strict: false',
        `origin: ${POINT}`,
        'extra: 1',
      ];
      return `{ ${fields.filter(() => random.chance(0.5)).join(', ')} }`;
    },
  ],
  loose: ['any', (random) => random.pick(['#', '#', "'2'", "'0.5'", "'left'", "''", 'true', 'false'])],
  kind: ['string', (random) => random.pick(["'Polygon'", "'MultiPolygon'", "'Point'", "''", "'10'"])],
  m: bigint,
  n: bigint,
  span: ['any', () => 'new Span(#, #)'],
  logged: ['Logged', () => 'new Logged(#, #)'],
  hidden: ['Hidden', () => 'watched(#, #)'],
  callback: ['(x: number, at?: Point) => number', () => 'listener(#)'],
};

export const PATTERNS = { corner: '{ x: cx, y: cy }' };
export const DEFAULTS = { slack: ' = 1 / 10' };

/** The classes whose instances a parameter may get. */
export const CLASSES = {
  u: 'Vec Stretched',
  v: 'Vec Stretched',
  perhaps: 'Vec Stretched',
  span: 'Span',
  logged: 'Logged',
};

/** Statements that declare an argument for each of the names. No list is longer than `longest`. */
export function argumentsText(random, names, longest) {
  const earlier = [];
  const statements = [];
  for (const [name, [, make]] of Object.entries(PARAMETERS)) {
    if (!names.includes(name)) continue;
    statements.push(`const ${name} = ${make(random, earlier, longest)};`);
    earlier.push(name);
  }
  return statements.join('\n');
}
