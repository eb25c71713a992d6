import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'expcomp';
import { expect, it, vi } from 'vitest';
import { CATALOGUE } from '../../dist/compiler/diagnostics/catalogue.js';
import { formatDiagnostic } from '../../dist/compiler/diagnostics/format.js';
import { Twins } from '../../dist/compiler/general/twins.js';
import { folderWith } from '../support/load.js';

const tagged = (body, before = '') =>
  `${before}\n// BEGIN_PREDICATE\nexport function f(a: number, b: number, p: { x: number }) {\n${body}\n}`;
const inBlock = (lines) => `export function f(a: number) {\nlet out = 0;\n${lines.join('\n')}\nreturn out;\n}`;

// The code, the source, and the text that the diagnostic starts at.
const REFUSED = [
  ['EXP001', tagged('return a +;'), ';'],
  ['EXP002', '// BEGIN_PREDICAT\nfunction f() {}', 'BEGIN_PREDICAT'],
  ['EXP002', '/** @begin_computation */\nfunction f() {}', '@begin'],
  ['EXP002', '// BEGIN PREDICATE\nfunction f() {}', 'BEGIN'],
  ['EXP002', tagged('// DECLARE_BIT_LENGTH 8\nreturn a > b;'), 'DECLARE'],
  ['EXP003', '// BEGIN_PREDICATE\nconst x = 1;', 'BEGIN'],
  ['EXP003', 'const x = 1;\n// BEGIN_PREDICATE', 'BEGIN'],
  ['EXP004', inBlock(['// BEGIN_PREDICATE', 'out = Math.sign(a);']), 'BEGIN'],
  ['EXP005', 'function f() {}\n// END_PREDICATE', 'END'],
  ['EXP005', '// BEGIN_PREDICATE\nfunction f() {}\nfunction g() {}\n// END_PREDICATE', 'END'],
  ['EXP006', tagged('// BEGIN_COMPUTATION\nreturn a;\n// END_COMPUTATION'), 'BEGIN_COMP'],
  ['EXP007', '// DECLARE_BITLENGTH 8\nfunction f() {}', 'DECLARE'],
  ['EXP008', tagged('// DECLARE_BITLENGTH -1\nreturn a > b;'), 'DECLARE'],
  ['EXP008', tagged('// DECLARE_ATTRIBUTES integer_typ\nreturn a > b;'), 'DECLARE'],
  ['EXP008', tagged('// Prices\n// DECLARE_ATTRIBUTES decimal FOR a\nreturn a > b;'), 'DECLARE'],
  ['EXP009', tagged('// DECLARE_ATTRIBUTES decimal_type FOR c\nreturn a > b;'), 'DECLARE'],
  ['EXP009', tagged('// DECLARE_ATTRIBUTES decimal_type FOR p.z\nreturn a > p.x;'), 'DECLARE'],
  ['EXP101', tagged('return eval("a") > b;'), 'eval'],
  ['EXP101', '// BEGIN_EXACT\nexport async function f(a: number) { return a * a > 1; }', 'export'],
  ['EXP103', tagged('console.log(a); return a > b;'), 'console'],
  ['EXP104', tagged('return Math.sin(a) * b > 0;'), 'Math.sin'],
  ['EXP104', tagged('return Math.random() > a;'), 'Math.random'],
  ['EXP106', tagged('return g(a * b) > 0;', 'declare function g(x: number): number;'), 'g(a'],
  ['EXP107', tagged('return dist2(a, b) - dist2(b, a) > 0;', "import { dist2 } from './absent.js';"), 'dist2(a'],
  ['EXP107', tagged('return Date.now() > a;'), 'Date.now'],
  ['EXP109', tagged('return Math.pow(a, 0.3) > 1;'), 'Math.pow'],
  ['EXP111', tagged('return `${a / b}`;'), 'a / b'],
  ['EXP201', tagged('return a ** 1e9 > b;'), 'a **'],
  ['EXP201', tagged(`return ${'('.repeat(100_000)}a${')'.repeat(100_000)} > b;`), '((('],
  ['EXP201', tagged(`return ${'- '.repeat(100_000)}a > b;`), ''],
];

it.each(REFUSED)('%s, case %#', (code, source, at) => {
  const result = compile(source);
  expect(result.code).toBeUndefined();
  expect(result.diagnostics.map((each) => [each.code, source.slice(each.start, each.start + at.length)])).toEqual([
    [code, at],
  ]);
});

