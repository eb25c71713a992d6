// Writes the `require` side of each export of the package. It hands on the ES module, so both sides share one runtime,
// and it gives CommonJS projects types under every `module` setting.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

const IGNORE = '// @ts-ignore: Node can require an ES module, which older settings of `module` do not know.';

/** `export *` leaves out a default export. */
function reexports(module, declarations) {
  const hasDefault = /^export default |\bas default\b|^export \{[^}]*\bdefault\b/m.test(
    readFileSync(declarations, 'utf8'),
  );
  return `export * from ${module};${hasDefault ? `\n${IGNORE}\nexport { default } from ${module};` : ''}`;
}

export function writeRequireEntries() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const entry of Object.values(exports).filter((entry) => entry.require)) {
    const folder = posix.dirname(entry.require.default);
    const module = `'${posix.relative(folder, entry.default)}'`;
    // A plugin is its default export, however it is loaded.
    const [code, types] = entry.default.includes('/plugins/')
      ? [
          `module.exports = require(${module}).default;\nmodule.exports.default = module.exports;`,
          `import plugin from ${module};\ndeclare const entry: typeof plugin & { default: typeof plugin };\nexport = entry;`,
        ]
      : [`module.exports = require(${module});`, reexports(module, entry.types)];
    mkdirSync(folder, { recursive: true });
    writeFileSync(entry.require.default, `${code}\n`);
    writeFileSync(entry.require.types, `${IGNORE}\n${types}\n`);
  }
}
