/**
 * The program transformer for ts-patch. The program stays the user's own, so its type errors and its declarations are
 * those of the code as written. Only the JavaScript that it writes for a tagged file is exchanged.
 */
import { createHash } from 'node:crypto';
import type ts from 'typescript';
import { mayHoldDirective } from '../compiler/marker.js';
import type { CompileOptions, CompileResult, Diagnostic } from '../compiler/types.js';
import { plainError } from './files/fault.js';
import { cachedCompiler } from './shared/compiler.js';
import { type CodeOptions, codeOptions } from './shared/options.js';
import { keepBuildPending } from './tsc/build-info.js';
import { exchangeJavaScript } from './tsc/emit.js';

type TypeScript = typeof ts;

const compile = cachedCompiler();

function resolveOption({ baseUrl, paths, pathsBasePath }: ts.CompilerOptions): CompileOptions['resolve'] {
  const base = baseUrl ?? (pathsBasePath as string | undefined);
  return base === undefined ? undefined : { baseUrl: base, paths };
}

/** `incremental` and `--watch` emit a file again when its version changes, so that must cover the inlined helpers. */
function extendVersion(file: ts.SourceFile & { version?: string }, { code = '' }: CompileResult): void {
  if (file.version === undefined) return;
  file.version = `${file.version.split('+expcomp')[0]}+expcomp${createHash('sha256').update(code).digest('hex')}`;
}

function toTypeScript(diagnostic: Diagnostic, program: ts.Program, api: TypeScript): ts.DiagnosticWithLocation {
  const { code, message, cure, line, column, length, call } = diagnostic;
  const caller = call ? `\n  ${call.name} reaches it from ${call.file}:${call.line}:${call.column}.` : '';
  const file =
    program.getSourceFile(diagnostic.file) ??
    api.createSourceFile(diagnostic.file, api.sys.readFile(diagnostic.file) ?? '', api.ScriptTarget.Latest);
  return {
    file,
    // Offsets would be off in a helper file whose line ends the compiler has normalised.
    start: Math.min((file.getLineStarts()[line - 1] ?? 0) + column - 1, file.text.length),
    length,
    category: api.DiagnosticCategory.Error,
    code: 700000 + Number(code.replace(/\D/g, '')),
    source: 'expcomp',
    messageText: `${code}: ${message}${caller}\n  ${cure}`,
  };
}

/** tsc fails a build for a diagnostic of any category, so warnings are printed in its format, and not listed. */
function printWarnings(results: CompileResult[], program: ts.Program, api: TypeScript): void {
  const warnings = results
    .flatMap((result) => result.warnings)
    .map((warning) => ({ ...toTypeScript(warning, program, api), category: api.DiagnosticCategory.Warning }));
  if (warnings.length === 0) return;
  const isPretty = program.getCompilerOptions().pretty ?? (api.sys.writeOutputIsTTY?.() && !process.env.NO_COLOR);
  const text = (isPretty ? api.formatDiagnosticsWithColorAndContext : api.formatDiagnostics)(
    api.sortAndDeduplicateDiagnostics(warnings),
    {
      getCurrentDirectory: () => program.getCurrentDirectory(),
      getCanonicalFileName: (name) => name,
      getNewLine: () => api.sys.newLine,
    },
  );
  api.sys.write(text);
}

export default function transformProgram(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  config: CodeOptions,
  extras: { ts: TypeScript },
): ts.Program {
  if (extras?.ts === undefined) {
    throw plainError('expcomp: write { "transform": "expcomp/ts-patch", "transformProgram": true } in the tsconfig');
  }
  const api = extras.ts;
  const options = { ...codeOptions(config), preserveLines: true, resolve: resolveOption(program.getCompilerOptions()) };
  const results = new Map<string, CompileResult>();
  for (const file of program.getSourceFiles()) {
    if (file.isDeclarationFile || file.fileName.endsWith('.json') || !mayHoldDirective(file.text)) continue;
    if (program.isSourceFileFromExternalLibrary(file)) continue;
    const result = compile(file.text, { ...options, fileName: api.sys.resolvePath(file.fileName) });
    if (result.code === file.text) continue;
    results.set(file.fileName, result);
    extendVersion(file, result);
  }
  if (results.size === 0) return program;
  printWarnings([...results.values()], program, api);

  // Ours go with the syntactic diagnostics, which `incremental` never takes from its cache.
  const syntactic = program.getSyntacticDiagnostics;
  program.getSyntacticDiagnostics = (only, token) => [
    ...syntactic(only, token),
    ...[...results]
      .filter(
        ([name]) => (only?.fileName ?? name) === name && syntactic(program.getSourceFile(name), token).length === 0,
      )
      .flatMap(([, { diagnostics }]) => diagnostics.map((diagnostic) => toTypeScript(diagnostic, program, api))),
  ];
  const writer = host ?? api.createCompilerHost(program.getCompilerOptions());
  exchangeJavaScript(program, results, writer, api);
  keepBuildPending(program, [...results.values()], writer);
  return program;
}
