import type { CompileOptions } from '../../compiler/types.js';
import { plainError } from '../files/fault.js';

/** The options of `compile` that every front end passes through. */
export type CodeOptions = Pick<CompileOptions, 'optimize' | 'unchecked' | 'stats'>;

export interface PluginOptions extends CodeOptions {
  /** The paths to search for directives, absolute or from the root of the project. Default: every source file. */
  include?: RegExp;
  /** The paths to pass over. Default: those in `node_modules`. */
  exclude?: RegExp;
}

/** Picks the code options from settings that no type checker has seen, such as those in a tsconfig. */
export function codeOptions({ optimize, unchecked, stats }: CodeOptions): CodeOptions {
  if (optimize !== undefined && optimize !== 'speed' && optimize !== 'size') {
    throw plainError(
      `expcomp: the option "optimize" must be "speed" or "size", not ${JSON.stringify(optimize)}`,
      TypeError,
    );
  }
  for (const [name, value] of Object.entries({ unchecked, stats })) {
    if (value !== undefined && typeof value !== 'boolean') {
      throw plainError(`expcomp: the option "${name}" must be true or false, not ${JSON.stringify(value)}`, TypeError);
    }
  }
  return { optimize, unchecked, stats };
}
