// What a region takes from other modules and packages, where no call names the function that runs.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { compiled, folderWith, typeErrors } from '../support/load.js';

const A = 2 ** 53;

async function linked(source, files) {
  const result = compiled(source, { name: 'input.js', files });
  const module = await import(
    pathToFileURL(join(folderWith({ ...files, 'output.js': result.code }), 'output.js')).href
  );
  return { ...result, ...module };
}

const tagged = (tag, before, body) => `${before}\n// BEGIN_${tag}\nexport function f(a) { ${body} }`;

it.each([
  'export const V = {}; V.up = function (x) { return x + 1; };',
  'export const V = { up: (x) => x + 1 };',
  'export class V { static up(x) { return x + 1; } }',
])('follows a method that a variable holds: %s', async (helper) => {
  const before = `import { V } from './helper.js';\nconst { up } = V, again = V.up;\nexport const early = f(${A});`;
  const source = tagged('EXACT', before, 'return up(a) - a + [a].map(again)[0] - a;');
  const { f, early } = await linked(source, { 'helper.js': helper });
  expect([f(A), early]).toEqual([2, 2]);
});

it.each([
  ['export class V { #v; constructor(x) { this.#v = x + 1; } get v() { return this.#v; } }', 'V'],
  ['let count = 0; export class V { constructor(x) { this.id = count++; this.v = x + 1; } }', 'V'],
  ['export class V { constructor(x) { this.v = x + 1; } }', 'Mixed'],
])('does not let a constructor round in silence: %s', (helper, type) => {
  const before = `import { V } from './helper.js';
    const mix = (Base) => class extends Base {};
    class Mixed extends mix(V) {}`;
  const build = (tag) =>
    compiled(tagged(tag, before, `return new ${type}(a).v > a;`), { name: 'input.js', files: { 'helper.js': helper } });
  expect(() => build('PREDICATE')).toThrow(/EXP112: the constructor of/);
  expect(build('EXACT').warnings).toContainEqual(expect.objectContaining({ code: 'EXP112' }));
});

const SIGNALS = {
  'node_modules/signals/package.json': '{ "type": "module", "main": "index.js" }',
  'node_modules/signals/index.js': `let watcher;
    class Readers { all = new Set(); track() { if (watcher) this.all.add(watcher), watcher.onTrack?.(this); } }
    class Signal {
      constructor(value) { this.readers = new Readers(); this._value = value; }
      get value() { this.readers.track(); return this._value; }
      set value(value) { this._value = value; for (const each of this.readers.all) watch(each); }
    }
    export function signal(value) { return new Signal(value); }
    export function watch(run) { watcher = run; run(); watcher = undefined; }`,
};
const WITH_SIGNAL = `import { signal } from 'signals';\nexport { watch } from 'signals';\nexport const k = signal(1);`;

it.each(['PREDICATE', 'EXACT'])('a reactive library sees what BEGIN_%s reads', async (tag) => {
  const { f, k, watch, code, warnings } = await linked(tagged(tag, WITH_SIGNAL, 'return a + k.value > a;'), SIGNALS);
  const seen = [];
  watch(() => seen.push(f(A)));
  k.value = 0;
  expect([seen, warnings]).toEqual([[true, false], []]);
  expect(code).not.toContain('watcher');
});

it('a reactive value is not rounded in silence', async () => {
  const source = (tag, field) => tagged(tag, WITH_SIGNAL, `k.${field} = a + 1; return k.value > a;`);
  const { f } = await linked(source('PREDICATE', 'value'), SIGNALS);
  expect(f(1)).toBe(true);
  expect(() => f(A)).toThrow(/would be rounded/);
  expect((await linked(source('PREDICATE', '_value'), SIGNALS)).f(A)).toBe(true);
  expect((await linked(source('EXACT', 'value'), SIGNALS)).warnings).toHaveLength(1);
});

