/** Compiles what `import` loads. These steps serve the hooks of both kinds that Node has. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isTypeScript } from '../files/paths.js';
import { withInlineMap } from '../shared/output.js';
import { countTags, type Host, isCompiled } from '../shared/transformer.js';
import { compileSource, isModule, javaScriptOf, transformer } from './sources.js';

export interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
  shortCircuit?: boolean;
}

const fileOf = (url: string): string | undefined => (url.startsWith('file:') ? fileURLToPath(url) : undefined);

/** Takes what the next loader has given. */
export function afterLoad(host: Host, url: string, loaded: Loaded): Loaded {
  const file = fileOf(url);
  // With no source, the file goes to `require`.
  if (file === undefined || loaded.source == null || /^(?:json|text|bytes|wasm|addon)$/.test(loaded.format ?? '')) {
    return loaded;
  }
  const original = transformer.files.readTagged(file);
  if (original === undefined) return loaded;
  const source = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  if (isCompiled(source)) return loaded;
  const hasTags =
    countTags(source) >= countTags(original) &&
    (source.length === original.length || !/\n\/\/# sourceMappingURL=/.test(source));
  const output = compileSource(host, hasTags ? source : original, file);
  if (!output) return loaded;
  // A loader behind this one, such as tsx, has made JavaScript with no comments. The tsconfig stands in for it.
  const code = hasTags ? withInlineMap(output) : javaScriptOf(host, output, file, loaded.format === 'commonjs');
  return { ...loaded, source: code };
}

/** Loads the TypeScript that nothing else could. Any other error goes on its way. */
export function afterRefusal(host: Host, url: string, error: unknown): Loaded {
  const file = fileOf(url);
  const isUnknown = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
  if (!isUnknown || file === undefined || !isTypeScript(file)) throw error;
  const source = readFileSync(file, 'utf8');
  if (!isModule(file, source)) return { format: 'commonjs', shortCircuit: true };
  const output = (transformer.files.has(file) && compileSource(host, source, file)) || { code: source };
  return { format: 'module', source: javaScriptOf(host, output, file, false), shortCircuit: true };
}
