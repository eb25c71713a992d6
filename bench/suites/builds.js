/** What the plugins add to a build with nothing tagged, and how the command grows with its input. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { atMost, seeded } from '../harness/index.js';

export const title = 'Builds';

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** A folder with these files in src/, which goes when the process of the row ends. */
function project(files) {
  const root = mkdtempSync(join(tmpdir(), 'expcomp-bench-'));
  process.on('exit', () => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'src'));
  for (const [name, text] of files) writeFileSync(join(root, 'src', name), text);
  return root;
}

const untaggedModule = (id) => `/** Keeps the items of list ${id} in order. */
export class List${id} {
  items = [];
  add(name, weight = ${id}) {
    // Later items of equal weight go last.
    const index = this.items.findIndex((item) => item.weight > weight);
    this.items.splice(index < 0 ? this.items.length : index, 0, { name, weight });
    return this;
  }
  remove(name) {
    this.items = this.items.filter((item) => item.name !== name);
  }
  describe() {
    return this.items.map(({ name, weight }) => \`\${name}: \${weight.toFixed(2)}\`).join(', ');
  }
}
`;

const BUNDLERS = {
  async vite(root, plugins) {
    const lib = { entry: 'src/main.js', formats: ['es'], fileName: 'main' };
    await (await import('vite')).build({ root, plugins, logLevel: 'silent', build: { lib } });
  },
  async rollup(root, plugins) {
    const bundle = await (await import('rollup')).rollup({ input: join(root, 'src/main.js'), plugins });
    await bundle.write({ dir: join(root, 'dist') });
  },
  async esbuild(absWorkingDir, plugins) {
    const settings = { entryPoints: ['src/main.js'], bundle: true, format: 'esm', outdir: 'dist' };
    await (await import('esbuild')).build({ ...settings, absWorkingDir, plugins });
  },
  async webpack(context, plugins) {
    const { default: webpack } = await import('webpack');
    const settings = { context, plugins, mode: 'development', entry: './src/main.js', cache: false };
    await new Promise((resolve, reject) =>
      webpack({ ...settings, output: { path: join(context, 'dist') } }, (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? new Error(stats.toString())) : resolve(),
      ),
    );
  },
};

function untaggedRow(bundler, options) {
  return {
    name: `1,000 untagged files, ${bundler}${options ? ' with include' : ''}`,
    targets: [atMost(1.05, 'no plugin')],
    async run() {
      const main = range(1000).map((id) => `export { List${id} } from './list${id}.js';\n`);
      const root = project([
        ['main.js', main.join('')],
        ...range(1000).map((id) => [`list${id}.js`, untaggedModule(id)]),
      ]);
      const { default: plugin } = await import(`expcomp/${bundler}`);
      const contenders = Object.entries({ 'no plugin': () => [], expcomp: () => [plugin(options)] });
      const values = { 'no plugin': Infinity, expcomp: Infinity };
      // The order alternates, so that neither gains from a warmer engine.
      for (let round = 0, end = Date.now() + 2500; round < 3 || Date.now() < end; round++, contenders.reverse()) {
        for (const [name, plugins] of contenders) {
          globalThis.gc();
          const start = performance.now();
          await BUNDLERS[bundler](root, plugins());
          values[name] = Math.min(values[name], performance.now() - start);
        }
      }
      return { unit: 'ms', values };
    },
  };
}

/** Distinct predicates of degree 2, so that nothing is shared between them. */
function predicates(count) {
  const random = seeded(1);
  const factor = () => `(${'abc'[Math.floor(random() * 3)]} - ${'def'[Math.floor(random() * 3)]})`;
  const parameters = [...'abcdef'].map((name) => `${name}: number`).join(', ');
  const predicate = (id) => `// BEGIN_PREDICATE
export function p${id}(${parameters}): number {
  return Math.sign(${factor()} * ${factor()} - ${id + 2} * ${factor()} * ${factor()});
}
`;
  return range(count).map(predicate).join('\n');
}

/** The seconds and the peak megabytes of one run of the command. */
function command(count) {
  const entry = fileURLToPath(new URL('../../dist/bin/expcomp.js', import.meta.url));
  const report = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
  const cwd = project([['in.ts', predicates(count)]]);
  const start = performance.now();
  const kilobytes = execFileSync(process.execPath, ['--import', report, entry, 'src/in.ts', '-o', 'out.ts'], { cwd });
  return { s: (performance.now() - start) / 1000, MB: Number(kilobytes) / 1024 };
}

const growthRow = (name, unit) => ({
  name: `${name} of the command, 100 and 1,000 predicates`,
  targets: [atMost(10, '100 predicates', '1,000 predicates')],
  run: () => ({ unit, values: { '100 predicates': command(100)[unit], '1,000 predicates': command(1000)[unit] } }),
});

export const rows = [
  ...['vite', 'rollup', 'webpack'].map((bundler) => untaggedRow(bundler)),
  untaggedRow('esbuild', { include: /\/geometry\// }),
  growthRow('time', 's'),
  growthRow('peak memory', 'MB'),
];
