// Each program carries s = a + 1 through some construct and takes a off again. So with a = 2^53, where s is no double,
// it must give what it gives uncompiled with a = 8.
import { compile } from 'expcomp';
import { describe, expect, it } from 'vitest';
import { load, run } from '../support/load.js';

/** A body, and what stands before the function. */
const PROGRAMS = [
  [
    'const o = { s }; for (const g of e.all) g.call(o); return o.s - a;',
    'const e = { all: [] }; e.all.push(function () { this.s += 1; });',
  ],
  ['return walk([[s]])[0][0] - a;', 'function walk(g) { return Array.isArray(g) ? g.map(walk) : g + 1; }'],
  ['return walk([[s]])[0][0] - a;', 'const walk = (g) => (Array.isArray(g) ? g.map(walk) : g + 1);'],
  ['return o.walk([[s]])[0][0] - a;', 'const o = { walk(g) { return Array.isArray(g) ? g.map(o.walk) : g + 1; } };'],
  [
    'return new W().walk([[s]])[0][0] - a;',
    'class W { walk(g) { return Array.isArray(g) ? g.map(this.walk, this) : g + 1; } }',
  ],
  ['return Array.isArray(a) ? a.map(f) : arguments.length > 1 ? s : f([a])[0] - a;'],
  ['return ups[0](s) - a;', 'const ups = [1, 2].map((k) => (x) => x + k);'],
  [
    'return o[Object.keys(o)[0]](s) - a;',
    'const o = Object.fromEntries([["up", 1]].map(([key, k]) => [key, (x) => x + k]));',
  ],
  [
    'e.emit(s); return out - a;',
    'class E { all = []; on(g) { this.all.push(g); } emit(x) { for (const g of this.all) g(x); } } const e = new E(); let out; e.on((x) => { out = x + 1; });',
  ],
  [
    'const o = { s }; e.all.forEach((g) => g(o)); return o.s - a;',
    'const e = { all: new Set() }; function on(g) { e.all.add(g); } function up(o) { o.s += 1; } on(up);',
  ],
  ['return new M([[1, s]]).get(1) - a;', 'class M extends Map { set(k, v) { return super.set(k, v + 1); } }'],
  ['return [...new S([s])][0] - a;', 'class S extends Set { add(v) { return super.add(v + 1); } }'],
  [
    'return new P(s).next - a;',
    'function P(v) { this.v = v; } P.prototype.__defineGetter__("next", function () { return this.v + 1; });',
  ],
  ['const t = Float64Array.of(0, s, s); return new Float64Array(t.buffer.slice(-16, 16))[0] - a;'],
  ['return new (P.bind(null, s))(1).v - a;', 'class P { constructor(x, y) { this.v = x + y; } }'],
  ['return new WeakRef({ s }).deref().s - a;'],
  ['Base.t = s; return Heir.t - a;', 'class Base { static t = 0; } class Heir extends Base {}'],
  ['base.t = s; return heir.t - a;', 'const base = { t: 0 }; const heir = Object.create(base);'],
  ['Base.prototype.t = s; return made.t - a;', 'function Base() {} const made = new Base();'],
  [
    'return new Heir(a).next().x - a;',
    `function Base(x) { this.x = x; } Base.prototype.next = function () { return new this.constructor(this.x + 1); };
      var Heir = function (x) { Base.call(this, x + 2); }; Heir.prototype = Object.create(Base.prototype);
      Heir.prototype.constructor = Heir;`,
  ],
  [
    'const o = new G(a); let t = 0; for (const k of ["next"]) t += o[k] - a; return t;',
    'class G { constructor(v) { this.v = v; } get next() { return this.v + 1; } }',
  ],
  [
    'o.v = a; let t = 0; for (const i in o) t += o[i] - a; return t;',
    'const o = { v: 0, get next() { return this.v + 1; } };',
  ],
  ['o.v = a; return o[o.none ?? name] - a;', 'const name = "next", o = { v: 0, get next() { return this.v + 1; } };'],
  ['o.v = a; return Object.values(o).map((x) => x - a);', 'const o = { v: 0, get next() { return this.v + 1; } };'],
  ['o.v = a; return Object.assign({}, o).next - a;', 'const o = { v: 0, get next() { return this.v + 1; } };'],
  ['return [[s] > a, [[s]] - a, Number([s]) - a, Math.max([s], a) - a, [s] == a, Float64Array.of(s) - a];'],
  ['return Object.prototype.toString.call(s);'],
  ['return [parseFloat(s) - a, parseInt(s) - a, +new Date(1 - 1 / (a * a))];'],
  ['return "x".replace("x", () => s - a);'],
  ['return up(s) - a;', 'const make = (k) => { return(x) => x + k; }, up = make(1);'],
  [
    'o.put(s); return o.get() - a;',
    'const o = (() => { let v; return{ put(x) { v = x; }, get() { return v; } }; })();',
  ],
  ['return [...g(s)][0] - a;', 'const k = 2; function* g(x, y = k) { const k = 5; yield x + y + k; }'],
  ['return [...g(s)][0] - a;', 'function* g(x, h = () => x) { var x = x + 5; yield h() - x + x; }'],
  ['const o = { s }, i = g(o); o.s = 0; return i.next().value - a;', 'function* g(o, x = o.s + 1) { yield x; }'],
  ['return Reflect.get({ s }, "s") - a;'],
  ['const o = {}; Reflect.set(o, "s", s); return o.s - a;'],
  ['return Reflect.apply(g, null, [s]) - a;', 'function g(x) { return x + 1; }'],
  ['return Object.create({ s }).s - a;'],
  ['return Object.freeze({ s }).s - a;'],
  ['return [Object.keys({ s }), Object.hasOwn({ s }, "s"), { s }.hasOwnProperty("s"), Object.isFrozen({ s })];'],
  ['return Object.setPrototypeOf({ s }, null).s - a + Object.seal({ s }).s - a;'],
  ['const k = {}, m = new WeakMap([[k, s]]); return m.get(k) - a;'],
  ['const m = new WeakMap(), k = {}; m.set(k, s); return m.get(k) - a;'],
  ['return new Map([[1, s]]).entries().next().value[1] - a;'],
  ['return new Map([[1, s]]).values().next().value - a;'],
  ['return [s].values().next().value - a;'],
  ['return [s][Symbol.iterator]().next().value - a;'],
  ['return [...new Set([s, a, s]).values()].map((x) => x - a);'],
  ['return Math.max.apply(null, [s, a]) - a + Math.min(...[s, s + 1]) - a;'],
  ['return g(a, s) - a;', 'function g() { return Array.prototype.slice.call(arguments)[1]; }'],
  ['return g(a, s) - a;', 'function g() { return Math.max(...arguments); }'],
  ['return [].concat.apply([], [[s], [a]]).map((x) => x - a);'],
  ['const out = []; Array.prototype.push.apply(out, [s]); return out[0] - a;'],
  ['return Array.prototype.map.call({ 0: s, length: 1 }, (x) => x - a);'],
  ['return Array.from({ length: 2 }, (_, i) => s + i).map((x) => x - a);'],
  ['return new Array(2).fill(s).map((x) => x - a);'],
  ['const t = new Float64Array(3); t[1] = s; return [t.subarray(1)[0] - a, t.slice(1)[0] - a, t.reverse()[1] - a];'],
  ['return [[s], [[a]]].flat(2).toSorted((x, y) => x - y).map((x) => x - a);'],
  ['return [s, a].sort(order).map((x) => x - a);', 'const order = (x, y) => x - y;'],
  ['return [a, s].indexOf(s) + [s].lastIndexOf(a);'],
  ['try { throw s; } catch (x) { return x - a; }'],
  ['try { throw { s }; } catch ({ s: x }) { return x - a; }'],
  [
    'function* g() { const x = yield s; yield x + 1; } const i = g(); return [i.next().value - a, i.next(a).value - a];',
  ],
  ['return [...g(a)].map((x) => x - a);', 'function* g(x) { yield x + 1; yield* [x + 3]; }'],
  [
    'const [x] = new R(a); return x - a;',
    'class R { constructor(v) { this.v = v; } *[Symbol.iterator]() { yield this.v + 1; } }',
  ],
  ['return new N(a) - a;', 'class N { constructor(v) { this.v = v; } valueOf() { return this.v + 1; } }'],
  ['return ops.up(a) - a + ops[name](a) - a;', 'const name = "up", ops = { up: (x) => x + 1 };'],
  [
    'return steps.reduce((x, step) => step(x), a) - a;',
    'const steps = [(x) => x + 1, function (x) { return x + 2; }];',
  ],
  ['return table.get("up")(a) - a;', 'const table = new Map([["up", (x) => x + 1]]);'],
  ['return plus(1)(a) - a + up(a) - a;', 'const plus = (k) => (x) => x + k; const up = plus(1);'],
  ['return up(a) - a;', 'function add(k, x) { return x + k; } const up = add.bind(null, 1);'],
  [
    'return o.up(a) - a;',
    'class O { constructor() { this.k = 1; this.up = this.up.bind(this); } up(x) { return x + this.k; } } const o = new O();',
  ],
  ['return up(a) - a;', 'const up = function (x) { return x + this.k; }.bind({ k: 1 });'],
  ['const { up } = V; return up(a) - a + [a].map(V.up)[0] - a;', 'const V = { up(x) { return x + 1; } };'],
  ['return Object.values(ops).map((g) => g(a) - a);', 'const ops = { up: (x) => x + 1 };'],
  [
    'return new O(a).n - a;',
    'function O(v) { this.v = v; } Object.defineProperties(O.prototype, { n: { get() { return this.v + 1; } } });',
  ],
  ['return (a > 0 ? up : down)(a) - a;', 'const up = (x) => x + 1, down = (x) => x - 1;'],
  ['return up.call(null, a) - a + up.apply(null, [a]) - a;', 'const up = (x) => x + 1;'],
  [
    'return new (a > 0 ? U : D)(a).v - a;',
    'class U { constructor(x) { this.v = x + 1; } } class D { constructor(x) { this.v = x - 1; } }',
  ],
  ['return new kinds.up(a).v - a;', 'class U { constructor(x) { this.v = x + 1; } } const kinds = { up: U };'],
  ['return U.of(a).v - a;', 'class U { static of(x) { return new this(x); } constructor(x) { this.v = x + 1; } }'],
  ['return new D(a).v - a;', 'function U(x) { this.v = x + 1; } function D(x) { U.call(this, x + 2); }'],
  [
    'class D extends U { constructor(x) { super(x); this.w = this.v + 1; } } return new D(a + 2).w - a;',
    'class U { constructor(x) { this.v = x; } }',
  ],
  [
    'class L { static k = s; v = s + 2; #p = s; get p() { return this.#p; } } return [L.k - a, new L().v - a, new L().p - a];',
  ],
  ['S.last = s; return S.next() - a;', 'class S { static last = 0; static next() { return S.last + 2; } }'],
  ['kept = s; return read() - a;', 'let kept = 0; const read = () => kept;'],
  ['const { x = s, ...rest } = { y: s }; return [x - a, rest.y - a];'],
  ['let x, y; [x, y = s] = [s]; ({ x } = { x: x + y }); return x - 2 * a;'],
  ['const o = { v: s }; o.v++; o.w ??= s; o.v **= 1; return [o.v - a, o.w - a, delete o.v, "v" in o];'],
  ['switch (s) { case a: return 0; case a + 1: return 1; default: return 2; }'],
  ['return [Number(s) - a, +s - a, s.valueOf() - a, typeof s, s === a, Object.is(s, a), Number.isInteger(s / 2)];'],
  ['return parseInt("1") + Number(BigInt(s) - BigInt(a));'],
  ['return Object.entries({ s }).map(([k, v]) => [k, v - a]);'],
  ['outer: for (let i = 0; i < 3; i++) for (;;) { if (s + i > a + 1) break outer; continue outer; } return s - a;'],
  ['const fs = []; for (let x = a; x < a + 2; x++) fs.push(() => x - a); return fs.map((g) => g());'],
  ['return (function again(n) { return n === 0 ? s : again(n - 1) + 1; })(2) - a;'],
  ...[
    'Object.defineProperty(O.prototype, "n", { get() { return this.v + 1; } });',
    'Reflect.defineProperty(O.prototype, "n", { get: function () { return this.v + 1; } });',
    'const key = "n"; Object.defineProperty(O.prototype, key, { get() { return this.v + 1; } });',
    'for (const key of ["n"]) Object.defineProperty(O.prototype, key, { get() { return this.v + 1; } });',
    'O.prototype = Object.create(null, { n: { get() { return this.v + 1; } } });',
    'const all = { n: {} }; all.n.get = function () { return this.v + 1; }; Object.defineProperties(O.prototype, all);',
    `const define = (type, [each]) => Object.defineProperty(type.prototype, each.key, each);
      define(O, [{ key: "n", get: function () { return this.v + 1; } }]);`,
  ].map((definition) => ['return new O(a).n - a;', `function O(v) { this.v = v; } ${definition}`]),
  ['return new O()[key](a) - a;', 'const key = Symbol(); class O { [key](x) { return x + 1; } }'],
  [
    'return new O(a).n - a;',
    'const key = "n"; class O { constructor(v) { this.v = v; } get [key]() { return this.v + 1; } }',
  ],
  ['return Object.defineProperty({}, "s", { value: s }).s - a;'],
  ['return Object.defineProperties({}, { s: { value: s } }).s - a + Object.create(null, { s: { value: s } }).s - a;'],
  [
    'try { throw new Hit(s); } catch (hit) { return [hit.t - a, hit.message, hit instanceof Hit]; }',
    'class Hit extends Error { constructor(t) { super("hit"); this.t = t; } }',
  ],
  [
    'const v = new W(a); return [v[0] - a, v[1] - a, v.w - a, v.length, Array.isArray(v), v instanceof W];',
    `class V extends Array { constructor(x) { const y = x + 1; super(y, y + 2); return this; } }
      class W extends V { w = this[0] + 4; }`,
  ],
  ['return new V(a)[0] - a;', 'class V extends Float64Array { constructor(x) { super(2); this[0] = x + 1; } }'],
  ['return new V(a).get(0) - a;', 'class V extends Map { constructor(x) { super(); this.set(0, x + 1); } }'],
  ['return new V(a).v - a;', 'class V extends EventTarget { constructor(x) { super(); this.v = x + 1; } }'],
  ['return up(a) - a;', 'const V = { up(x) { return x + 1; } }; const { up } = V;'],
  ['return up(a) - a + [a].map(up)[0] - a;', 'class V { static up(x) { return x + 1; } } const up = V.up;'],
  ['return new Error("hit", { cause: s }).cause - a;'],
  ['return steps[0].value(a) - a;', 'const steps = Array.from([{ key: "up", value: (x) => x + 1 }]);'],
  ['globalThis.carried = s; const first = carried - a; carried += 2; return [first, globalThis.carried - a];'],
  ['return steps[0](a) - a;', 'const steps = []; steps.push((x) => x + 1);'],
  [
    'return table.get("up")(a) - a;',
    'const table = new Map(); function enter(name, step) { table.set(name, step); } enter("up", (x) => x + 1);',
  ],
  ['return JSON.parse("[0]", (key, value) => (key === "0" ? s : value))[0] - a;'],
  ['let n = 0; for (const key in s) n++; return n + Object.keys(s).length + Object.entries(s).length;'],
  ['return V(s).x - a;', 'function V(x) { if (!new.target) return new V(x); this.x = x; }'],
  ['return o.up(a) - a;', 'const b = { up: (x) => x + 1 }, o = { __proto__: b, up(x) { return super.up(x) + 2; } };'],
  ['return o.up(a) - a;', 'const make = () => ({ __proto__: { k: 1 }, up(x) { return x + super.k; } }), o = make();'],
  ['return g(s) - a;', 'function g(x, get = () => x) { var x = 0; return get() + x; }'],
  ['return g(s) - a;', 'const k = 2; function g(x, by = k) { const k = 4; return x + by + k; }'],
  ['const k = s; try { k = a; } catch { return k - a; }'],
  ['try { return g(s); } catch (error) { return error.name; }', 'function g(x) { const k = x; k = 1; return k; }'],
];

