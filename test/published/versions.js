/** Loads a file of an installed package, as it is or with tags added in memory. Gives the scope of its subject. */
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SCRATCH = join(ROOT, '.cache/published');

/** The index of the line on which the function starts. */
export function lineOf(lines, { title, root, member, onReceiver }) {
  const pattern = member
    ? new RegExp(`^\\s*${onReceiver ? '' : 'static '}${member}\\(.*\\{$`)
    : new RegExp(`^(export )?(function ${root}\\(|const ${root} = )`);
  const found = lines.flatMap((line, index) => (pattern.test(line.trimEnd()) ? [index] : []));
  if (found.length !== 1) throw new Error(`${title} starts on ${found.length} lines`);
  return found[0];
}

/** The text of the one file that holds `subjects`, with a tag above each. */
export function withTags(subjects) {
  const lines = readFileSync(subjects[0].file, 'utf8').split('\n');
  const tagged = subjects.map((subject) => lineOf(lines, subject));
  return lines.map((line, index) => (tagged.includes(index) ? `// BEGIN_EXACT\n${line}` : line)).join('\n');
}

/** Throws the diagnostics of a file that does not compile. */
export async function compileTagged(subjects) {
  const { compile } = await import('expcomp');
  const result = compile(withTags(subjects), { fileName: subjects[0].file });
  if (result.code !== undefined) return result;
  throw new Error(result.diagnostics.map((d) => `${d.file}:${d.line} ${d.code} ${d.message}`).join('\n'));
}

let loaded = 0;

/**
 * A new instance of the files of `scope` and their imports, each passed through `edit(text, file)`. It is bundled, since
 * Node cannot load Leaflet's sources. A name need not be exported.
 */
export async function loadEdited(scope, edit = (text) => text) {
  const { build } = await import('esbuild');
  const names = Object.entries(scope);
  const exposing = (path) => names.flatMap(([name, file]) => (file === path ? `${name} as $${name}` : []));
  const setup = (host) =>
    host.onLoad({ filter: /\.m?js$/ }, ({ path }) => ({
      contents: `${edit(readFileSync(path, 'utf8'), path)}\nexport { ${exposing(path)} };`,
    }));
  const contents = names
    .map(([name, file]) => `export { $${name} as ${name} } from ${JSON.stringify(file)};`)
    .join('\n');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    format: 'esm',
    external: ['expcomp/*'],
    define: { window: 'globalThis' },
    logLevel: 'silent',
    tsconfigRaw: {},
    plugins: [{ name: 'edit', setup }],
  });
  const [{ text }] = outputFiles;
  const output = join(SCRATCH, `${createHash('sha1').update(text).digest('hex').slice(0, 12)}.mjs`);
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${output}.${process.pid}`, text);
  renameSync(`${output}.${process.pid}`, output);
  return import(`${pathToFileURL(output)}?${loaded++}`);
}

/** What the subjects of one file need, together. */
export const scopeOf = (subjects) => Object.assign({}, ...subjects.map(({ scope }) => scope));

export const loadOriginal = (subjects, scope = scopeOf(subjects)) => loadEdited(scope);

/** Only the tagged file is compiled. Its imports load as they are. */
export async function loadTagged(subjects, scope = scopeOf(subjects)) {
  const { code } = await compileTagged(subjects);
  return loadEdited(scope, (text, file) => (file === subjects[0].file ? code : text));
}
