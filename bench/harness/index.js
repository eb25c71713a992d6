/**
 * What a suite needs. A suite is a file in bench/suites that exports a `title` and its `rows`:
 *
 *   export const title = 'Orientation';
 *   export const rows = [{
 *     name: 'orient2d random',
 *     targets: [atMost(1.3, 'plain')],
 *     async run() {
 *       const source = new URL('../sources/orient.ts', import.meta.url);
 *       const [plain, compiled] = [await loadPlain(source), await loadCompiled(source)];
 *       return micro({ data: uniform(6), contenders: { plain: plain.orient, expcomp: compiled.orient } });
 *     },
 *   }];
 *
 * `run` gets a process of its own and returns `{ unit, values, notes? }`, as `micro`, `programs` and `heap` do. `values`
 * maps each contender to its figure, or to a string that says why it has none. Importing a suite must be quick.
 * A row fails after five minutes, or after its own `limitSeconds`.
 *
 * A row that sums up earlier rows of its suite has, in place of `run`, their names as `parts`, and `summarize`, which
 * gets their results by name.
 */
import { build, load } from '../../examples/apps/bundle.js';

export { cgal, cgalDelaunay3d } from './cgal.js';
export { COUNT, cases, mapCases, objectCases, seeded, uniform } from './inputs.js';
export { micro } from './micro.js';
export { heap, programs } from './programs.js';
export { stageShares } from './stages.js';
export { atMost, boxesOnly, fasterThan, limit, relativeTo } from './targets.js';

/** The exports of a file (a URL or an absolute path), compiled with its imports under the options of `compile`. */
export const loadCompiled = (file, options = {}) => load(file, options);

/** The same source in plain doubles: uncompiled, with `Math.sign` for the runtime's `sign`. */
export const loadPlain = (file) => load(file, 'plain');

/** One ES module from esbuild's `settings`, with tagged files compiled under `options`, or left as they are without. */
export const bundle = async (settings, options) => (await build(settings, options ?? 'plain')).code;
