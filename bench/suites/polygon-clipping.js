/** `expcomp/polygon-clipping` against the packages that it stands in for, and against Clipper2 on a grid of 1e-8. */
import { gzipSync } from 'node:zlib';
import { ROOT } from '../harness/cache.js';
import { atMost, fasterThan, limit, programs } from '../harness/index.js';
import { circles, counties, countries, nested, small, star } from '../workloads/polygons.js';

const ENTRY = 'expcomp/polygon-clipping';

const contender =
  (library, { operation, calls }) =>
  () =>
    calls.map((operands) => library[operation](...operands));

/** A call that throws gives no result, so that the other calls can still be timed. */
const forgiving = (library) =>
  Object.fromEntries(
    ['union', 'intersection'].map((operation) => [
      operation,
      (...operands) => {
        try {
          return library[operation](...operands);
        } catch {
          return [];
        }
      },
    ]),
  );

/** Clipper2 gets its own format, prepared beforehand, and gives rings that it does not sort into polygons. */
function clipperContender({ Clipper, FillRule }, { operation, calls }) {
  const pathsOf = (operands) => operands.flat(2).map((ring) => ring.map(([x, y]) => ({ x, y })));
  const prepared = calls.map(([first, ...rest]) => [pathsOf([first]), pathsOf(rest)]);
  const run = operation === 'union' ? Clipper.unionD : Clipper.intersectD;
  return () => prepared.map(([subject, clip]) => run(subject, clip, FillRule.NonZero, 8));
}

function totalArea(rings) {
  const cross = (o, p, q) => (p[0] - o[0]) * (q[1] - o[1]) - (p[1] - o[1]) * (q[0] - o[0]);
  return rings.reduce(
    (total, ring) => ring.reduce((sum, p, i) => sum + cross(ring[0], ring.at(i - 1), p) / 2, total),
    0,
  );
}

async function againstPeers(work) {
  const { jstsFault } = await import('../../test/polygon-clipping/jsts.js');
  const clipper = clipperContender(await import('clipper2-ts'), work);
  const contenders = {
    'polyclip-ts': contender(await import('polyclip-ts'), work),
    'polygon-clipping': contender(forgiving((await import('polygon-clipping')).default), work),
    'clipper2-ts': clipper,
    expcomp: contender(await import(ENTRY), work),
  };
  const clipperArea = (results) => totalArea(results.flat().map((path) => path.map(({ x, y }) => [x, y])));
  const expected = clipperArea(clipper());
  const isExpected = (area) => Math.abs(area / expected - 1) < 1e-6;
  const check = (results, name) =>
    name === 'clipper2-ts'
      ? isExpected(clipperArea(results))
      : isExpected(totalArea(results.flat(2))) && !results.some(jstsFault);
  const inexact = ['polyclip-ts', 'polygon-clipping', 'clipper2-ts'];
  return programs({ contenders, check, inexact, once: ['polyclip-ts'], warm: true, rounds: 5, limitSeconds: 60 });
}

async function growth(make, size) {
  const library = await import(ENTRY);
  const works = { expcomp: make(size), 'expcomp ×10': make(10 * size) };
  const contenders = Object.fromEntries(Object.entries(works).map(([name, work]) => [name, contender(library, work)]));
  // No result here is empty, or larger than its operands together.
  const check = (results, name) => {
    const area = totalArea(results.flat(2));
    return area > 0 && area < totalArea(works[name].calls.flat(3));
  };
  return programs({ contenders, check, warm: true, rounds: 5 });
}

async function size() {
  const { build } = await import('esbuild');
  const stdin = { contents: `export * from '${ENTRY}'; export { default } from '${ENTRY}';`, resolveDir: ROOT };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    tsconfigRaw: {},
  });
  return { unit: 'KB', values: { expcomp: gzipSync(outputFiles[0].text, { level: 9 }).length / 1024 } };
}

export const title = 'Polygon booleans';
export const rows = [
  ...Object.entries({ circles, counties, countries, small }).map(([name, make]) => ({
    name,
    targets: [fasterThan(3, 'polygon-clipping'), fasterThan(12, 'polyclip-ts'), atMost(1, 'clipper2-ts')],
    run: async () => againstPeers(await make()),
  })),
  ...[
    ['1,000 circles', circles, 1000],
    ['a star of 20,000 spikes', star, 20_000],
    ['3,000 nested polygons', nested, 3000],
  ].map(([name, make, count]) => ({
    name: `growth from ${name}`,
    targets: [atMost(15, 'expcomp', 'expcomp ×10')],
    run: () => growth(make, count),
  })),
  { name: 'size of the entry', targets: [limit(25)], run: size },
];
