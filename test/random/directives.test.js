/** Whatever the comments of a file say, the compiler gives a diagnostic or working code, and never crashes. */
import { compile } from 'expcomp';
import { expect, test } from 'vitest';
import { load } from './stages/build.js';
import { Random, times } from './tools.js';

/** A comment can go at each bar. */
const SKELETON = `|import { sign } from 'expcomp/runtime';
|export function side(|p: { x: number; y: number }, |q: [number, number], k: number)| {
|  const left = p.x * q[1];
|  let result = |sign(left - p.y * q[0] * k);
|  if (k > 2) {
|    result = 0;
|  }
|  return result;
|}
|export const middle = (a: number, b: number) => |({ x: (a + b) / 2 });
|export class Holder {
|  x = 1;
|  below(k: number) {
|    return this.x < k;
|  }
|}
|`.split('|');

const DIRECTIVES = [
  ...['BEGIN', 'END'].flatMap((end) => [`${end}_PREDICATE`, `${end}_COMPUTATION`]),
  ...['DEFINE_FUNCTION', 'END_FUNCTION', 'DECLARE_ATTRIBUTES', 'DECLARE_BITLENGTH'],
];
const ATTRIBUTES = ['integer_type', 'pos_val', 'APX_type', 'integer_APX_type', 'decimal_type'];
const INPUTS = ['p', 'p.x', 'p.y', 'q', 'q[0]', 'q[1]', 'k'];
const NUMBERS = ['0', '1', '16', '53', '1024', '2000', '-3', '1.5', '1e9', '0x10', 'NaN', '9'.repeat(400)];
const JUNK = [
  ...'();,.[]@*\\\'"`$\t\0é😀',
  'FOR',
  'for',
  'left',
  'this.x',
  'p.X()',
  'q[',
  '__proto__',
  'constructor',
  '${k}',
];

function directive(random) {
  const names = random.chance(0.5) ? ['FOR', ...times(random.int(1, 3), () => random.pick(INPUTS))] : [];
  const words = random.pick([
    [random.pick(DIRECTIVES)],
    ['DECLARE_ATTRIBUTES', ...times(random.int(1, 2), () => random.pick(ATTRIBUTES)), ...names],
    ['DECLARE_BITLENGTH', random.pick(NUMBERS), ...names],
  ]);
  let text = words.join(' ');
  while (random.chance(0.35)) {
    const at = random.int(0, text.length);
    const inserted = random.pick(['', ' ', random.pick(JUNK), ` ${random.pick([...JUNK, ...DIRECTIVES])} `]);
    text = text.slice(0, at) + inserted + text.slice(at + random.int(0, 2));
  }
  return text;
}

const comment = (random, text) =>
  random.pick([
    `// ${text}\n`,
    `//${text};\r\n`,
    `/** @${text} */`,
    `/* ${text} */\n`,
    `/**\n * Prose.\n * @${text}\n */\n`,
  ]);

function fuzzedSource(random) {
  const gaps = SKELETON.map(() => '');
  if (random.chance(0.8)) gaps[2] = comment(random, 'BEGIN_PREDICATE');
  for (let count = random.int(1, 3); count > 0; count--) {
    gaps[random.chance(0.5) ? random.pick([2, 6]) : random.int(1, gaps.length - 1)] += comment(
      random,
      directive(random),
    );
  }
  return SKELETON.map((text, index) => gaps[index] + text).join('');
}

test('fuzzed directives give a diagnostic or a result', () => {
  const random = new Random(1);
  const seen = { refused: 0, compiled: 0 };
  for (let round = 0; round < 500; round++) {
    const source = fuzzedSource(random);
    let result;
    expect(() => (result = compile(source)), source).not.toThrow();
    const { code, diagnostics, report } = result;
    expect(code === undefined, source).toBe(diagnostics.length > 0);
    for (const { code, message, cure, start, length } of diagnostics) {
      expect([code, message, cure], source).toEqual(
        [/^EXP\d{3}$/, /\w/, /\w/].map((form) => expect.stringMatching(form)),
      );
      expect(start >= 0 && start + length <= source.length, source).toBe(true);
      seen.refused++;
    }
    if (
      code !== undefined &&
      report.some(({ name, start }) => name === 'side' && start <= source.indexOf('function side'))
    ) {
      // In doubles, and only there, the two products are equal.
      expect(load(code).side({ x: 2 ** 30 + 1, y: 2 ** 30 }, [2 ** 30, 2 ** 30 - 1], 1), source).toBe(-1);
      seen.compiled++;
    }
  }
  expect(Math.min(seen.refused, seen.compiled)).toBeGreaterThan(20);
});
