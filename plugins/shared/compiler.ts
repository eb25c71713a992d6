/** Compiles for a plugin. The compiler is loaded when the first tagged file turns up, and not before. */
import { createRequire } from 'node:module';
import type { CompileOptions, CompileResult } from '../../compiler/types.js';
import { diagnosticOf } from '../files/fault.js';
import { fileVersion, readSource } from '../files/source.js';

type Compiler = typeof import('../../compiler/index.js');

/** `source` is the text that the host has read from `options.fileName`. */
export type CachedCompile = (source: string, options: CompileOptions & { fileName: string }) => CompileResult;

/** A compiler that answers from memory for as long as a file, its options and its inlined helpers stay the same. */
export function cachedCompiler(): CachedCompile {
  const cache = new Map<string, { key: string; result: CompileResult }>();
  return (source, options) => {
    const keyOf = ({ dependencies }: CompileResult): string =>
      JSON.stringify([source, options, dependencies.map(fileVersion)]);
    const known = cache.get(options.fileName);
    if (known && known.key === keyOf(known.result)) return known.result;
    try {
      // Hosts put this character in place of invalid bytes, without a word.
      if (source.includes('\uFFFD') && fileVersion(options.fileName)) readSource(options.fileName);
    } catch (error) {
      return { diagnostics: [diagnosticOf(error)], report: [], dependencies: [] };
    }
    // Not `import()`: tsc cannot wait for a promise.
    const { compile } = createRequire(import.meta.url)('../../compiler/index.js') as Compiler;
    const result = compile(source, options);
    // A failure may be mended by a file that does not exist yet.
    if (result.code !== undefined) cache.set(options.fileName, { key: keyOf(result), result });
    return result;
  };
}
