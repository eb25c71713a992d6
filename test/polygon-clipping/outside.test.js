// The test cases of polygon-clipping, martinez and JTS, from the outside data.
import { readFileSync } from 'node:fs';
import * as clipping from 'expcomp/polygon-clipping';
import { expect, test } from 'vitest';
import { dataFiles } from '../examples/support.js';
import { seeded } from '../support/exact.js';
import { jstsFault } from './jsts.js';
import { area, resultFault, Scale, ulp } from './judge.js';

const files = dataFiles('booleans', /\.json$/);

function areaOf(result) {
  const scale = new Scale(result.flat(3));
  return Number(area(scale.polygons(result))) * 2 ** (2 * scale.exponent - 1);
}

/** The area of a strip along every edge, as wide as rounding may move it either way. */
function slackOf(operands) {
  const rings = operands.flat(2);
  const step = ulp(rings.flat(2).reduce((most, x) => Math.max(most, Math.abs(x)), 0));
  const length = (ring) =>
    ring.reduce((sum, [x, y], i) => sum + Math.hypot(x - ring.at(i - 1)[0], y - ring.at(i - 1)[1]), 0);
  return Math.SQRT2 * step * rings.reduce((sum, ring) => sum + length(ring), 0);
}

test.skipIf(files.length === 0)('every outside case has a valid result, with the exact area up to rounding', () => {
  const random = seeded(1);
  let measured = 0;
  for (const file of files) {
    for (const { name, operands: given, valid, upstreamUnionArea, ...rest } of JSON.parse(readFileSync(file, 'utf8'))) {
      // One case has no exact areas: it is a union of hundreds of rectangles.
      const exact = rest.exact ?? { union: { area: upstreamUnionArea } };
      for (const key of Object.keys(exact)) {
        const [operation, swapped] = key.split('_');
        const operands = swapped ? given.toReversed() : given;
        const result = clipping[operation](...operands);
        const fault = jstsFault(result) ?? resultFault(operation, operands, result, { random });
        expect(fault, `${name} ${key}`).toBeUndefined();
        // The other sources fill a ring that crosses itself by the even-odd rule.
        if (!valid && !file.endsWith('polygon-clipping.json')) continue;
        expect(Math.abs(areaOf(result) - exact[key].area), `${name} ${key}`).toBeLessThanOrEqual(slackOf(operands));
        measured++;
      }
    }
  }
  expect(measured).toBeGreaterThan(1200);
});
