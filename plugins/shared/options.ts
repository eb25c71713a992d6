import type { CompileOptions } from '../../compiler/types.js';

/** The options of `compile` that every front end passes through. */
export type CodeOptions = Pick<CompileOptions, 'optimize' | 'unchecked' | 'stats'>;

export interface PluginOptions extends CodeOptions {
  /** The paths to search for directives. Default: every JavaScript and TypeScript file. */
  include?: RegExp;
  /** The paths to pass over. Default: those in `node_modules`. */
  exclude?: RegExp;
}

/** Picks the code options from settings that no type checker has seen, such as those in a tsconfig. */
export function codeOptions({ optimize, unchecked, stats }: CodeOptions): CodeOptions {
  if (optimize !== undefined && optimize !== 'speed' && optimize !== 'size') {
    throw new TypeError(`expcomp: the option "optimize" must be "speed" or "size", not ${JSON.stringify(optimize)}`);
  }
  for (const [name, value] of Object.entries({ unchecked, stats })) {
    if (value !== undefined && typeof value !== 'boolean') {
      throw new TypeError(`expcomp: the option "${name}" must be true or false, not ${JSON.stringify(value)}`);
    }
  }
  return { optimize, unchecked, stats };
}
