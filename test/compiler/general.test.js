// What the general form has to get right beyond the reach of the random programs.
import { compile } from 'expcomp';
import { assertCompiled, exact, rounded } from 'expcomp/runtime';
import { describe, expect, it } from 'vitest';
import { compiled, folderWith, load, run, typeErrors } from '../support/load.js';

const BIG = 2 ** 53;
const tagged = (tag, body, before = '') => `${before}\n// BEGIN_${tag}\nexport function f(a, b) {\n${body}\n}`;
const loadJs = (source) => load(source, { name: 'input.js', only: ['general'] });

/** Runs the output beside the JavaScript files that it imports. */
function loadBeside(source, files) {
  const { code } = compiled(source, { name: 'input.mjs', files });
  return import(`${folderWith({ ...files, 'output.mjs': code })}/output.mjs`);
}

describe('a predicate', () => {
  it.each([
    ['try { return a + b > a; } catch { return false; }', '', [BIG, 1], true],
    ['const fs = []; for (const k of [a, b]) fs.push(() => k + 1); return fs[0]() > a;', '', [BIG, 1], true],
    ['return g(a, b) - a;', 'function g(x, n) { return n > 0 ? g(x + 1, n - 1) : x; }', [BIG, 3], 3],
    ['count++; return count + a > a;', 'let count = 0;', [BIG], true],
    ['b.x = a + 1; return b.x > a;', '', [BIG, {}], true],
    ['return (a + b) % 2;', '', [BIG, 1], 1],
    ['return (a + b) | 0;', '', [BIG, 1], 1],
    ['return Math.floor(a / b);', '', [1, 0.1], 9],
    ['return BigInt(a) / 2n > 1n;', '', [3], false],
    ['return a ** b - 3 ** 40;', '', [3, 40], 0],
    ['return v.sum() > a;', 'class V { x = 2 ** 53; sum() { return this.x + 1; } } const v = new V();', [BIG], true],
    ['return { x: a + b + b };', '', [BIG, 1], { x: BIG + 2 }],
  ])('takes %s', async (body, before, args, result) => {
    expect((await loadJs(tagged('PREDICATE', body, before))).f(...args)).toEqual(result);
  });

  it.each([
    ['return g(a) > b;', 'function g(x) { return x; } g = Math.sin;', /f: Math.sin has no exact value/],
    ['return m.g(a) > b;', 'class M { g = (x) => x; } const m = new M(); m.g = Math.sin;', /f: Math.sin/],
    ['return a ** b > 1;', '', /f: an exponent is not an integer/],
    ['return Math.abs(a / (1 / (b - b))) > 0;', '', /f: division by zero/],
    ['return Number.isInteger(a / (1 / (b - b)));', '', /f: division by zero/],
    ['return a * Infinity > b;', '', /f: an input is Infinity/],
  ])('throws for %s', async (body, before, message) => {
    const { f } = await loadJs(tagged('PREDICATE', body, before));
    expect(() => f(2, 0.3)).toThrow(message);
  });
});

describe('work without end', () => {
  const [GROWN, LONG] = [/^f: .*limit of 8192 times/, /^f: .*limit of \d+ bits/];

  it.each([
    ['let e = a; while (1 + e > 1) e /= 2; return e;', GROWN],
    ['let e = a; while (e > 0) e /= 3; return e;', GROWN],
    ['let e = a; while (e < Infinity) e *= 2; return e;', GROWN],
    ['for (;;) { const m = (a + b) / 2; if (m === a || m === b) return m; if (m * m < 2) a = m; else b = m; }', GROWN],
    ['while (a !== b) { b = a; a = (a + 2 / a) / 2; } return a;', LONG],
    ['return Math.floor((b / 1.5) ** (a * 1e12)) % 7;', LONG],
    ['return BigInt(b + 1) ** 10000000000n > 0n;', LONG],
  ])('stops in %s', async (body, message) => {
    const { f } = await loadJs(tagged('EXACT', body));
    expect(() => f(1, 2)).toThrow(
      expect.objectContaining({ name: 'RangeError', message: expect.stringMatching(message) }),
    );
  });

  it('is not mistaken for many hard decisions', async () => {
    const body = 'let n = 0; for (let i = 1; i <= 20000; i++) if ((a * a * i) / 3 === (a / 3) * a * i) n++; return n;';
    expect((await loadJs(tagged('EXACT', body))).f(1e-300)).toBe(20000);
  });
});

describe('a tagged constructor of a derived class', () => {
  const source = (
    tag,
  ) => `export class Base { seen: unknown; constructor(public size: number) { this.seen = typeof size; } }
    export class Box extends Base {
      order = 'field';
      readonly above: boolean;
      // BEGIN_${tag}
      constructor(a: number, b: number, public half = a / 2) {
        const sum = a + b;
        if (a < 0) throw new Error('negative');
        super(sum);
        this.above = isAbove();
        this.order += ' body';
        function isAbove(): boolean { return sum + 1 > sum; }
      }
    }`;

  it('hands its base doubles, and stays exact around the call', async () => {
    const { Box } = await load(source('EXACT'));
    expect({ ...new Box(BIG, 1) }).toEqual({
      size: BIG,
      seen: 'number',
      order: 'field body',
      above: true,
      half: BIG / 2,
    });
    expect(() => new Box(-1, 0)).toThrow('negative');
  });

  it('does not round them under the paper’s tags', async () => {
    const { Box } = await load(source('PREDICATE'));
    expect(new Box(BIG, 2).size).toBe(BIG + 2);
    expect(() => new Box(BIG, 1)).toThrow(/Box: a computed value would be rounded on its way into super/);
  });

  it('is valid TypeScript', () => {
    expect(typeErrors([compiled(source('EXACT')).code])).toEqual([]);
  });
});

