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
