/**
 * The ways to run the probe, each set up as the manual says.
 *
 * `commands` run in turn, and the last one prints the report. A command that starts with a name in node_modules/.bin
 * is run from there. `heavy` routes wait for `npm run test:hosts`. `expected` holds what differs from the usual.
 */
import { expect } from 'vitest';
import { NODES, onPath } from './install.js';
import { tsconfig } from './probe.js';

const NODE = process.execPath;
/** For tools that need a newer Node than the package does. */
const NEWEST = NODES.at(-1);
const run = (file) => [NODE, '--enable-source-maps', file];
const REGISTER = ['--import', 'expcomp/register'];
const COMMONJS = { 'package.json': {} };

const config = (host, body, imports = '') =>
  `import expcomp from 'expcomp/${host}';\n${imports}\nexport default ${body};\n`;

const rollup = (name, options, more) => ({
  name,
  files: {
    'rollup.config.js': config(
      'rollup',
      `{ input: 'src/main.ts', external: /^expcomp/, plugins: [typescript(${options}), expcomp()], output: { dir: 'out', sourcemap: true } }`,
      "import typescript from '@rollup/plugin-typescript';",
    ),
    ...more,
  },
  commands: [['rollup', '-c'], run('out/main.js')],
});

const webpackLike = (rules, plugins, more = '') => `{
  mode: 'development', target: 'node', devtool: 'source-map', entry: './src/main.ts',
  output: { path: import.meta.dirname + '/out', filename: 'main.cjs' },
  resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
  module: { rules: [${rules}] }, plugins: [${plugins}], ${more}
}`;

/** Runs the configuration without the host's command, which is another package. */
export const driver = (host) => `import host from '${host}';
  import config from './config.js';
  const compiler = host(config);
  compiler.run((error, stats) => compiler.close(() => {
    console.error(error ?? stats.toString('errors-warnings'));
    process.exitCode = error || stats.hasErrors() ? 1 : 0;
  }));`;

const webpack = (name, host, text) => ({
  name,
  files: { 'config.js': text, 'build.js': driver(host) },
  commands: [[NODE, 'build.js'], run('out/main.cjs')],
});

const SWC =
  "{ test: /\\.ts$/, loader: 'builtin:swc-loader', options: { jsc: { transform: { useDefineForClassFields: false } } } }";
const DISK = "cache: { type: 'filesystem', cacheDirectory: import.meta.dirname + '/cache' }";

const jest = (name, transformer, files, node = []) => ({
  name,
  suffix: '',
  files: {
    ...COMMONJS,
    'jest.config.json': { cacheDirectory: 'cache', transform: { '\\.[jt]s$': transformer } },
    'main.test.js': `test('runs', async () => void (await ${node.length > 0 ? 'import' : 'require'}('./src/main')));`,
    ...files,
  },
  commands: [[NODE, ...node, '../node_modules/jest/bin/jest.js']],
});

const next = (name, settings, ...flags) => ({
  name,
  heavy: true,
  suffix: '',
  files: {
    'next.config.js': `import expcomp from 'expcomp/webpack';
      export default { typescript: { ignoreBuildErrors: true }, experimental: { cpus: 1, serverSourceMaps: true }, ${settings} };`,
    'app/route.js':
      "import { report } from '../src/main';\nexport const dynamic = 'force-static';\nexport const GET = () => new Response(report);",
  },
  commands: [['next', 'build', ...flags]],
  expected: { place: expect.any(String) },
  maps: '.next/server',
});

const BUN_PRELOAD = "import expcomp from 'expcomp/bun';\nBun.plugin(expcomp());\n";

function nodeRoutes(node, title) {
  const route = (name, sources, args, more) => ({
    name: `${title}, ${name}`,
    ...sources,
    commands: [[node, ...args]],
    ...more,
  });
  const heavy = node !== NODE;
  const tsx = ['--import', 'tsx'];
  return [
    route('ES modules', { extension: '.js' }, [...REGISTER, 'src/main.js'], { heavy: true }),
    route('CommonJS', { extension: '.cjs', suffix: '.cjs' }, ['--require', 'expcomp/register', 'src/main.cjs'], {
      heavy,
    }),
    route('TypeScript', { suffix: '.ts' }, ['--enable-source-maps', ...REGISTER, 'src/main.ts'], {
      heavy,
    }),
    route('before tsx', {}, [...REGISTER, ...tsx, 'src/main.ts'], { heavy }),
    route('after tsx', {}, [...tsx, ...REGISTER, 'src/main.ts'], { heavy: true }),
    route('CommonJS, before tsx', {}, [...REGISTER, ...tsx, 'src/main.ts'], { heavy: true, files: COMMONJS }),
    route('CommonJS, after tsx', {}, [...tsx, ...REGISTER, 'src/main.ts'], { heavy: true, files: COMMONJS }),
    route("tsx's command", {}, ['../node_modules/tsx/dist/cli.mjs', ...REGISTER, 'src/main.ts'], { heavy: true }),
  ];
}

