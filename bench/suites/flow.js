/** Table 2 of the lazy-kernel paper: the flow complex with lazy constructions, with lazy numbers and in plain doubles. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bundle as bundleFile } from '../../examples/apps/bundle.js';
import { cachePath, writeWhole } from '../harness/cache.js';
import { atMost, bundle, fasterThan, loadPlain, relativeTo } from '../harness/index.js';
import { decimalGrid, onScan } from '../workloads/clouds.js';

const source = (name) => new URL(`../../examples/apps/flow/${name}.ts`, import.meta.url);
const beside = (name) => fileURLToPath(new URL(`../sources/${name}.js`, import.meta.url));

/** The path of the example with `Real` in its kernel. The triangulation, which constructs nothing, stays compiled. */
export async function bundleOnReals() {
  const setup = (build) => build.onResolve({ filter: /^\.\/kernel\.js$/ }, () => ({ path: beside('flow-real') }));
  const settings = {
    entryPoints: [fileURLToPath(source('flow'))],
    packages: 'external',
    plugins: [{ name: 'real', setup }],
  };
  return writeWhole(cachePath('flow-real.mjs'), await bundle(settings, {}));
}

const BUNDLES = {
  expcomp: () => bundleFile(source('flow'), 'compiled'),
  Real: bundleOnReals,
  plain: () => bundleFile(source('flow'), 'plain'),
};

/** The costs of one run in a process of its own, as the paper has it, or the text that says why there are none. */
function runOnce(path, file, limitSeconds) {
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    ['--expose-gc', beside('flow-run'), path, file],
    {
      encoding: 'utf8',
      timeout: limitSeconds && Math.ceil(limitSeconds) * 1000,
    },
  );
  if (error?.code === 'ETIMEDOUT') return `did not end in ${Math.ceil(limitSeconds)} s`;
  return status === 0 ? JSON.parse(stdout) : `crashed: ${/^\w*Error: (.*)/m.exec(stderr)?.[1] ?? `status ${status}`}`;
}

/** The times, with the `runs` for the rows on memory. The first name's graph counts as right. */
async function measure(coords, names = Object.keys(BUNDLES)) {
  const file = writeWhole(cachePath('flow-points.json'), JSON.stringify([...coords]));
  const runs = {};
  const notes = [];
  for (const name of names) {
    const patience = name === 'plain' ? 5 + (4 * runs.expcomp.ms) / 1000 : undefined;
    const run = (runs[name] = runOnce(await BUNDLES[name](), file, patience));
    const isRight = typeof run !== 'string' && run.graph === runs[names[0]].graph;
    if (name !== 'plain' && !isRight) throw new Error(`${name} ${typeof run === 'string' ? run : 'is wrong'}`);
    if (name === 'plain' && typeof run !== 'string')
      notes.push(isRight ? 'plain finds the same graph' : 'plain is wrong');
  }
  return { unit: 'ms', values: column(runs, 'ms'), notes, runs };
}

function column(runs, field) {
  return Object.fromEntries(
    Object.entries(runs).map(([name, run]) => [name, typeof run === 'string' ? run : run[field]]),
  );
}

function table2(input, run) {
  const time = `${input}, time`;
  const memory = (name, field) => ({
    name: `${input}, ${name}`,
    targets: [atMost(0.25, 'Real')],
    parts: [time],
    summarize: ({ [time]: { runs, values } }) => ({ unit: 'MB', values: runs ? column(runs, field) : values }),
  });
  return [
    { name: time, targets: [fasterThan(3, 'Real'), relativeTo('plain')], run, limitSeconds: 1200 },
    memory('peak heap', 'peak'),
    memory('heap of the result', 'kept'),
  ];
}

const surface = async () => (await loadPlain(source('generate'))).pointsOnSurface(55_000, 24, 1);

export const title = 'Flow complex';
export const rows = [
  ...table2('scan', () => onScan(measure)),
  ...table2('55,000 points on a surface', async () => measure(await surface())),
  { name: '15×15×15 decimal grid', run: () => measure(decimalGrid(15), ['expcomp', 'plain']) },
];