describe.each(['EXACT', 'PREDICATE'])('BEGIN_%s', (tag) => {
  it.each(PROGRAMS.map(([body, before = '']) => [body, before]))('%s', async (body, before) => {
    const source = `${before}\n// BEGIN_${tag}\nexport function f(a) {\nconst s = a + 1;\n${body}\n}`;
    const expected = (await run(source)).f(8);
    for (const only of [undefined, ['general']])
      expect((await load(source, { name: 'input.js', only })).f(2 ** 53), `only ${only}`).toEqual(expected);
  });
});

describe.each(['EXACT', 'PREDICATE'])('a count just below 1 under BEGIN_%s', (tag) => {
  it.each([
    '"x".repeat(s).length',
    '"x".substring(0, s).length',
    '"".padEnd(s).length',
    '"xx".indexOf("x", s)',
    'String.fromCharCode(s).charCodeAt(0)',
    'Array.from({ length: s }).length',
    'new Uint8Array(s).length',
    '+Object.hasOwn({ 1: 0 }, s)',
  ])('%s', async (value) => {
    const source = `// BEGIN_${tag}\nexport function f(a) { const s = 1 - a; return ${value}; }`;
    expect((await load(source, { name: 'input.js' })).f(2 ** -60)).toBe(0);
  });
});

