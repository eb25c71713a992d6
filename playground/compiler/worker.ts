/** The worker that compiles. It never runs the user's code. */
import { compile, type Diagnostic } from 'expcomp';
import { ts } from 'ts-morph';
import { formatReports } from '../../compiler/explain.js';
import { type Compilation, type Problem, serve } from '../messages.js';

const FILE = 'playground.ts';

function toCommonJs(text: string): string {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(text, { fileName: FILE, compilerOptions }).outputText;
}

/** A place in a source of the library is named in the message, since the editor cannot show it. */
function toProblem(severity: Problem['severity'], diagnostic: Diagnostic): Problem {
  const { file, code, message, cure, line, start, length } = diagnostic;
  if (file.endsWith(FILE)) return { severity, code, message, cure, line, start, length };
  return { severity, code, message: `${file}:${line}: ${message}`, cure, line: 1, start: 0, length: 0 };
}

serve((source: string): Compilation => {
  const { code, report, diagnostics, warnings } = compile(source, { fileName: FILE });
  const problems = [
    ...diagnostics.map((each) => toProblem('error', each)),
    ...warnings.map((each) => toProblem('warning', each)),
  ];
  if (code === undefined) return { problems };
  const cascade = formatReports(report.map((each) => ({ file: FILE, ...each })));
  return { problems, output: { code, cascade, programs: { plain: toCommonJs(source), compiled: toCommonJs(code) } } };
});
