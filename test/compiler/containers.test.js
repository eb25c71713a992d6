// A computation's numbers stay exact in whatever holds them.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exact, rounded } from 'expcomp/runtime';
import { describe, expect, it } from 'vitest';
import { compiled, folderWith, load } from '../support/load.js';

const CLASSES = `
  class Vector { constructor(x) { this.x = x; } }
  class Hidden {
    #x; #p;
    constructor(x) { this.#x = x; this.#p = { x }; }
    get x() { return this.#x; }
    inner() { return this.#p.x; }
    reset(x) { this.#x = x; }
  }
  // BEGIN_COMPUTATION
  function third(a) { return { x: a / 3 }; }`;

/** `make` gives a third, and `isThird` and `read` find it again. */
function loadWith(tag, made, read) {
  const source = `${CLASSES}
    export class Owner {
      // BEGIN_COMPUTATION
      fill(a) { this.r = ${made}; }
    }
    // BEGIN_COMPUTATION
    export function make(a) { return ${made}; }
    // BEGIN_${tag}
    export const isThird = (r) => ${read} * 3 === 1;
    export const read = (r) => ${read};`;
  return load(source, { name: 'input.js' });
}

describe.each(['EXACT', 'PREDICATE'])('read under BEGIN_%s', (tag) => {
  it.each([
    ['{ x: a / 3 }', 'r.x'],
    ['[[a / 3]]', 'r[0][0]'],
    ['new Vector(a / 3)', 'r.x'],
    ['third(a)', 'r.x'],
    ['new Map([[0, third(a)]])', 'r.get(0).x'],
    ['new Map([[0, a / 3]])', 'r.get(0)'],
    ['new Map([[0, a / 3]])', '[...r][0][1]'],
    ['new Map().set(0, a / 3)', '[...r.values()][0]'],
    ['new Set([third(a)])', '[...r][0].x'],
    ['Float64Array.of(0, a / 3)', 'r[1]'],
    ['new Float64Array(2).fill(a / 3)', 'r.subarray(1)[0]'],
    ['new Float64Array(3000).fill(a / 3)', 'r[r.length - 1]'],
    ['new Hidden(a / 3)', 'r.x'],
    ['new Hidden(a / 3)', 'r.inner()'],
  ])('%s is exact as %s, returned or in a field of this', async (made, read) => {
    const module = await loadWith(tag, made, read);
    const owner = new module.Owner();
    owner.fill(1);
    for (const result of [module.make(1), owner.r]) {
      expect(module.isThird(result)).toBe(true);
      expect(module.read(result)).toBe(1 / 3);
      expect(module.read(rounded(result))).toBe(1 / 3);
    }
  });

  it.each([
    ['new Map([[0, a / 3]])', 'r.get(0)', (r) => r.set(0, 0.5)],
    ['Float64Array.of(a / 3)', 'r[0]', (r) => r.fill(0.5)],
    ['new Hidden(a / 3)', 'r.x', (r) => r.reset(0.5)],
  ])('%s follows a write by ordinary code', async (made, read, write) => {
    const { make, isThird } = await loadWith(tag, made, read);
    const result = make(1);
    write(result);
    expect(isThird(result)).toBe(false);
  });

  it.each([
    ['new Map([[0, a]])', 'r.get(0)'],
    ['new Hidden(a)', 'r.x'],
  ])('%s keeps a decimal', async (made, read) => {
    const source = `${CLASSES}
      // BEGIN_COMPUTATION
      export function make(a) {
        // DECLARE_ATTRIBUTES decimal_type
        return ${made};
      }
      // BEGIN_${tag}
      export const isTenth = (r) => ${read} * 10 === 1;`;
    const { make, isTenth } = await load(source, { name: 'input.js' });
    expect(isTenth(make(0.1))).toBe(true);
  });

  it.each([
    ['new Map([[0, a + a]])', 'r.get(0)'],
    ['new Set([a + a])', '[...r][0]'],
    ['Float64Array.of(a + a)', 'r[0]'],
    ['[a].map((x) => x + x)', 'r[0]'],
  ])('%s keeps a double for a reader with decimals', async (made, read) => {
    const source = `// BEGIN_COMPUTATION
      export const make = (a) => ${made};
      // BEGIN_${tag}
      export function isFifth(r) {
        // DECLARE_ATTRIBUTES decimal_type
        return ${read} * 5 === 1;
      }`;
    const { make, isFifth } = await load(source, { name: 'input.js' });
    expect(isFifth(make(0.1))).toBe(false);
  });

  it('a lazy point owns its fields', async () => {
    const { make, isThird } = await loadWith(
      tag,
      'third(a)',
      '(Object.hasOwn(r, "x") && r.hasOwnProperty("x") && r.x)',
    );
    expect(isThird(make(1))).toBe(true);
  });
});