export const ROUTES = [
  {
    name: 'Vite',
    heavy: true,
    files: {
      'vite.config.js': config('vite', "{ plugins: [expcomp()], build: { ssr: 'src/main.ts', sourcemap: true } }"),
    },
    commands: [['vite', 'build'], run('dist/main.js')],
  },
  rollup('Rollup, with @rollup/plugin-typescript', "{ outDir: 'out' }"),
  { ...rollup('Rollup, with no comments', "{ outDir: 'out', removeComments: true }"), heavy: true },
  {
    ...rollup('Rollup, with settings outside the tsconfig', "{ outDir: 'out', target: 'es2020' }", {
      'tsconfig.json': tsconfig({ target: 'es2022' }),
    }),
    heavy: true,
    // The places are those of the JavaScript that the other plugin has made.
    loosely: true,
  },
  {
    name: 'Rolldown',
    files: {
      'rolldown.config.js': config(
        'rolldown',
        "{ input: 'src/main.ts', plugins: [expcomp()], output: { sourcemap: true } }",
      ),
    },
    commands: [['rolldown', '-c'], run('dist/main.js')],
  },
  {
    name: 'esbuild',
    heavy: true,
    files: {
      'build.js': `import { build } from 'esbuild';
        import expcomp from 'expcomp/esbuild';
        await build({ entryPoints: ['src/main.ts'], bundle: true, sourcemap: true, outdir: 'out', plugins: [expcomp()] })
          .catch(() => (process.exitCode = 1));`,
    },
    commands: [[NODE, 'build.js'], run('out/main.js')],
  },
  {
    name: 'tsup',
    heavy: true,
    needs: NEWEST,
    files: {
      'tsup.config.js': config(
        'esbuild',
        "{ entry: ['src/main.ts'], format: 'esm', sourcemap: true, esbuildPlugins: [expcomp()] }",
      ),
    },
    commands: [[NEWEST, '../node_modules/.bin/tsup'], run('dist/main.js')],
  },
  {
    name: 'tsdown',
    heavy: true,
    needs: NEWEST,
    files: {
      'tsdown.config.js': config('rolldown', "{ entry: 'src/main.ts', sourcemap: true, plugins: [expcomp()] }"),
    },
    commands: [[NEWEST, '../node_modules/.bin/tsdown'], run('dist/main.mjs')],
  },
  {
    ...webpack(
      'webpack, with ts-loader',
      'webpack',
      config('webpack', webpackLike("{ test: /\\.ts$/, loader: 'ts-loader' }", 'expcomp()', DISK)),
    ),
    heavy: true,
  },
  webpack(
    'Rspack',
    '@rspack/core',
    config(
      'rspack',
      webpackLike(
        SWC,
        'expcomp()',
        "cache: { type: 'persistent', storage: { type: 'filesystem', directory: import.meta.dirname + '/cache' } }",
      ),
    ),
  ),
  {
    ...webpack(
      'the loader, in Rspack',
      '@rspack/core',
      `export default ${webpackLike(`${SWC}, { test: /\\.ts$/, loader: 'expcomp/loader' }`, '')};`,
    ),
    heavy: true,
  },
  next(
    'Next, with Turbopack',
    "turbopack: { rules: { '*.{js,jsx,ts,tsx}': { condition: { not: 'foreign' }, loaders: ['expcomp/loader'] } } }",
  ),
  next('Next, with webpack', 'webpack: (config) => (config.plugins.push(expcomp()), config)', '--webpack'),
  { ...jest('Jest', 'expcomp/jest'), everyStep: true },
  jest('Jest, before ts-jest', ['expcomp/jest', { next: 'ts-jest' }], {
    'tsconfig.json': tsconfig({ module: 'commonjs' }),
  }),
  {
    ...jest('Jest, before babel-jest', ['expcomp/jest', { next: 'babel-jest' }], {
      'babel.config.json': {
        presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
      },
    }),
    heavy: true,
  },
  {
    ...jest(
      'Jest, with ES modules',
      'expcomp/jest',
      {
        'package.json': { type: 'module' },
        'jest.config.json': {
          cacheDirectory: 'cache',
          extensionsToTreatAsEsm: ['.ts'],
          transform: { '\\.ts$': 'expcomp/jest' },
        },
      },
      ['--experimental-vm-modules'],
    ),
    heavy: true,
  },
  {
    name: 'bun run',
    heavy: true,
    files: {
      'bunfig.toml': 'preload = ["./expcomp.ts"]\n',
      'expcomp.ts': BUN_PRELOAD,
    },
    commands: [['bun', 'run', 'src/main.ts']],
  },
  {
    name: 'bun test',
    heavy: true,
    files: {
      'bunfig.toml': '[test]\npreload = ["./expcomp.ts"]\n',
      'expcomp.ts': BUN_PRELOAD,
      'main.test.ts': "test('runs', async () => void (await import('./src/main')));",
    },
    commands: [['bun', 'test']],
  },
  {
    name: 'Bun.build',
    heavy: true,
    files: {
      'build.ts': `import expcomp from 'expcomp/bun';
        await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'out', sourcemap: 'linked', plugins: [expcomp()] });`,
    },
    commands: [['bun', 'build.ts'], run('out/main.js')],
  },
  {
    name: 'TypeScript 7, with the command',
    heavy: true,
    files: { 'tsconfig.json': tsconfig({ outDir: 'out', rootDir: 'src' }) },
    commands: [
      [NODE, '../node_modules/typescript7/bin/tsc', '--noEmit'],
      ['expcomp', '-p', '.', '--source-map'],
      run('out/main.js'),
    ],
  },
  {
    name: 'Deno, with the command',
    heavy: true,
    needs: onPath('deno'),
    suffix: '.ts',
    commands: [
      [
        onPath('deno'),
        'run',
        '-A',
        '../node_modules/expcomp/dist/bin/expcomp.js',
        'src',
        '-d',
        'gen',
        '--js',
        '--source-map',
      ],
      [onPath('deno'), 'run', 'gen/main.js'],
    ],
  },
  ...nodeRoutes(NODE, 'Node'),
  ...(NODES.length > 0
    ? NODES.flatMap((node) => nodeRoutes(node, node))
    : [{ name: 'other releases of Node', needs: undefined }]),
];
