import { describe, expect, it } from 'vitest';
import { compiled, load, PRELUDE, run, typeErrors } from '../support/load.js';
import { CASES } from './language-cases.js';

const sourceOf = (code) => `${PRELUDE}${code}\nexport type Used = Sign | typeof sign;\n`;

describe.each(Object.entries(CASES))('%s', (_, [code, ...calls]) => {
  it.each([{}, { optimize: 'size' }, { preserveLines: true, stats: true }, { only: ['general'] }])(
    'is exact with %o',
    async (options) => {
      const { f } = await load(sourceOf(code), options);
      for (const [args, result] of calls) expect(f(...args)).toEqual(result);
    },
  );
});

it('emits TypeScript that passes the strictest checks', () => {
  const sources = Object.values(CASES).map(([code]) => sourceOf(code));
  expect(typeErrors(sources.map((source) => compiled(source).code))).toEqual([]);
});

it('inlines CommonJS exports, prototype methods and a required big.js', async () => {
  const files = {
    'sum.cjs': 'var ONE = 1; exports.next = function (x) { return x + ONE; };',
    'all.cjs': "const { next } = require('./sum.cjs'); module.exports = { next };",
  };
  const source = `const Big = require('big.js');
    const lazily = () => { const { next } = require('./all.cjs');
      // BEGIN_PREDICATE
      const grows = (x) => next(x) > x;
      return grows;
    };
    function Vector(x) { this.x = x; }
    Vector.prototype.shifted = function (by) { return new Vector(this.x + by); };
    // BEGIN_PREDICATE
    exports.f = (x, d) => new Vector(x).shifted(1).x > x && new Big(d).times(3).eq('0.3');`;
  const { code } = compiled(source, { name: 'input.cjs', files });
  expect((await run(code, 'output.cjs')).default.f(2 ** 53, 0.1)).toBe(true);
});