it('a construction takes the exact elements of a Float64Array', async () => {
  const { make } = await loadWith('EXACT', 'a.length ? { x: a[0] / 7 } : Float64Array.of(a / 3)', 'r');
  expect(String(exact(make(make(1))).x)).toBe('1/21');
});

it('a Map holds the same point as the rest of a result', async () => {
  const { make } = await loadWith('EXACT', '((q) => ({ q, m: new Map([[0, q]]) }))(third(a))', 'r');
  const { q, m } = make(1);
  expect(m.get(0)).toBe(q);
});

it('a key that is no double cannot be handed out', async () => {
  const { make } = await loadWith('EXACT', 'new Set([a / 3])', 'r');
  expect([...make(1.5)]).toEqual([0.5]);
  expect(() => make(1)).toThrow(/make: a computed value would be rounded on its way into a Set/);
});

it('rounding the values of a Map does not restart an iteration over it', async () => {
  const { divide } = await load('// BEGIN_EXACT\nexport function divide(m, k) { m.set(k, m.get(k) / 3); }', {
    name: 'input.js',
  });
  const map = new Map(Object.entries({ a: 1, b: 2 }));
  const seen = [];
  for (const key of map.keys()) if (seen.push(key) < 5) divide(map, key);
  expect([seen, [...map.values()]]).toEqual([
    ['a', 'b'],
    [1 / 3, 2 / 3],
  ]);
});

it.each([
  ['a variable of the module', 'let p; export function make(a) { BLOCK return p; }'],
  ['a variable that a closure reads', 'export function make(a) { let p; BLOCK return [0].map(() => p)[0]; }'],
  ['a variable outside a callback', 'export function make(b) { let p; [b].forEach((a) => { BLOCK }); return p; }'],
])('a block leaves a lazy point in %s', async (_, source) => {
  const block = '\n// BEGIN_COMPUTATION\np = { x: a / 3 };\n// END_COMPUTATION\n';
  const { make } = await load(source.replace('BLOCK', block), { name: 'input.js' });
  expect(String(exact(make(1)).x)).toBe('1/3');
});

it('the class form copies an input point, and its numbers are read-only whatever their values', async () => {
  const source = `export class Event {
    // BEGIN_COMPUTATION
    set(p) { this.at = p; this.span = { from: p }; this.time = p.x / 3; this.notes = []; }
  }`;
  const { Event } = await load(source, { name: 'input.js' });
  const [event, point] = [new Event(), { x: 3 }];
  event.set(point);
  point.x = 5;
  expect([event.at.x, event.span.from.x, event.time]).toEqual([3, 3, 1]);
  expect(event.notes.push('still open')).toBe(1);
  expect(() => (event.time = 2)).toThrow(/read-only/);
});

it.each([
  'Object.assign(this, { x: a / 3 });',
  'const self = this; self.x = a / 3;',
  'put(this, a / 3);',
  'this.x = a / 3;',
])('%s makes a field lazy, also one that has been deleted', async (body) => {
  const source = `const put = (object, x) => { object.x = x; };
    export class Owner {
      // BEGIN_COMPUTATION
      set(a) { ${body} }
    }`;
  const owner = new (await load(source, { name: 'input.js' })).Owner();
  owner.set(1);
  expect(String(exact(owner).x)).toBe('1/3');
  delete owner.x;
  owner.set(2);
  expect(String(exact(owner).x)).toBe('2/3');
});

it('a tagged constructor is refused if that of its base would round', () => {
  const source = `class Shape { constructor(w) { this.t = w / 49; } }
    export class Prism extends Shape {
      // BEGIN_COMPUTATION
      constructor(w) { super(w); this.x = this.t * 49; }
    }`;
  expect(() => compiled(source, { name: 'input.js' })).toThrow(
    /EXP112: the arithmetic in the untagged constructor of Shape/,
  );
});

it.each(['EXACT', 'PREDICATE'])('a var of a BEGIN_%s block stays exact for a closure', async (tag) => {
  const source = `export function f(a, xs) {
    function isBelow(x) { return x < s; }
    // BEGIN_${tag}
    var s = a + 1;
    var found = [xs.some((x) => x < s), isBelow(a)];
    // END_${tag}
    return [found, s];
  }`;
  const { f } = await load(source, { name: 'input.js' });
  expect(f(2 ** 53, [2 ** 53])[0]).toEqual([true, true]);
});

