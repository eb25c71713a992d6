// Ways to define and reach a function or a class that hide it from a plain look at the names.
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { compiled, folderWith } from '../support/load.js';

// Doubles give 0 for (A + 1) - A.
const A = 2 ** 53;
const RUNTIME = fileURLToPath(new URL('../../dist/runtime/index.js', import.meta.url));

function written(before, body, files = {}, tag = 'EXACT') {
  const name = before.includes('namespace') ? 'input.ts' : 'input.js';
  const source = `${before}\n// BEGIN_${tag}\nexport function f(a, o) { ${body} }`;
  const result = compiled(source, { name, files, language: 'js' });
  return { ...result, path: join(folderWith({ ...files, 'output.js': result.code }), 'output.js') };
}

const loaded = ({ path }) => import(pathToFileURL(path).href);

function bundled({ path }, minify) {
  const options = {
    bundle: true,
    logLevel: 'error',
    write: false,
    format: 'cjs',
    alias: { 'expcomp/runtime': RUNTIME },
  };
  const module = { exports: {} };
  new Function('module', buildSync({ ...options, entryPoints: [path], minify }).outputFiles[0].text)(module);
  return module.exports;
}

const UP = 'function P() {} P.prototype.up = function (x) { return x + 1; }; export const given = new P();';
const OTHER = 'class Other { constructor() { this.v = 0; } }';
const ES5 =
  'var V = (function () { function W(x) { this.v = x + 1; } W.of = function (x) { return new W(x); }; return W; })();';
const CLASS = 'class L { constructor(x) { this.v = x + 1; } }';
const FROM = "import { V } from './helper.js';";
const COMMON = "import V from './helper.cjs';";
const helper = (text) => ({ 'helper.js': text });
const common = (text) => ({ 'helper.cjs': text });

