// Decisions of one shape share a function that takes their reads. On small integers uncompiled code is the oracle.
import { describe, expect, it } from 'vitest';
import { seeded } from '../support/exact.js';
import { compiled, run, typeErrors } from '../support/load.js';

const sourceOf = (tag, type) => `
  const turn = (a${type}, b${type}, c${type}) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  // BEGIN_${tag}
  export function isInside(a${type}, b${type}, c${type}, p${type}) {
    return turn(a, b, p) > 0 && turn(b, c, p) > 0 && turn(c, a, p) > 0;
  }`;

/** The answer and every read. With a `drift`, each read of a field gives another number. */
function observe(isInside, coordinates, drift) {
  const reads = [];
  const field = (at) => ({ get: () => coordinates[at] + drift * reads.push(at) });
  const points = [0, 2, 4, 6].map((at) => Object.defineProperties({}, { x: field(at), y: field(at + 1) }));
  return [isInside(...points), reads];
}

describe.each(['EXACT', 'PREDICATE'])('under BEGIN_%s', (tag) => {
  const { code } = compiled(sourceOf(tag, ''), { name: 'input.js' });

  it('there is one filter', () => {
    expect(code.match(/isInside\$decide\(/g)).toHaveLength(4);
  });

  it('fields are read as in the source, and count as they were read', async () => {
    const [exact, plain] = [await run(code), await run(sourceOf(tag, ''))];
    const random = seeded();
    for (let i = 0; i < 2000; i++) {
      const coordinates = Array.from({ length: 8 }, () => Math.floor(5 * random()));
      const drift = (i % 2) / 4;
      expect(observe(exact.isInside, coordinates, drift)).toEqual(observe(plain.isInside, coordinates, drift));
    }
  });

  it('doubt is settled', async () => {
    const { isInside } = await run(code);
    const [a, b, c] = [
      [12, 12],
      [-24, 24],
      [-24, -24],
    ].map(([x, y]) => ({ x, y }));
    expect([1, 0, -1].map((step) => isInside(a, b, c, { x: 0.5, y: 0.5 + step * 2 ** -53 }))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('the TypeScript is well typed', () => {
    expect(typeErrors([compiled(sourceOf(tag, ': { x: number; y: number }')).code])).toEqual([]);
  });
});

it.each(['EXACT', 'PREDICATE'])('functions under BEGIN_%s that differ in a constant share no stage', async (tag) => {
  const limits = [4, 1, 0.5, 9];
  const source = limits.map((k, i) => `// BEGIN_${tag}\nexport const f${i} = (p) => Math.sign(p.x * p.y - ${k});`);
  const module = await run(compiled(source.join('\n'), { name: 'input.js' }).code);
  for (const [i, k] of limits.entries()) {
    const signs = [1 - 2 ** -53, 1, 1 + 2 ** -52].map((y) => module[`f${i}`]({ x: k, y }));
    expect(signs).toEqual([-1, 0, 1]);
  }
});