describe('private fields', () => {
  it('stay exact through a derived class', async () => {
    const classes = `class A { #x; constructor(x) { this.#x = x; } get x() { return this.#x; } }
      class B extends A { #y; constructor(x) { super(x + 1); this.#y = x; } gap() { return this.x - this.#y; } }`;
    expect((await loadJs(tagged('PREDICATE', 'return new B(a + b).gap();', classes))).f(BIG, 0.5)).toBe(1);
  });

  const files = {
    'cell.mjs': `export class Cell { #at = 0; held = [1]; take() { return this.held[this.#at]; } third() { return this.#at / 3; } }
      export class Plain { third() { return 1 / 3; } }`,
  };
  const before = "import { Cell, Plain } from './cell.mjs'; export const cell = new Cell(), plain = new Plain();";

  it('of another module may hand numbers over, but not round them', async () => {
    const { f, cell } = await loadBeside(tagged('PREDICATE', 'a.held[0] = b / 3; return a.take() > 1;', before), files);
    expect(f(cell, 6)).toBe(true);
    expect(() => f(cell, 1)).toThrow(/f: a computed value would be rounded on its way into take/);
  });

  it('of another module stop a predicate once they are computed with', async () => {
    const { f, cell, plain } = await loadBeside(tagged('PREDICATE', 'return 3 * a.third() === 1;', before), files);
    expect(f(plain)).toBe(true);
    expect(() => f(cell)).toThrow(/f: Cell.third cannot be made exact: this.#at cannot be reached/);
  });
});

describe('functions of another module that no call names', () => {
  const files = {
    'far.mjs': `export class Next { constructor(v) { this.v = v; } *[Symbol.iterator]() { yield this.v + 1; } }
      const add = (k, x) => x + k;
      export const up = add.bind(null, 1);
      export const steps = [(x) => x + 1];`,
  };
  const source = (body) => tagged('PREDICATE', body, "import { Next, up, steps } from './far.mjs';");

  it.each(['const [x] = new Next(a); return x - a;', 'return up(a) - a;'])('are exact in %s', async (body) => {
    expect((await loadBeside(source(body), files)).f(BIG)).toBe(1);
  });

  it('are refused where they cannot be told apart', () => {
    const body = 'return steps.reduce((x, step) => step(x), a) - a;';
    expect(() => loadBeside(source(body), files)).toThrow(/EXP112: a function in steps cannot be reached/);
  });
});

it('private members that only a region uses still count as used, and their getters do not run for that', async () => {
  const source = `export const reads: number[] = [];
    export class Scale {
      private static unit = 1;
      private offset = 1;
      constructor(private factor: number) {}
      private get twice(): number { return reads.push(2) * 2; }
      // BEGIN_PREDICATE
      above(offset: number): boolean { return offset * this.factor + this.offset > this.twice * Scale.unit; }
    }`;
  const { Scale, reads } = await load(source);
  expect([new Scale(3).above(1), reads, typeErrors([compiled(source).code])]).toEqual([true, [2], []]);
});

it('assertCompiled throws until its file is compiled, tags or not', async () => {
  expect(assertCompiled).toThrow(/this file was not compiled/);
  const source = `import { assertCompiled as check } from 'expcomp/runtime';
    import * as runtime from 'expcomp/runtime';
    check();
    export function f() { runtime.assertCompiled(); return 1; }`;
  await expect(run(source)).rejects.toThrow(/not compiled/);
  expect((await run(compile(source, { fileName: 'input.js' }).code)).f()).toBe(1);
  expect(typeErrors([compile(source).code])).toEqual([]);
});

describe('a lazy result', async () => {
  const { thirds, isThird } = await loadJs(`export class Vec { constructor(x) { this.x = x; } }
    // BEGIN_COMPUTATION
    export const thirds = (a) => ({ x: a / 3, name: 'third', list: [a / 3], vec: new Vec(a / 3) });
    // BEGIN_PREDICATE
    export const isThird = (p) => [3 * p.x === 1, 3 * p.list[0] === 1, 3 * p.vec.x === 1];`);

  it('gives a plain, writable copy', () => {
    const lazy = thirds(1);
    const copy = rounded(lazy);
    expect(copy).toEqual({ x: 1 / 3, name: 'third', list: [1 / 3], vec: { x: 1 / 3 } });
    expect([copy.vec.constructor.name, isThird(copy)]).toEqual(['Vec', [false, false, false]]);
    copy.x = copy.list[0] = copy.vec.x = 0;
    expect(isThird(lazy)).toEqual([true, true, true]);
  });

  // As reactive stores do: whatever object is read through it is wrapped too.
  const deep = (object) =>
    new Proxy(object, {
      get(target, key, receiver) {
        const value = Reflect.get(target, key, receiver);
        const isFixed = Object.getOwnPropertyDescriptor(target, key)?.configurable === false;
        return typeof value === 'object' && value !== null && !isFixed ? deep(value) : value;
      },
    });

  it.each([
    ['a Proxy', (object) => new Proxy(object, {})],
    ['a deep Proxy', deep],
  ])('stays exact behind %s', (_, wrap) => {
    expect(isThird(wrap(thirds(1)))).toEqual([true, true, true]);
    expect(wrap(thirds(1)).x).toBe(1 / 3);
    expect(exact(wrap(thirds(1))).x.eq('1/3')).toBe(true);
    expect(rounded(wrap(thirds(1))).list).toEqual([1 / 3]);
  });
});
