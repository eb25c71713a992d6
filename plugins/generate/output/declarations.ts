/** Declarations come from the source: compiling keeps every signature. */
import { Project, ts } from 'ts-morph';
import { fileVersion } from '../../files/source.js';
import { resolveOption, type Tsconfig } from '../../shared/tsconfig.js';
import { FileFault } from '../../files/fault.js';
import { compilerOptions } from '../../shared/transpile.js';

/** The parsed libraries and imports serve the next file too, for as long as none of them changes. */
let last: { key: string; project: Project; versions: Map<string, string> } | undefined;

function inferDeclarations(source: string, file: string, options: ts.CompilerOptions): string {
  const key = JSON.stringify(options);
  if (last?.key !== key || [...last.versions].some(([path, version]) => fileVersion(path) !== version)) {
    last = { key, project: new Project({ compilerOptions: options }), versions: new Map() };
  }
  const { project, versions } = last;
  const known = project.getSourceFile(file);
  const sourceFile =
    known?.getFullText() === source ? known : project.createSourceFile(file, source, { overwrite: true });
  const result = project.emitToMemory({ targetSourceFile: sourceFile, emitOnlyDtsFiles: true });
  for (const { fileName } of project.getProgram().compilerObject.getSourceFiles()) {
    if (!versions.has(fileName)) versions.set(fileName, fileVersion(fileName));
  }
  const [output] = result.getFiles();
  if (output) return output.text;
  const fault = result.getDiagnostics()[0]?.compilerObject;
  const message = `cannot make declarations: ${ts.flattenDiagnosticMessageText(fault?.messageText, ' ')}`;
  const cure = 'Annotate the type, or give --no-declaration.';
  throw new FileFault('syntax', file, message, cure, source.slice(0, fault?.start ?? 0));
}

export function declarationsOf(source: string, file: string, tsconfig: Tsconfig | undefined): string {
  const options: ts.CompilerOptions = {
    ...compilerOptions(tsconfig),
    ...resolveOption(tsconfig),
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    declaration: true,
    noCheck: true,
  };
  // Where every export is annotated, no type need be inferred and no other file read.
  const quick = ts.transpileDeclaration(source, { fileName: file, compilerOptions: options });
  if (!quick.diagnostics?.some((diagnostic) => diagnostic.file)) return quick.outputText;
  return inferDeclarations(source, file, { ...options, isolatedDeclarations: false, configFilePath: tsconfig?.path });
}
