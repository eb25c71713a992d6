// @ts-check
/**
 * Bundles TypeScript with its tagged files compiled or not, for the examples, the tests and the bench. It is JavaScript
 * because the bench runs on Node alone.
 */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/**
 * `compiled` is what users ship, `stats` also counts the decisions of each stage, and `plain` is the same source in
 * ordinary doubles. An object holds options of the compiler. All but `compiled` take the library's geometry from its
 * sources, so that it follows suit.
 * @typedef {'compiled' | 'stats' | 'plain' | import('expcomp/esbuild').PluginOptions} Variant
 */

/** The checkout. Found by name, since this file may itself be part of a bundle. */
export const ROOT = dirname(createRequire(import.meta.url).resolve('expcomp/package.json'));

/**
 * Bundles `entry` into .cache/, unless the bundle there is up to date, and gives the path of that ES module.
 * @param {string | URL} entry A URL, or a path from the root of the checkout.
 * @param {Variant} variant
 * @returns {Promise<string>}
 */
export async function bundle(entry, variant = 'compiled') {
  const source = entry instanceof URL ? fileURLToPath(entry) : resolve(ROOT, entry);
  const key = digest([source, JSON.stringify(variant)]).slice(0, 12);
  const output = join(
    ROOT,
    '.cache/bundles',
    `${basename(dirname(source))}-${basename(source, extname(source))}-${key}.mjs`,
  );
  const record = `${output}.json`;
  if (existsSync(output) && existsSync(record)) {
    const { inputs, stamp } = JSON.parse(readFileSync(record, 'utf8'));
    if (stamp === stampOf(inputs)) return output;
  }

  /** @type {import('esbuild').BuildOptions} */
  const settings = { entryPoints: [source], packages: 'external' };
  // The inputs come from an uncompiled pass, as compiled code no longer imports the helpers that it has inlined.
  const uncompiled = await build(settings, 'plain');
  const stamp = stampOf(uncompiled.inputs);
  const { code } = variant === 'plain' ? uncompiled : await build(settings, variant);
  mkdirSync(dirname(output), { recursive: true });
  writeWhole(output, code);
  writeWhole(record, JSON.stringify({ inputs: uncompiled.inputs, stamp }));
  return output;
}

let loaded = 0;

/**
 * Bundles `entry` and imports it. Each call gives a new instance, with type feedback of its own.
 * @template Module
 * @param {string | URL} entry
 * @param {Variant} variant
 * @returns {Promise<Module>}
 */
export async function load(entry, variant = 'compiled') {
  return import(`${pathToFileURL(await bundle(entry, variant)).href}?${loaded++}`);
}

/**
 * The text of one ES module from esbuild's `settings`, and the files that went into it. Nothing is cached.
 * @param {import('esbuild').BuildOptions} settings
 * @param {Variant} variant
 * @returns {Promise<{ code: string, inputs: string[] }>}
 */
export async function build({ plugins = [], ...settings }, variant) {
  // Loaded only now, so that a run from the cache starts quickly.
  const esbuild = await import('esbuild');
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    format: 'esm',
    logLevel: 'silent',
    // Without the checkout's `paths`, expcomp is the built package.
    tsconfigRaw: {},
    ...settings,
    write: false,
    metafile: true,
    plugins: [...plugins, ...(await pluginsOf(variant))],
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs).map((path) => resolve(ROOT, path)) };
}

/**
 * Writes beside the target and renames, so that no reader ever sees half a file.
 * @param {string} path
 * @param {string} text
 */
export function writeWhole(path, text) {
  const draft = `${path}.${process.pid}.${Math.random().toString(36).slice(2)}`;
  writeFileSync(draft, text);
  renameSync(draft, path);
  return path;
}

/**
 * @param {Variant} variant
 * @returns {Promise<import('esbuild').Plugin[]>}
 */
async function pluginsOf(variant) {
  if (variant === 'plain') return [GEOMETRY_SOURCES, MATH_SIGN];
  // By its name, tsx would load the plugin from its sources, and that one skips the whole checkout as its own code.
  const { default: expcomp } = await import(pathToFileURL(join(ROOT, 'dist/plugins/esbuild.js')).href);
  if (variant === 'compiled') return [expcomp()];
  return [GEOMETRY_SOURCES, expcomp(variant === 'stats' ? { stats: true } : variant)];
}

/** @type {import('esbuild').Plugin} */
const GEOMETRY_SOURCES = {
  name: 'geometry-sources',
  setup(host) {
    const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    host.onResolve({ filter: /^expcomp\// }, ({ path }) => {
      const built = /^\.\/dist\/(geometry\/.*)\.js$/.exec(exports[path.replace('expcomp', '.')]?.default ?? '');
      return built && { path: join(ROOT, `${built[1]}.ts`) };
    });
  },
};

/** @type {import('esbuild').Plugin} */
const MATH_SIGN = {
  name: 'math-sign',
  setup(host) {
    host.onResolve({ filter: /^expcomp\/runtime$/ }, ({ path, namespace }) =>
      namespace === 'plain' ? { path, external: true } : { path, namespace: 'plain' },
    );
    host.onLoad({ filter: /./, namespace: 'plain' }, () => ({
      contents: "export * from 'expcomp/runtime'; export function sign(x) { return Math.sign(x); }",
    }));
  },
};

/** @param {(string | Buffer)[]} parts */
function digest(parts) {
  return parts.reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256')).digest('hex');
}

/**
 * Changes with the inputs, with this file, and with the built package, which holds the compiler.
 * @param {string[]} inputs
 */
function stampOf(inputs) {
  const paths = [...inputs, join(ROOT, 'dist/.stamp'), fileURLToPath(import.meta.url)];
  return digest(paths.map((path) => (existsSync(path) ? readFileSync(path) : '')));
}
