/** Table 2 of the lazy-kernel paper: the flow complex with lazy constructions, with lazy numbers and in plain doubles. */
import { fileURLToPath, pathToFileURL } from 'node:url';
import { cachePath, writeWhole } from '../harness/cache.js';
import { atMost, bundle, fasterThan, heap, loadCompiled, loadPlain, programs, relativeTo } from '../harness/index.js';
import { decimalGrid, onScan } from '../workloads/clouds.js';

const source = (name) => new URL(`../../examples/apps/flow/${name}.ts`, import.meta.url);
const surface = async () => (await loadPlain(source('generate'))).pointsOnSurface(55_000, 24, 1);

/** The example with `Real` in its kernel. The triangulation, which constructs nothing, stays compiled. */
export async function loadOnReals() {
  const path = fileURLToPath(new URL('../sources/flow-real.js', import.meta.url));
  const setup = (build) => build.onResolve({ filter: /^\.\/kernel\.js$/ }, () => ({ path }));
  const settings = {
    entryPoints: [fileURLToPath(source('flow'))],
    packages: 'external',
    plugins: [{ name: 'real', setup }],
  };
  return import(pathToFileURL(writeWhole(cachePath('flow-real.mjs'), await bundle(settings, {}))).href);
}

const VERSIONS = {
  plain: () => loadPlain(source('flow')),
  expcomp: () => loadCompiled(source('flow')),
  Real: loadOnReals,
};

async function contenders(coords, names) {
  const entries = [];
  for (const name of names) {
    const { flowComplex } = await VERSIONS[name]();
    entries.push([name, () => flowComplex(coords)]);
  }
  return Object.fromEntries(entries);
}

/** Right is the graph that expcomp finds, between critical points known by their sites. */
async function time(coords, names, settings) {
  let reference;
  const check = (complex) => {
    const sites = complex.points().map((point) => String(point.sites));
    const graph = complex
      .edges()
      .map(([from, to]) => `${sites[from]}>${sites[to]}`)
      .sort()
      .join(' ');
    return graph === (reference ??= graph);
  };
  return programs({ contenders: await contenders(coords, names), check, once: ['Real'], ...settings });
}

const ALL = ['expcomp', 'Real', 'plain'];
const memory = async (coords) => heap({ contenders: await contenders(coords, ['expcomp', 'Real']) });
const TIME = [fasterThan(3, 'Real'), relativeTo('plain')];
const HEAP = [atMost(0.25, 'Real')];

export const title = 'Flow complex';
export const rows = [
  { name: 'scan, time', targets: TIME, run: () => onScan((coords) => time(coords, ALL, { limitSeconds: 60 })) },
  { name: 'scan, heap', targets: HEAP, run: () => onScan(memory) },
  {
    name: '55,000 points on a surface, time',
    targets: TIME,
    run: async () => time(await surface(), ALL, { rounds: 1, limitSeconds: 240 }),
  },
  { name: '55,000 points on a surface, heap', targets: HEAP, run: async () => memory(await surface()) },
  {
    name: '15×15×15 decimal grid',
    targets: [relativeTo('plain')],
    run: () => time(decimalGrid(15), ['expcomp', 'plain'], { limitSeconds: 10 }),
  },
];