it.each(['[s].join()', '`${[s]}`', '[[s], 1].join()', '`${Float64Array.of(s)}`', '"x".replace("x", () => s)'])(
  'a predicate does not round an element in %s',
  async (value) => {
    const { f } = await load(`// BEGIN_PREDICATE\nexport function f(a) { const s = a + 1; return ${value}; }`, {
      name: 'input.js',
    });
    expect(f(8)).toBeTruthy();
    expect(() => f(2 ** 53)).toThrow(/rounded on its way into a string/);
  },
);

it('reads a lazy field that an object inherits', async () => {
  const source = `// BEGIN_COMPUTATION\nexport const up = (a) => ({ x: a + 1 });\n// BEGIN_EXACT\nexport const f = (p, a) => p.x - a;`;
  const { up, f } = await load(source, { name: 'input.js' });
  expect(f(Object.create(up(2 ** 53)), 2 ** 53)).toBe(1);
  expect(() => f(Object.create(up(1), { x: { value: 5 } }), 1)).toThrow(/read-only/);
});

it('follows an alias of a member of a namespace', async () => {
  const before = 'namespace N { export const up = (x: number) => x + 1; } import up = N.up;';
  const { f } = await load(`${before}\n// BEGIN_PREDICATE\nexport const f = (a: number) => up(a) > a;`);
  expect(f(2 ** 53)).toBe(true);
});