describe.each([undefined, ['general']])('identity (only %s)', (only) => {
  const source = `
    export class Cached {
      // BEGIN_COMPUTATION
      centre(w) { return (this.known ??= { x: w / 3 }); }
      // BEGIN_COMPUTATION
      ends(w) { return (this.pair ??= [0, w / 3]); }
    }
    // BEGIN_COMPUTATION
    export const ring = (p, q) => [p, q, p];
    // BEGIN_COMPUTATION
    export const tagged = (p, a) => ({ p, x: a / 3 });
    // BEGIN_COMPUTATION
    export function divide(out, a) { out[0] = a / 3; return out; }`;

  it.each([1, 3])('a field that is returned is that field, for %d', async (w) => {
    const cached = new (await load(source, { name: 'input.js', only })).Cached();
    const [centre, ends] = [cached.centre(w), cached.ends(w)];
    for (const same of [cached.centre(w), cached.known]) expect(same).toBe(centre);
    for (const same of [cached.ends(w), cached.pair]) expect(same).toBe(ends);
  });

  it('an input is copied once in a call, and anew in the next', async () => {
    const { ring, tagged } = await load(source, { name: 'input.js', only });
    const p = { x: 1 };
    const [first, , last] = ring(p, { x: 2 });
    expect(first).toBe(last);
    const before = tagged(p, NaN);
    p.x = 5;
    expect([before.p.x, tagged(p, NaN).p.x]).toEqual([1, 5]);
  });

  it('an argument that is filled and returned gives an exact copy', async () => {
    const { divide } = await load(source, { name: 'input.js', only });
    const out = [0];
    const result = divide(out, 1);
    divide(out, 2);
    expect([String(exact(result)[0]), out[0]]).toEqual(['1/3', 2 / 3]);
  });
});

it('a field that is deleted or defined anew is no longer lazy', async () => {
  const source = `export class Base {
      // BEGIN_COMPUTATION
      constructor(a) { this.x = a / 3; this.y = a / 3; }
      // BEGIN_COMPUTATION
      more(a) { this.z = a / 3; }
    }
    export class Heir extends Base { x = 5; }
    // BEGIN_PREDICATE
    export const holds = (p, x) => p.x * 1 === x && p.y * 3 === 1;`;
  const { Base, Heir, holds } = await load(source, { name: 'input.js' });
  const [heir, base] = [new Heir(1), new Base(1)];
  delete base.x;
  expect(() => holds(base, 5)).toThrow(RangeError);
  base.x = 7;
  base.more(1);
  expect([holds(heir, 5), holds(base, 7)]).toEqual([true, true]);
});

it.each([
  ['public x: number, public r = x / 3', '', '1/3'],
  ['x: number, public r: number = 0.1', '// DECLARE_ATTRIBUTES decimal_type', '1/10'],
  ['x: number, public r: number = 0.1', '// DECLARE_ATTRIBUTES decimal_type FOR r', '1/10'],
])('the parameter property of (%s) %s stays exact', async (parameters, declared, value) => {
  const source = `export class Owner {
    // BEGIN_COMPUTATION
    constructor(${parameters}) {
      ${declared}
    }
  }`;
  const { Owner } = await load(source);
  expect(String(exact(new Owner(1)).r)).toBe(value);
});

it('a result can hand itself to a helper', async () => {
  const source = `const half = (p) => new Point(p.x / 2);
    export class Point {
      constructor(x) { this.x = x; }
      // BEGIN_COMPUTATION
      halved() { return half(this); }
    }
    // BEGIN_COMPUTATION
    export const third = (a) => new Point(a / 3);`;
  const { third } = await load(source, { name: 'input.js', only: ['general'] });
  expect(String(exact(third(1).halved().halved()).x)).toBe('1/12');
});

it("a helper's variable is not the block's for standing at the same place in its own file", async () => {
  const helper = `${' '.repeat(200)}const scratch = { x: 0 };
    export function next(a) { scratch.x = a + 1; return scratch.x; }`;
  const source = `import { next } from './helper.js';
    export function f(a) {
      // BEGIN_PREDICATE
      const b = next(a); ${' '.repeat(400)} return b > a;
      // END_PREDICATE
    }`;
  const options = { name: 'input.js', files: { 'helper.js': helper } };
  const folder = folderWith({ ...options.files, 'output.js': compiled(source, options).code });
  const { f } = await import(pathToFileURL(join(folder, 'output.js')).href);
  expect(f(2 ** 53)).toBe(true);
});
