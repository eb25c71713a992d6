/** Compiles for a plugin. The compiler is loaded when the first tagged file turns up, and not before. */
import type { CompileOptions, CompileResult } from '../../compiler/types.js';
import { diagnosticOf } from '../files/fault.js';
import { fileVersion, readSource } from '../files/source.js';
import { compiler, components } from './lazy.js';

/** `source` is the text that the host has read from `options.fileName`. It never throws. */
export type CachedCompile = (source: string, options: CompileOptions & { fileName: string }) => CompileResult;

export function failure(error: unknown, file: string): CompileResult {
  return { diagnostics: [diagnosticOf(error, file)], warnings: [], report: [], dependencies: [] };
}

const compileAny: CachedCompile = (source, options) => {
  const { fileName } = options;
  try {
    // Hosts put this character in place of invalid bytes, without a word.
    if (source.includes('\uFFFD') && fileVersion(fileName)) readSource(fileName);
    const isSvelteOrVue = /\.(?:vue|svelte)$|\.svelte\.(?:[^./\\]+\.)*[jt]s$/.test(fileName);
    return isSvelteOrVue ? components().compileComponent(source, options) : compiler().compile(source, options);
  } catch (error) {
    return failure(error, fileName);
  }
};

/** A compiler that answers from memory for as long as a file, its options and its inlined helpers stay the same. */
export function cachedCompiler(): CachedCompile {
  const cache = new Map<string, { key: string; result: CompileResult }>();
  return (source, options) => {
    const keyOf = ({ dependencies }: CompileResult): string =>
      JSON.stringify([source, options, dependencies.map(fileVersion)]);
    const known = cache.get(options.fileName);
    if (known && known.key === keyOf(known.result)) return known.result;
    const result = compileAny(source, options);
    // A failure may be mended by a file that does not exist yet.
    if (result.code !== undefined) cache.set(options.fileName, { key: keyOf(result), result });
    return result;
  };
}
