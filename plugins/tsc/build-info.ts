import { resolve } from 'node:path';
import type ts from 'typescript';
import type { CompileResult } from '../../compiler/types.js';

/** A method that tsc has and does not declare. */
interface Internals {
  emitBuildInfo(writeFile?: ts.WriteFileCallback): ts.EmitResult;
}

/**
 * `tsc -b` skips a project whose own files and whose references' declarations have not changed, and would so miss a
 * change in the body of a helper that was inlined from outside. Such a project is marked as still to be checked. That
 * makes tsc open it on every build, and it still emits only what has changed.
 */
export function keepBuildPending(program: ts.Program, results: CompileResult[], host: ts.CompilerHost): void {
  const own = new Set(program.getRootFileNames().map((file) => resolve(file)));
  if (results.every(({ dependencies }) => dependencies.every((file) => own.has(file)))) return;
  const internals = program as ts.Program & Internals;
  const emitBuildInfo = internals.emitBuildInfo;
  internals.emitBuildInfo = (writeFile = host.writeFile.bind(host)) =>
    emitBuildInfo((fileName, text, ...rest) =>
      writeFile(fileName, JSON.stringify({ ...JSON.parse(text), checkPending: true }), ...rest),
    );
}