it('the twins of classes with a built-in base pass the strictest checks', () => {
  const before = `class V extends Array<number> { constructor(x: number) { super(x + 1, x); } }
    class W extends V { w = 1; }
    const key = Symbol();
    class O { [key](x: number) { return x + 1; } }`;
  const source = `${before}\n// BEGIN_EXACT\nexport function f(a: number) { return new W(a)[0]! - new O()[key](a); }`;
  expect(typeErrors([compiled(source).code])).toEqual([]);
});

const UP = 'export const up = (x) => x + 1, add = up; export class V { constructor(x) { this.v = x + 1; } }';
const ALL = "import * as H from './helper.js';";
const GIVEN = 'export const run = (x) => f({ x, up(y) { return y + 1; } });';

it.each([
  [ALL, 'const { up: g } = H; return g(a) - a;'],
  [ALL, 'const { up } = H; return [a].map((x) => up(x))[0] - a;'],
  [ALL, 'let g; ({ up: g } = H); return g(a) - a;'],
  [ALL, 'return Object.values(H).at(-1).call(null, a) - a;'],
  [`${ALL} const key = ['up'][0];`, 'return H[key](a) - a;'],
  [`${ALL} const copy = { ...H };`, 'return copy.add(a) - a;'],
  [`${ALL} const use = ({ up }, x) => up(x);`, 'return use(H, a) - a;'],
  [`${ALL} const make = ({ V }, x) => new V(x);`, 'return make(H, a).v - a;'],
  ['const O = { inner: { up: (x) => x + 1 } };', 'const { inner: { up } } = O; return up(a) - a;'],
  ["const O = { up(x) { return x + 1; } }, key = ['up'][0];", 'const { [key]: g } = O; return g(a) - a;'],
  [GIVEN, 'const { up, x } = a; return up(x) - x;'],
  [GIVEN, 'const g = a.up ?? Math.abs; return g(a.x) - a.x;'],
  [GIVEN, 'return (0, a.up)(a.x) - a.x;'],
])('follows a function that is taken from its object: %s %s', async (before, body) => {
  for (const tag of ['PREDICATE', 'EXACT']) {
    const { f, run = f } = await linked(tagged(tag, before, body), { 'helper.js': UP });
    expect(run(A)).toBe(1);
  }
});

const reading = (helper, before, body) => (tag) =>
  compiled(tagged(tag, before, body), { name: 'input.js', files: { 'helper.js': helper } });

it.each([
  ['', 'const g = a; return g(1) > 0;'],
  ['', 'const [g] = a; return g(1) > 0;'],
  ['', 'return [1].map(a)[0] > 0;'],
  ['const apply = (g, x) => g(x);', 'return apply(a, 1) > 0;'],
])("does not let the caller's function round in silence: %s %s", (before, body) => {
  const build = reading('', before, body);
  expect(() => build('PREDICATE')).toThrow(/EXP107/);
  expect(build('EXACT').warnings).toContainEqual(expect.objectContaining({ code: 'EXP107' }));
});

it.each([
  ['export let k = 0; export function put(x) { k = x + 1; }', 'H.put(a); return H.k > a;'],
  ['export let k = 0; export function put(x) { k = x + 1; }', 'H.put(a); const { k } = H; return k > a;'],
  ['let k = 0; export function put(x) { k = x + 1; } export const get = () => k;', 'H.put(a); return H.get() > a;'],
  [
    'const k = []; export function put(x) { k.push(x + 1); } export const get = () => k.pop();',
    'H.put(a); return H.get() > a;',
  ],
  ['function up(x) { return x + 1; } export const all = [up];', 'for (const g of all) return g(a) > a;'],
  [
    'const k = [0], set = (o, x) => { o[0] = x; }; export const put = (x) => set(k, x), up = (x) => x + k[0];',
    'return H.up(a) > a;',
  ],
])('does not lose in silence what a module keeps to itself: %s %s', (helper, body) => {
  const build = reading(helper, body.includes('all') ? "import { all } from './helper.js';" : ALL, body);
  expect(() => build('PREDICATE')).toThrow(/EXP112/);
  expect(build('EXACT').warnings).toContainEqual(expect.objectContaining({ code: 'EXP112' }));
});

