import { failure } from '../shared/compiler.js';
import { readSource } from './source.js';
import { resolveOption, tsconfigFor } from '../shared/tsconfig.js';
import type { CompileOptions, CompileResult } from '../../compiler/types.js';

/** Reads a file and compiles it with the aliases of its tsconfig. A file that cannot be read gives a diagnostic. */
export async function compileFile(fileName: string, options: CompileOptions = {}): Promise<CompileResult> {
  try {
    const source = readSource(fileName);
    const { compile } = await import('../../compiler/index.js');
    return compile(source, { fileName, resolve: resolveOption(tsconfigFor(fileName)), ...options });
  } catch (error) {
    return failure(error, fileName);
  }
}