describe.each(['EXACT', 'PREDICATE'])('BEGIN_%s is exact', (tag) => {
  it.each([
    [UP, 'return P.prototype.up.call(o, a) - a;'],
    [UP, 'return o.up.apply(o, [a]) - a;'],
    [UP, 'const { up } = o; return up.call(o, a) - a;'],
    [UP, 'return [a].map(o.up)[0] - a;'],
    [`${UP} const run = (g, x) => g(x);`, 'return run(o.up, a) - a;'],
    ['class V { static up(x) { return x + 1; } }', 'const g = a > 0 ? V.up : Math.abs; return g(a) - a;'],
    [
      'class R extends Array { gap() { return this[0] - this[1]; } }',
      'return R.of(a + 1, a).gap() * R.from([a + 1, a]).gap();',
    ],
    [
      `${OTHER} const L = class { constructor(x) { this.v = x + 1; } }, V = { L: Other }; V.L = L;`,
      'return new V.L(a).v - a;',
    ],
    [`${OTHER} const V = {}; V.L = function (x) { this.v = x + 1; };`, 'return new V.L(a).v - a;'],
    [
      FROM,
      'return new V.L(a).v - a;',
      helper('class L { constructor(x) { this.v = x + 1; } } export const V = { L };'),
    ],
    [FROM, 'return new V.L(a).v - a;', helper('function L(x) { this.v = x + 1; } export const V = { L };')],
    [FROM, 'return new V.flat.L(a).v - a;', helper(`${CLASS} export const V = { flat: { L } };`)],
    [`${FROM} const { L } = V;`, 'return new L(a).v - a;', helper(`${CLASS} export const V = { L };`)],
    [FROM, 'return new V.L(a).v - a;', helper(`${CLASS} export class V {} V.L = L;`)],
    [COMMON, 'return new V.L(a).v - a;', common(`${CLASS} var V = module.exports = {}; V.L = L;`)],
    [`${OTHER} function make() { ${CLASS} return L; } const V = make();`, 'return new V(a).v - a;'],
    [
      `${COMMON} V.step = 1;`,
      'return V.up(a) - a;',
      common('var V = module.exports = { step: -5, up: (x) => x + V.step };'),
    ],
    [COMMON, 'return V.up(a) - a;', common('var V = module.exports = { up: (x) => x - 5 }; V.up = (x) => x + 1;')],
    [
      "import { up } from './helper.cjs';",
      'return up(a) - a;',
      {
        ...common("const { step } = require('./step.cjs'); exports.up = (x) => x + step;"),
        'step.cjs': 'module.exports = { step: 1 };',
      },
    ],
    [FROM, 'return V.of(a).v - a;', helper(`export ${ES5}`)],
    [
      `${FROM} export const given = V(${A});`,
      'return o - a;',
      helper('export const V = (x) => ({ x, valueOf() { return this.x + 1; } });'),
    ],
    [
      'const all = new ArrayBuffer(16), p = new Float64Array(all), q = new Float64Array(all, 8);',
      'q[0] = a + 1; return p[1] - a;',
    ],
    [
      'const one = { x: 0 }; function S() { return one; } const p = new S(), q = new S();',
      'p.x = a + 1; return q.x - a;',
    ],
    ['class H { constructor(g = (x) => x + 1) { this.add = g; } } const h = new H();', 'return h.add(a) - a;'],
    [
      'class H { constructor(g) { this.cmp = g; } } function up(x) { return x + 1; } export const given = new H(up);',
      'return o.cmp(a) - a;',
    ],
    ['function H(g) { this.at = g || function (x) { return x + 1; }; } const h = new H();', 'return h.at(a) - a;'],
    ['const by = (k) => (x) => x + k; class H { add = by(1); } const h = new H();', 'return h.add(a) - a;'],
    [
      'namespace V { export class H { constructor(public add = (x: number) => x + 1) {} } } const h = new V.H();',
      'return h.add(a) - a;',
    ],
    [
      'namespace V { export const up = (x: number) => x + 1; } namespace V { export function of(x: number) { return up(x); } }',
      'return V.of(a) - a;',
    ],
    [
      'namespace V.W { export class L { constructor(public v: number) {} } } namespace V.W { export const of = (x: number) => new L(x + 1).v; }',
      'return V.W.of(a) - a;',
    ],
    [
      FROM,
      'return V.up(a) - a;',
      {
        'helper.ts':
          'export namespace V { export const step = 1; } export namespace V { export function up(x: number) { return x + step; } }',
        'helper.js': 'export const V = { step: 1, up: (x) => x + V.step };',
      },
    ],
    ['class V {} namespace V { export function add(x: number) { return x + 1; } }', 'return V.add(a) - a;'],
    [
      'namespace V { export let last = 0; export function up(x: number) { last = x + 1; } }',
      'V.up(a); return V.last - a;',
    ],
    [
      'namespace V { export let last = 0; export const over = (x: number) => last - x; }',
      'V.last = a + 1; return V.over(a);',
    ],
    [
      COMMON,
      'return V.up(a) - a;',
      common('exports.add = (x, y) => x + y; exports.up = (x) => (0, exports.add)(x, 1);'),
    ],
    [
      `${COMMON} V.step = 1;`,
      'return V.up(a) - a;',
      common('exports.step = -5; exports.up = (x) => x + exports.step;'),
    ],
    [COMMON, 'return V.up(a) - a;', common('module.exports = { step: 1, up: (x) => x + module.exports.step };')],
    [
      COMMON,
      'return V.up(a) - a;',
      common('exports.add = (x, y) => x + y; exports.up = function (x) { return this.add(x, 1); };'),
    ],
    [
      "import * as V from './helper.js';",
      'return V.up(a) - a;',
      helper('export const step = 1; export function up(x) { return x + this.step; }'),
    ],
  ])('%s %s %j', async (before, body, files) => {
    const result = written(before, body, files, tag);
    const { f, given } = await loaded(result);
    expect([f(A, given), result.warnings]).toEqual([1, []]);
  });
});

