/** Builds the playground: three static files, which also work when opened from the disk. */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Plugin } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Where the compiler finds its package in the browser. */
const INSTALLED = '/node_modules/expcomp';

const own = (path: string): string => join(ROOT, 'playground', path);
const read = (path: string): string => readFileSync(path, 'utf8');
const installed = (file: string): string => `${INSTALLED}/${relative(ROOT, file).replaceAll('\\', '/')}`;

/** Gives the compiler stand-ins for Node, and TypeScript without the rest of ts-morph. */
const WITHOUT_NODE: Plugin = {
  name: 'without-node',
  setup(host) {
    const require = createRequire(import.meta.url);
    const typescript = createRequire(require.resolve('ts-morph')).resolve('@ts-morph/common/dist/typescript.js');
    const virtual: Record<string, string> = {
      'ts-morph': `export { default as ts } from ${JSON.stringify(typescript)};`,
      'node:path': "export * from 'pathe';",
      'node:fs': `export * from ${JSON.stringify(own('compiler/node/fs.ts'))};`,
      'node:url': `export * from ${JSON.stringify(own('compiler/node/url.ts'))};`,
    };
    host.onResolve({ filter: /./ }, ({ path, importer }) => {
      // TypeScript asks for Node's modules only where it finds Node.
      if (importer === typescript) return { path, external: true };
      if (path.endsWith('/text.js')) return { path: own('compiler/node/fs.ts') };
      return Object.hasOwn(virtual, path) ? { path, namespace: 'virtual' } : undefined;
    });
    host.onLoad({ filter: /./, namespace: 'virtual' }, ({ path }) => ({ contents: virtual[path], resolveDir: ROOT }));
    host.onLoad({ filter: /[\\/]dist[\\/]compiler[\\/].*\.js$/ }, ({ path }) => ({
      contents: read(path)
        .replaceAll('import.meta.url', JSON.stringify(`file://${installed(path)}`))
        .replaceAll('process.platform', "'browser'"),
    }));
  },
};

async function script(entry: string, constants: object, settings: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [own(entry)],
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'silent',
    // Without the checkout's `paths`, expcomp is the built package.
    tsconfigRaw: {},
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    ...settings,
    write: false,
  });
  return outputFiles[0].text;
}

/** The compiler inlines calls of the library from its tagged sources. */
function packageFiles(): Record<string, string> {
  const sources = readdirSync(join(ROOT, 'geometry')).filter((name) => name.endsWith('.ts'));
  const files = ['package.json', ...sources.map((name) => join('geometry', name))].map((name) => join(ROOT, name));
  return Object.fromEntries(files.map((file) => [installed(file), read(file)]));
}

/** The first line of an example is its title. */
function examples(): { title: string; source: string }[] {
  const texts = readdirSync(own('examples'))
    .sort()
    .map((name) => read(own(`examples/${name}`)));
  return texts.map((text) => {
    const [heading, title] = /^\/\/ (.*)\s+/.exec(text)!;
    return { title, source: text.slice(heading.length) };
  });
}

export async function buildPlayground(folder: string): Promise<void> {
  const index = join(folder, 'index.html');
  if (existsSync(index) && !read(index).includes('<title>expcomp playground</title>')) {
    throw new Error(`will not replace ${index}: it is not the playground's page`);
  }
  const WORKERS = {
    compiler: await script('compiler/worker.ts', { PACKAGE_FILES: packageFiles() }, { plugins: [WITHOUT_NODE] }),
    runner: await script('runner/worker.ts', {}),
  };
  const files = {
    'page.js': await script('page/main.ts', { WORKERS, EXAMPLES: examples() }),
    'page.css': read(own('page/page.css')),
    'index.html': read(own('page/index.html')),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    const draft = join(folder, `.${name}.${process.pid}`);
    writeFileSync(draft, text);
    renameSync(draft, join(folder, name));
  }
}
