import { ts } from 'ts-morph';
import { FileFault } from '../../files/fault.js';
import type { Tsconfig } from '../../shared/tsconfig.js';
import type { Job } from '../plan.js';
import { hasJsx } from '../../files/paths.js';
import type { Draft } from './draft.js';
import { compilerOptions } from './syntax.js';

function jsxMode(output: string, wanted: ts.JsxEmit | undefined): ts.JsxEmit {
  if (hasJsx(output)) return ts.JsxEmit.Preserve;
  // Never the development form, which would put the absolute path of the source into the output.
  return wanted === ts.JsxEmit.React ? wanted : ts.JsxEmit.ReactJSX;
}

/** Turns the draft into JavaScript as tsc would, file by file. */
export function transpile(draft: Draft, job: Job, commonJs: boolean, tsconfig: Tsconfig | undefined): void {
  const options = compilerOptions(tsconfig);
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(draft.code, {
    // The format is settled, so the extension must not speak for one.
    fileName: job.source.replace(/\.[cm]([jt]s)$/, '.$1'),
    reportDiagnostics: true,
    compilerOptions: {
      ...options,
      // Exact code needs bigint, and a lower target would turn its `**` into `Math.pow`.
      target: Math.max(options.target!, ts.ScriptTarget.ES2020),
      module: commonJs ? ts.ModuleKind.CommonJS : ts.ModuleKind.Preserve,
      verbatimModuleSyntax: !commonJs && options.verbatimModuleSyntax,
      jsx: jsxMode(job.output, options.jsx),
      importHelpers: false,
      sourceMap: true,
    },
  });
  // Those with no file are about options, which are tsc's to judge.
  const fault = diagnostics?.find((diagnostic) => diagnostic.file);
  if (fault) {
    const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ');
    throw new FileFault('syntax', job.source, message, 'Mend the syntax.', draft.code.slice(0, fault.start));
  }
  draft.replace(outputText.replace(/\/\/# sourceMappingURL=.*$/, ''), sourceMapText!);
}