it.each(['js', 'ts'])('keeps the variables of a body from its defaults, in a constructor in %s', async (extension) => {
  const source = `const k = 3;\nexport class A {\n// BEGIN_EXACT\nconstructor(x, y = k, h = () => x) { let k = 5; var x = x + 1; this.v = [y, k, x - h()]; } }`;
  const { A } = await load(source, { name: `input.${extension}` });
  expect(new A(2 ** 53).v).toEqual([3, 5, 1]);
});

it('rounds the values of a Map without running the methods of its subclass again', async () => {
  const before = 'export class M extends Map { calls = 0; set(k, v) { this.calls++; return super.set(k, 2 * v); } }';
  const { M, f } = await load(`${before}\n// BEGIN_EXACT\nexport function f(m, a) { m.set(1, a / 3); }`, {
    name: 'input.js',
  });
  const m = new M();
  f(m, 1);
  expect([m.get(1), m.calls]).toEqual([2 / 3, 1]);
});

it('warns of a method that a decorator may replace', async () => {
  const before = 'declare const timed: any; class R { @timed area(w: number) { return w * w; } }';
  const source = `${before}\n// BEGIN_EXACT\nexport const f = (r: R, a: number) => r.area(a) - 1;`;
  expect(compile(source, { fileName: 'input.ts' }).warnings).toMatchObject([{ code: 'EXP107' }]);
});

describe.each(['1', 'this.#one'])('a decorated member that adds %s', (one) => {
  const build = (decorator) =>
    load(
      `const d = (g: any, _: any): any => ${decorator};
      class R { #one = 1; v = 0; @d up(x: number) { return x + ${one}; } @d get next() { return this.v + ${one}; } }
      // BEGIN_PREDICATE
      export function f(a: number) { const r = new R(); r.v = a; return [r.up(a) - a, r.next - a]; }`,
      { language: 'js' },
    );

  it('runs what replaces it, even under its name', async () => {
    const wrapper = 'function (this: any, ...args: any[]) { return 2 * g.apply(this, args); }';
    expect((await build(`Object.defineProperty(${wrapper}, 'name', { value: g.name })`)).f(8)).toEqual([10, 10]);
  });

  it('is exact if nothing does', async () => {
    expect((await build('g')).f(2 ** 53)).toEqual([1, 1]);
  });
});
