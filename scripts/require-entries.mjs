// Writes the `require` side of each export of the package. The runtime and the libraries become real CommonJS, which
// loads anywhere. The compiler and the plugins run only in build tools, so their entries hand on the ES module.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const FOLDER = 'dist/require';
const IGNORE = '// @ts-ignore: Older settings of `module` do not let CommonJS take the types of an ES module.';

const isLibrary = (entry) => /^\.\/dist\/(?:runtime|geometry)\//.test(entry.default);
const pathOf = (entry) => `'${posix.relative(FOLDER, entry.default)}'`;

function hasDefault(entry) {
  return /^export default |\bas default\b|^export \{[^}]*\bdefault\b/m.test(readFileSync(entry.types, 'utf8'));
}

/** A plugin is its default export, however it is loaded. */
const isPlugin = (entry) => !isLibrary(entry) && hasDefault(entry);

/** Both sides share their declarations, so that a value from one has the type that the other expects. */
async function declarations(entry) {
  const module = pathOf(entry);
  if (isPlugin(entry)) {
    return `import plugin from ${module};\ndeclare const entry: typeof plugin & { default: typeof plugin };\nexport = entry;`;
  }
  if (!hasDefault(entry)) return `export * from ${module};`;
  // Beside a default, arethetypeswrong looks for the other values by name.
  const names = Object.keys(await import(pathToFileURL(entry.default)));
  return `export * from ${module};\n${IGNORE}\nexport { ${names.join(', ')} } from ${module};`;
}

function handOn(entry) {
  if (!isPlugin(entry)) return `module.exports = require(${pathOf(entry)});`;
  return `module.exports = require(${pathOf(entry)}).default;\nmodule.exports.default = module.exports;`;
}

/** The dependencies that have CommonJS of their own. */
const SHARED = ['expcomp/runtime', 'big.js'];

/** Copies any other dependency in, with its licence. */
const copyDependencies = {
  name: 'copy-dependencies',
  resolveId: (id, importer) => (importer && !id.startsWith('.') ? fileURLToPath(import.meta.resolve(id)) : null),
  load(id) {
    const folder = /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(relative('.', id).replaceAll('\\', '/'))?.[0];
    if (!folder) return null;
    return `/*! ${folder.replace('node_modules/', '')}\n\n${readFileSync(`${folder}/LICENSE`, 'utf8')}*/\n${readFileSync(id, 'utf8')}`;
  },
};

async function bundleLibraries(entries) {
  const { rollup } = await import('rollup');
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((entry) => [posix.basename(entry.require.default, '.cjs'), entry.default])),
    external: SHARED,
    plugins: [copyDependencies],
  });
  await bundle.write({
    dir: FOLDER,
    format: 'cjs',
    exports: 'named',
    esModule: true,
    generatedCode: { preset: 'es2015', symbols: false },
    entryFileNames: '[name].cjs',
    chunkFileNames: 'shared/[name].cjs',
  });
}

export async function writeRequireEntries() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.values(exports).filter((entry) => entry.require);
  mkdirSync(FOLDER, { recursive: true });
  for (const entry of entries) {
    writeFileSync(entry.require.types, `${IGNORE}\n${await declarations(entry)}\n`);
    if (!isLibrary(entry)) writeFileSync(entry.require.default, `${handOn(entry)}\n`);
  }
  await bundleLibraries(entries.filter(isLibrary));
}