it.each([
  'const twice = (g) => (x) => 2 * g(x); V.up = function (x) { return x + 1; }; V.up = twice(V.up);',
  "V['u' + 'p'] = (x) => 2 * x + 2; if (!V.up) V.up = function (x) { return x + 1; };",
])('does not take another function for a method: %s', async (text) => {
  const { f } = await loaded(written(FROM, 'return V.up(a);', helper(`export const V = {}; ${text}`)));
  expect(f(1)).toBe(4);
});

it.each([
  [ES5, 'return V.of(a).v > a && new V(a).v > a;'],
  ['var V = {}; (function () { V.of = function (x) { return { v: x + 1 }; }; })();', 'return V.of(a).v > a;'],
  [
    'function V(x) { if (!(this instanceof V)) return new V(x); this.init(x); } V.prototype.init = function (x) { this.v = x + 1; };',
    'return new V(a).v > a;',
  ],
])('inlines %s', async (before, body) => {
  const result = written(before, body);
  expect([(await loaded(result)).f(A), result.report[0].general]).toEqual([true, []]);
});

it("does not let a class from another module's factory round in silence", () => {
  const files = helper(`export function V() { ${CLASS} return L; }`);
  const build = (tag) => written(`${FROM} ${OTHER} const L = V();`, 'return new L(a).v > a;', files, tag);
  expect(() => build('PREDICATE')).toThrow(/EXP112: the constructor of L/);
  expect(build('EXACT').warnings).toContainEqual(expect.objectContaining({ code: 'EXP112' }));
});

it('follows a method that a prototype gets under a computed name', async () => {
  const before =
    "function V(x) { this.x = x; } for (const k of ['up']) V.prototype[k] = function () { return this.x + 1; };";
  const { f } = await loaded(written(before, 'return new V(a).up() - a;', {}, 'PREDICATE'));
  expect(f(A)).toBe(1);
});

it('warns of a function that an imported class gives its field under the name of a built-in method', () => {
  const files = helper('export class V { constructor(g = (x) => x + 1) { this.add = g; } }');
  expect(written(`${FROM} const v = new V();`, 'return v.add(a) - a;', files).warnings).toHaveLength(1);
});

describe('after bundling', () => {
  const SET_UP = '(function () { V.up = function (value) { return value + 1; }; })();';

  it.each([
    [FROM, 'V.up(a)', helper(`export const V = {}; ${SET_UP}`)],
    [COMMON, 'V.up(a)', common(`var V = {}; module.exports = V; ${SET_UP}`)],
    [FROM, 'V.of(a).v', helper(`export ${ES5}`)],
    [
      "import { up } from './helper.cjs';",
      'up(a)',
      common(
        'exports.step = 1; exports.default = Math.abs; exports.__esModule = true; exports.up = (x) => x + exports.step;',
      ),
    ],
  ])('a minified method is exact: %s %s %j', (before, call, files) => {
    expect(bundled(written(before, `return ${call} - a;`, files), true).f(A)).toBe(1);
  });

  const MADE = "import { make } from './helper.js'; export const given = make();";

  it('a method that only its text tells throws once it is minified', () => {
    const files = helper('export const make = () => ({ up(value) { return value + 1; } });');
    const result = written(MADE, 'return o.up(a) - a;', files);
    const [plain, minified] = [bundled(result, false), bundled(result, true)];
    expect([plain.f(A, plain.given), plain.f(1, { up: (x) => x + 2 })]).toEqual([1, 2]);
    expect(() => minified.f(A, minified.given)).toThrow(/up is known only by its text.*Export the class or object/);
  });

  it('and once a name in it is changed', () => {
    const files = {
      ...helper(
        "import { step as size } from './step.js'; export const make = () => ({ up(x) { return x + size(); } });",
      ),
      'step.js': 'export function step() { return 1; }',
    };
    const { f, given } = bundled(written(MADE, 'return o.up(a) - a;', files), false);
    expect(() => f(A, given)).toThrow(/known only by its text/);
  });
});
