// What the fast form leaves out, moves or joins, on inputs where nothing rounds: uncompiled code is the oracle.
import { describe, expect, it } from 'vitest';
import { seeded } from '../support/exact.js';
import { compiled, load, run } from '../support/load.js';

const PARAMETERS = 'a, b, c, xs, p, out';
const VALUES = [0, 0, 1, -1, 2, -2, 4, 0.5];

const sourceOf = (body, tag) =>
  `const scratch = { x: 0, y: 0 };\n// BEGIN_${tag}\nexport function test(${PARAMETERS}) { ${body} }`;

/** All that a call shows. The field `p.y` changes each time that it is read, if `fickle`. */
function observe(test, [a, b, c, x, y, ...xs], { aliased, fickle }) {
  let reads = 0;
  const p = { x, y };
  if (fickle) Object.defineProperty(p, 'y', { get: () => y + reads++, set() {}, enumerable: false });
  const out = aliased ? p : { x: 0, y: 0 };
  const seen = [test(a, b, c, xs, p, out), reads, { ...p }, { ...out }];
  return JSON.stringify(seen, (_, value) => (typeof value === 'number' ? String(value) : value));
}

/** `pattern` shows in the emitted code that the rewriting has taken place. */
async function check(body, pattern, tags = ['EXACT', 'PREDICATE']) {
  for (const tag of tags) {
    const source = sourceOf(body, tag);
    const { code } = compiled(source, { name: 'input.js' });
    if (pattern) expect(code).toMatch(pattern);
    const [plain, fast] = await Promise.all([run(source), run(code)]);
    const random = seeded(7);
    for (let i = 0; i < 400; i++) {
      const values = Array.from({ length: 5 + (i % 5) }, () => VALUES[Math.floor(random() * VALUES.length)]);
      const how = { aliased: random() < 0.3, fickle: random() < 0.3 };
      const [expected, actual] = [plain, fast].map(({ test }) => observe(test, values, how));
      if (actual !== expected) expect({ values, how, seen: actual }).toEqual({ values, how, seen: expected });
    }
  }
}

describe('the variables of a loop change all at once', () => {
  it.each([
    'let i = 0, j = 0; for (const x of xs) { const next = i + 1; i = j + 1; j = next; } return [i, j];',
    'let i = 0, j = 1; for (const x of xs) [i, j] = [(j + 1) & 3, i ^ j]; return [i, j];',
    'let i = a > 0, j = b > 0; for (const x of xs) [i, j] = [!j, i !== j]; return [i, j];',
    'let i = a > 0, j = b > 0; for (const x of xs) [i, j] = [Boolean(Boolean(j)), Boolean(i)]; return [i, j];',
    'let s = a * b, t = c; for (const x of xs) [s, t] = [t + x * x, s]; return [s > 1, t > s];',
  ])('%s', (body) => check(body));
});

describe('a scratch object', () => {
  it.each([
    'scratch.x = a * b; const t = scratch.x; let i = 0; while (i < c) { scratch.x = a; i++; } return t > scratch.x;',
    'scratch.x = a * b; let t = scratch.x; let i = 0; while (i < c) { t += scratch.x; scratch.x = a; i++; } return t > 1;',
    'scratch.x = a * b; const t = scratch.x; if (c > 0) scratch.x = c; return t > scratch.x;',
    'scratch.x = a * b; const t = scratch.x; (c > 0 ? scratch : out).x = c; return t > scratch.x;',
    'scratch.x = a * b; const t = scratch.x; scratch[c > 0 ? "x" : "y"] = c; return t > scratch.x;',
    'scratch.x = p.y * a; scratch.x += p.y; out.x = scratch.x; return scratch.x > p.x * p.y;',
  ])('%s', (body) => check(body));
});

describe('a write that only some ways make', () => {
  it.each([
    'if (a > 0) out.x = a * b; return [out.x > c, p.x > c];',
    'if (a > 0) out.x = a * b; else if (b > 0) out.y = b * c; return out.x * p.y > out.y;',
    'if (a > 0) { out.x = a * b; if (c > 0) out.x = c; } out.y = out.x * c; return out.y > p.x;',
    'scratch.x = c; if (a > 0) scratch.x = a * b; return scratch.x * c > 1;',
  ])('%s', (body) => check(body, /isStored/));
});

describe('a field that is read again', () => {
  it.each([
    'return p.y * p.y - a * p.y > b;',
    'return p.y * a - p.y * a === 0;',
    'let s = 0; for (const x of xs) s += p.y * x - p.y; return s > a;',
  ])('%s', (body) => check(body, /steady/));
});

it('a lazy field that is read again on a way that is not taken is no input', async () => {
  const { third, test } = await load(`
    // BEGIN_COMPUTATION
    export const third = (x: number) => ({ x: x / 3 });
    // BEGIN_PREDICATE
    export function test(p: { x: number }, a: number) {
      let t = p.x * 3;
      if (t < a) t = p.x + a;
      return t === a;
    }`);
  expect([test(third(1), 1), test(third(1), 2)]).toEqual([true, false]);
});

describe('decisions that are tested together', () => {
  it.each([
    'return a * b > c && a * c > b && b * c >= a;',
    'if (a * b < c || a * c > b) return null; return 1;',
    'if (a * a > 0) { if (b / a > c) return 1; } return 0;',
    'if (a * a <= 0) return false; const t = b / a; return t >= 0 && t <= 1 && c / a > t;',
  ])('%s', (body) => check(body, / [&|] \+/));

  it.each([
    'let ok = 2; if (a * a > b) ok = a * b > c; if (!ok) return false; return a * b > 1;',
    'for (const x of xs) { if (x * a > b || p.y * x < c || !x) continue; out.x++; } return 0;',
  ])('%s', (body) => check(body));
});

describe('booleans in arithmetic', () => {
  it.each([
    'return [(a > b) - (a < b), (a > 0) + (b > 0) + "", "" + (a > 0) + (b > 0), (a > 0) | (b > 0), ~(a > 0)];',
    'return [1 / ((a > 0) * -1), 1 / -(a > 0), (a > 0) / (b > 0), (a > 0) + a * b, (a > 0) % 2, null + (a > 0)];',
  ])('%s', (body) => check(body, undefined, ['EXACT']));
});
