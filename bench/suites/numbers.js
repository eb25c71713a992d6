/** The number types on their own: Real against CORE and big.js, and FpFilt against plain doubles. */
import Big from 'big.js';
import { atMost, cgal, fasterThan, loadPlain, micro, programs, uniform } from '../harness/index.js';

const SOURCE = new URL('../sources/algebraic.js', import.meta.url);

/** `stored`: the coordinates are already of the number type, as in a program written with it. */
function orientation(type, stored, targets) {
  return {
    name: `orientation through ${type}${stored ? '' : ', converting each input'}`,
    targets,
    async run() {
      const { from } = (await import('expcomp/runtime'))[type];
      const data = uniform(6);
      const { orient, orientDoubles, orientBig } = await loadPlain(SOURCE);
      const through = (f, convert) =>
        stored
          ? { f, data: Array.from(data, (x) => convert(x)) }
          : { f: { f, convert }, call: (...args) => `f.f(${args.map((x) => `f.convert(${x})`)})` };
      const contenders = { plain: orientDoubles, [type]: through(orient, from) };
      if (type === 'Real') contenders['big.js'] = through(orientBig, (x) => new Big(x));
      return micro({ data, contenders });
    },
  };
}

function againstCore(name, factor, check) {
  return {
    name,
    targets: [fasterThan(factor, 'CORE', 'Real')],
    async run() {
      const result = programs({ contenders: { Real: (await loadPlain(SOURCE))[name] }, check });
      result.values.CORE = cgal(name).ms;
      return result;
    },
  };
}

/** x = (√13 + √17)^(2^15) is a + b√221 for integers a and b, so (x − a)² is within rounding of 221b². */
function isSquaring(text) {
  let [a, b] = [30n, 2n];
  for (let i = 1; i < 15; i++) [a, b] = [a * a + 221n * b * b, 2n * a * b];
  const unit = 10n ** BigInt(text.length - text.indexOf('.') - 1);
  const root = BigInt(text.replace('.', '')) - a * unit;
  const square = 221n * (b * unit) ** 2n;
  return unit >= 2n ** 50_000n && (root - 1n) ** 2n < square && square < (root + 1n) ** 2n;
}

export const title = 'Number types';
export const rows = [
  againstCore('binet', 3, (equal) => equal),
  againstCore('squaring', 1, isSquaring),
  ...[true, false].flatMap((stored) => [
    orientation('Real', stored, [atMost(50, 'plain', 'Real'), fasterThan(10, 'big.js', 'Real')]),
    orientation('FpFilt', stored, [atMost(6, 'plain', 'FpFilt')]),
  ]),
];