const HELPERS = {
  'helpers.ts': `export const wave = (x: number) => Math.sin(x);
export const twice = (x: number) => 2 * wave(x);
export class Secret { #k = 3; over(x: number) { return x / this.#k; } }`,
};
const besideHelpers = (source) => compile(source, { fileName: join(folderWith(HELPERS), 'input.ts') });

it('a fault inside a helper shows the call that leads there', () => {
  const { diagnostics } = besideHelpers(tagged('return twice(a) > b;', "import { twice } from './helpers.js';"));
  expect(diagnostics).toMatchObject([{ code: 'EXP104', line: 1, call: { name: 'f', line: 4, column: 8 } }]);
  expect(formatDiagnostic(diagnostics[0])).toMatch(
    /helpers\.ts:1:36 error.*\n.*\n.*\n.*input\.ts:4:8 f reaches it from here:\n {2}4 \| return twice\(a\) > b;/,
  );
});

it('arithmetic on a private field of another module is refused', () => {
  const source = tagged('return s.over(a) > b;', "import { Secret } from './helpers.js'; const s = new Secret();");
  expect(besideHelpers(source).diagnostics).toMatchObject([{ code: 'EXP112', line: 3, call: { name: 'f' } }]);
});

it('BEGIN_EXACT warns at each call that it cannot make exact, and compiles', () => {
  const { code, diagnostics, warnings, report } = besideHelpers(`import { twice } from './helpers.js';
    // BEGIN_EXACT
    export function f(a: number, visit: (x: number) => number) {
      const b = Math.cos(a / 3);
      return visit(a * b) + twice(b);
    }`);
  expect([typeof code, diagnostics]).toEqual(['string', []]);
  expect(warnings).toMatchObject([
    { severity: 'warning', code: 'EXP104', line: 4 },
    { severity: 'warning', code: 'EXP106', line: 5 },
    { severity: 'warning', code: 'EXP104', line: 1, call: { line: 5 } },
  ]);
  expect(report[0].rounded).toHaveLength(3);
});

it('a fault of the compiler names the function and its line, with no stack trace', () => {
  const broken = vi.spyOn(Twins.prototype, 'twinBeside').mockImplementation(() => {
    throw new TypeError('broken on purpose');
  });
  const { code, diagnostics } = compile(tagged('return a * a > b;'));
  broken.mockRestore();
  expect(code).toBeUndefined();
  expect(diagnostics).toMatchObject([
    { code: 'EXP202', line: 3, message: 'the compiler failed on f: broken on purpose' },
  ]);
  expect(formatDiagnostic(diagnostics[0])).not.toMatch(/\n\s+at /);
});

it('every code has a case here, and the manual lists just those', () => {
  const codes = Object.values(CATALOGUE).map(([code]) => code);
  const manual = readFileSync('docs/diagnostics.md', 'utf8');
  expect([...new Set([...REFUSED.map(([code]) => code), 'EXP112', 'EXP202'])].sort()).toEqual(codes);
  expect(manual.match(/(?<=^\| )EXP\d+/gm)).toEqual(codes);
});

it('says where, what, and what to do', () => {
  const { diagnostics } = compile(tagged('\treturn Math.sin(a) > b;'), { fileName: 'src/shapes.ts' });
  expect(formatDiagnostic(diagnostics[0]).split('\n')).toEqual([
    'src/shapes.ts:4:9 error EXP104: Math.sin has no exact value',
    '  4 | \treturn Math.sin(a) > b;',
    '    | \t       ^^^^^^^^',
    '  Compute it outside the tagged region and pass the result in.',
  ]);
});

it.each([
  'const s = "// BEGIN_PREDICATE", t = `\n// BEGIN_PREDICATE\n${s}`, r = /[//] BEGIN_PREDICATE/;',
  '// Tag it with BEGIN_PREDICATE to make it exact.\nfunction f() {}',
  '/** Tag it with @BEGIN_PREDICATE to make it exact. */\nfunction f() {}',
  '/**\n * It is made exact by the\n * BEGIN_PREDICATE tag of its caller.\n */\nfunction f() {}',
])('sees no directive in %j', (source) => {
  expect(compile(source)).toMatchObject({ code: source, diagnostics: [] });
});