it.each([
  ['let n = 0; function tick() { n++; } export const get = () => n;', 'tick();', 'H.up(a) > a', 1],
  ['let n = 0; function tick() { n++; } export const get = () => n;', 'tick();', 'H.up(a) > H.down(a)', 2],
  ['let n = 0; export function tick() { n++; } export const get = () => n;', 'tick();', '(H.tick(), H.up(a) > a)', 2],
  [
    'let n = 0; export function tick() { n++; } export const get = () => n;',
    'tick(); n++;',
    '(H.tick(), H.up(a) > a)',
    3,
  ],
  ['export let n = 0; export const get = () => n;', 'n++;', 'H.up(a) - a === H.n', 1],
  ['const seen = []; export const get = () => seen.join();', "seen.push('x');", 'H.up(a) > a', 'x'],
])('an effect on the module of a helper happens once: %s %s %s', async (state, effect, test, left) => {
  const helper = `${state}
    export function up(x) { ${effect} return x + 1; }
    export function down(x) { ${effect} return x - 1; }`;
  const source = tagged('PREDICATE', `${ALL} export { get } from './helper.js';`, `return ${test};`);
  const { f, get } = await linked(source, { 'helper.js': helper });
  expect([f(A), get()]).toEqual([true, left]);
});

it.each([
  'export let k = 0; export function put(x) { k = x + 1; }',
  'export let k = 0;\n// BEGIN_EXACT\nexport function put(x) { k = x + 1; }',
  'export let k = false; export function put(x) { k = x + 1 > x; }',
  'export let k = 0; export function put(x) { k += x; }',
  'export let k = 0; export function put(x) { if (x + 1 <= x) return; k++; }',
  'export let k = 0; function tick() { k++; } export function put(x) { x + 1 > x && tick(); }',
  'export let k = 0; function set(y) { k = y; } export function put(x) { set(x + 1); }',
  'let k = 0; export function take() { const r = k; k = 0; return r; } export function put(x) { k = x + 1; }',
  'let k = 0; export const get = () => Math.abs(k); export function put(x) { k = x + 1; }',
  'let k = 0; export const get = () => k; export function put(x) { k = x + 1; return get(); }',
  'const k = []; export const get = () => k; export function put(x) { k.push({ x: x + 1 }); }',
  'const k = [0]; export const all = { k }; export function put(x) { k[0] = x + 1; }',
  'const k = [0]; export const get = () => Array.from(k); export function put(x) { k[0] = x + 1; }',
  'const k = [0], first = (p) => p[0]; export const get = () => first(k); export function put(x) { k[0] = x + 1; }',
  'const k = { x: 0 }; export function get() { const { x } = k; return x; } export function put(x) { k.x = x + 1; }',
  'export let k = 0; export const stats = { calls: 0 }; export function put(x) { k++; stats.calls++; return x + 1; }',
])('does not leave a wrong value in silence for other code to see: %s', (helper) => {
  const build = reading(helper, ALL, 'H.put(a); return a > 0;');
  expect(() => build('PREDICATE')).toThrow(/EXP112/);
  expect(build('EXACT').warnings).toContainEqual(expect.objectContaining({ code: 'EXP112' }));
});

it.each([
  ['k = x;', 1],
  ['set(x);', 1],
  ["set('done');", 'done'],
  ['k = { x, ok: true };', { x: 1, ok: true }],
  ['if (x !== undefined) k += 2;', 2],
  ['for (let i = 0; i < 3; i++) k++;', 3],
])('leaves a count or an argument in the module of a helper: %s', async (effect, left) => {
  const helper = `let k = 0; const set = (y) => { k = y; }; export const get = () => k; export function put(x) { ${effect} }`;
  for (const tag of ['PREDICATE', 'EXACT']) {
    const source = tagged(tag, `${ALL} export { get } from './helper.js';`, 'H.put(a + 1 - a); return a > 0;');
    const { f, get, warnings } = await linked(source, { 'helper.js': helper });
    expect([f(A), get(), warnings]).toEqual([true, left, []]);
  }
});

