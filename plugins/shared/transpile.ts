/** Makes JavaScript as tsc would, file by file. */
import { dirname } from 'node:path';
import { ts } from 'ts-morph';
import { FileFault } from '../files/fault.js';
import type { Tsconfig } from './tsconfig.js';

export interface TranspileOptions {
  file: string;
  tsconfig: Tsconfig | undefined;
  commonJs?: boolean;
  keepsJsx?: boolean;
  /** Import helpers from tslib, and not write them out. */
  importHelpers?: boolean;
}

/** The options of a tsconfig, less those that say which files to write and where. */
export function compilerOptions(tsconfig: Tsconfig | undefined): ts.CompilerOptions {
  const json = tsconfig?.config.compilerOptions ?? {};
  const { options } = ts.convertCompilerOptionsFromJson(json, dirname(tsconfig?.path ?? '.'));
  const placing =
    /^(?:out|noEmit|emitDeclarationOnly|emitBOM|declaration|inlineSource|sourceRoot|mapRoot|rootDir$|composite|incremental|tsBuildInfo|rewriteRelative)/;
  const kept = Object.entries(options).filter(([name]) => !placing.test(name));
  return { target: ts.ScriptTarget.ES2022, ...Object.fromEntries(kept), newLine: ts.NewLineKind.LineFeed };
}

function jsxMode(keepsJsx: boolean | undefined, wanted: ts.JsxEmit | undefined): ts.JsxEmit {
  if (keepsJsx) return ts.JsxEmit.Preserve;
  // Never the development form, which would put the absolute path of the source into the output.
  return wanted === ts.JsxEmit.React ? wanted : ts.JsxEmit.ReactJSX;
}

/** The map is JSON. Throws a `FileFault`. */
export function transpile(source: string, settings: TranspileOptions): { code: string; map: string } {
  const { file, tsconfig, commonJs, keepsJsx, importHelpers = false } = settings;
  const options = compilerOptions(tsconfig);
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    // The format is settled, so the extension must not speak for one.
    fileName: file.replace(/\.[cm]([jt]s)$/, '.$1'),
    reportDiagnostics: true,
    compilerOptions: {
      ...options,
      // Exact code needs an engine with bigint, and a lower target would turn a user's `**` on one into `Math.pow`.
      target: Math.max(options.target!, ts.ScriptTarget.ES2020),
      module: commonJs ? ts.ModuleKind.CommonJS : ts.ModuleKind.Preserve,
      verbatimModuleSyntax: !commonJs && options.verbatimModuleSyntax,
      jsx: jsxMode(keepsJsx, options.jsx),
      importHelpers,
      sourceMap: true,
    },
  });
  // Those with no file are about options, which are tsc's to judge.
  const fault = diagnostics?.find((diagnostic) => diagnostic.file);
  if (fault) {
    const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ');
    throw new FileFault('syntax', file, message, 'Mend the syntax.', source.slice(0, fault.start));
  }
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ''), map: sourceMapText! };
}

/** Whether two texts of JavaScript differ only in comments and layout. */
export function isSameProgram(first: string, second: string): boolean {
  const tokens = (text: string): string => {
    const file = ts.createSourceFile('input.jsx', text, ts.ScriptTarget.Latest);
    const found: (string | number)[] = [];
    const visit = (node: ts.Node): void => {
      if (ts.isJSDoc(node)) return;
      const children = node.getChildren(file);
      found.push(ts.isStringLiteral(node) ? `"${node.text}` : children.length > 0 ? node.kind : node.getText(file));
      children.forEach(visit);
    };
    file.statements.forEach(visit);
    return JSON.stringify(found);
  };
  return tokens(first) === tokens(second);
}
