/** What the plugins for bundlers have in common: choosing files, compiling them and reporting. */
import { readFileSync } from 'node:fs';
import { formatDiagnostic } from '../../compiler/diagnostics/format.js';
import { DIRECTIVE_HINT, mayHoldDirective } from '../../compiler/marker.js';
import type { CompileOptions, SourceMap } from '../../compiler/types.js';
import { cachedCompiler } from './compiler.js';
import { type CodeOptions, codeOptions, type PluginOptions } from './options.js';
import { SOURCE_FILE } from '../files/source.js';
import { resolveOption, tsconfigFor } from './tsconfig.js';

interface Context {
  addWatchFile(file: string): void;
  error(error: { message: string; id: string; loc: { file: string; line: number; column: number } }): void;
}

/** Vite and Rollup test this themselves, which is cheaper than calling a hook. */
export const HOOK_FILTER = { code: DIRECTIVE_HINT };

export class Transformer {
  /** By tagged file, the other files that its code was made from. */
  readonly dependencies = new Map<string, string[]>();
  private readonly compile = cachedCompiler();
  private readonly code: CodeOptions;

  constructor(private readonly options: PluginOptions = {}) {
    this.code = codeOptions(options);
    for (const name of ['include', 'exclude'] as const) {
      if (options[name] !== undefined && !(options[name] instanceof RegExp)) {
        throw new TypeError(`expcomp: the option "${name}" must be a regular expression`);
      }
    }
  }

  /** The file behind a module id, if the options select it. */
  fileOf(id: string): string | undefined {
    const [file, query = ''] = id.split('?');
    if (
      !SOURCE_FILE.test(file) ||
      file.startsWith('\0') ||
      /(?:^|&)(?:raw|url|worker|sharedworker)(?:&|$)/.test(query)
    ) {
      return undefined;
    }
    const { include, exclude = /\/node_modules\// } = this.options;
    const path = file.replaceAll('\\', '/');
    return (!include || path.search(include) >= 0) && path.search(exclude) < 0 ? file : undefined;
  }

  /** The text of a module on disk, if it is selected and may hold a directive. */
  readTagged(id: string): string | undefined {
    const file = this.fileOf(id);
    if (file === undefined) return undefined;
    try {
      const source = readFileSync(file, 'utf8');
      return mayHoldDirective(source) ? source : undefined;
    } catch {
      // It is virtual, or the bundler will say what is wrong with it.
      return undefined;
    }
  }

  /** Gives nothing for a module that stays as it is. */
  transform(
    context: Context,
    source: string,
    id: string,
    language?: CompileOptions['language'],
  ): { code: string; map?: SourceMap } | undefined {
    const fileName = mayHoldDirective(source) ? this.fileOf(id) : undefined;
    if (fileName === undefined) return undefined;
    const tsconfig = tsconfigFor(fileName);
    const options = { ...this.code, fileName, language, resolve: resolveOption(tsconfig) };
    const { code, map, diagnostics, dependencies } = this.compile(source, options);
    this.dependencies.set(fileName, dependencies);
    for (const file of dependencies) context.addWatchFile(file);
    if (code !== undefined) return code === source ? undefined : { code, map: map && { ...map, sources: [fileName] } };

    const [{ file, line, column }] = diagnostics;
    const message = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n');
    context.error({ message, id: fileName, loc: { file, line, column: column - 1 } });
    // esbuild and webpack go on after an error, and may write a bundle. It must not hold the inexact code.
    return { code: `throw new Error(${JSON.stringify(`expcomp could not compile this module:\n${message}`)});\n` };
  }
}