const STATIC = 'class V { static up(x) { return x + 1; } }';
const FACTORY = "import { make } from './helper.js';";

it.each([
  [STATIC, 'const o = { g: V.up }; return o.g(a) - a;'],
  [STATIC, 'const o = [V.up]; return o[0](a) - a;'],
  [STATIC, 'const g = V.up, o = { g }; return o.g(a) - a;'],
  [STATIC, 'const o = {}; o.g = a > 0 ? V.up : (x) => x; return o.g(a) - a;'],
  [`${STATIC} const o = { g: V.up };`, 'return o.g(a) - a;'],
  [`${STATIC} const use = (o, x) => o.g(x);`, 'return use({ g: V.up }, a) - a;'],
  [FACTORY, 'const { add } = make(1); return add(a) - a;'],
  [FACTORY, 'const g = make(1).add; return [a].map(g)[0] - a;'],
  [FACTORY, 'return make(a).next - a;'],
])('follows a method under another name, or from a factory that the region calls: %s %s', async (before, body) => {
  const helper = 'export const make = (k) => ({ add: (x) => x + k, get next() { return k + 1; } });';
  for (const tag of ['PREDICATE', 'EXACT']) {
    const { f } = await linked(tagged(tag, before, body), { 'helper.js': helper });
    expect(f(A)).toBe(1);
  }
});

it.each([
  ['helper.js', 'export const [up] = [(x) => x + 1];'],
  ['helper.cjs', 'exports.up = function (x) { x += 1; return arguments[0]; };'],
  ['helper.cjs', 'exports.up = function (x) { arguments[0] += 1; return x; };'],
  ['helper.cjs', 'function g(x) { return this ? x + 1 : x; } exports.up = function (x) { return g(x); };'],
  ['helper.cjs', '"use strict"; exports.up = function (x) { x += 1; arguments[0] = 0; return x; };'],
])('keeps the meaning of %s: %s', async (name, helper) => {
  const { f } = await linked(tagged('EXACT', `import { up } from './${name}';`, 'return up(a) - a;'), {
    [name]: helper,
  });
  expect(f(A)).toBe(1);
});

it('follows a namespace with a dotted name', async () => {
  const { f } = await linked(tagged('PREDICATE', `import { G } from './helper.js';`, 'return G.In.up(a) > a;'), {
    'helper.ts': 'export namespace G.In { export function up(x: number) { return x + 1; } }',
    'helper.js': 'export var G = { In: { up(x) { return x + 1; } } };',
  });
  expect(f(A)).toBe(true);
});

it('warns that a Number object holds a rounded value', () => {
  expect(compiled(tagged('EXACT', '', 'return new Number(a + 1) - a;'), { name: 'input.js' }).warnings).toHaveLength(1);
});

it('does not let a method without a twin round in silence', async () => {
  const before = 'const make = (k) => ({ up(x) { return x + k + String.raw``.length; } }), o = make(1);';
  const build = (tag) => linked(tagged(tag, before, 'return o.up(a) > a;'), {});
  expect((await build('EXACT')).warnings).toHaveLength(1);
  const { f } = await build('PREDICATE');
  expect(() => f(A)).toThrow(/up cannot be made exact/);
});

it('does not let a closure that another module has made at load round in silence', () => {
  const files = { 'helper.js': 'export const make = (k) => (x) => x + k;' };
  const before = "import { make } from './helper.js';\nconst up = make(1);";
  const compile = (tag, body) => compiled(tagged(tag, before, body), { name: 'input.js', files });
  expect(compile('EXACT', 'return up(a) - a;').warnings).toHaveLength(1);
  expect(compile('EXACT', 'return [a].map(up)[0] - a;').warnings).toHaveLength(1);
  expect(() => compile('PREDICATE', 'return up(a) - a;')).toThrow(/EXP107/);
});
