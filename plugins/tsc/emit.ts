/** Makes a program write the JavaScript of the compiled files in place of that of the tagged ones. */
import { basename } from 'node:path';
import remapping from '@jridgewell/remapping';
import type ts from 'typescript';
import type { CompileResult, SourceMap } from '../../compiler/types.js';

type TypeScript = typeof ts;
/** By the name of the tagged file. */
type Results = Map<string, CompileResult>;

/** The same program with compiled text in the tagged files. It shares all others, and is only emitted. */
function compiledProgram(program: ts.Program, results: Results, api: TypeScript): ts.Program {
  const options = { ...program.getCompilerOptions(), plugins: [], noCheck: true, noEmitOnError: false };
  const host = api.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getCurrentDirectory = () => program.getCurrentDirectory();
  host.getSourceFile = (fileName, language, ...rest) => {
    const file = program.getSourceFile(fileName);
    const code = file && results.get(file.fileName)?.code;
    if (code !== undefined) return api.createSourceFile(fileName, code, language);
    return file?.fileName === fileName ? file : read(fileName, language, ...rest);
  };
  const rootNames = program.getRootFileNames();
  return api.createProgram({ rootNames, options, host, projectReferences: program.getProjectReferences() });
}

/** tsc's map leads to the compiled text, and ours from there to the user's. */
function remap(text: string, results: Results, files: readonly ts.SourceFile[]): string {
  const map = JSON.parse(text) as SourceMap & { sourceRoot?: string };
  const { names, mappings, sources, sourcesContent } = remapping({ ...map, sourceRoot: '' }, (name, context) => {
    const file = context.depth === 1 ? files.find(({ fileName }) => basename(fileName) === basename(name)) : undefined;
    const inner = file && results.get(file.fileName)?.map;
    return inner && { ...inner, sources: [basename(name)] };
  });
  return JSON.stringify({ ...map, names, mappings, sources, sourcesContent: map.sourcesContent && sourcesContent });
}

function withOurMap(fileName: string, text: string, toOurs: (map: string) => string): string {
  if (fileName.endsWith('.map')) return toOurs(text);
  return text.replace(/(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+$/, (inline) =>
    Buffer.from(toOurs(Buffer.from(inline, 'base64').toString())).toString('base64'),
  );
}

export function exchangeJavaScript(
  program: ts.Program,
  results: Results,
  host: ts.CompilerHost,
  api: TypeScript,
): void {
  const emit = program.emit;
  let compiled: ts.Program | undefined;

  program.emit = (target, writeFile, token, onlyDeclarations, transformers, ...rest) => {
    const write = writeFile ?? host.writeFile.bind(host);
    const texts = new Map<string, string>();
    const exchange: ts.WriteFileCallback = (fileName, text, bom, onError, files = [], data) => {
      const tagged = /\.[cm]?jsx?(?:\.map)?$/.test(fileName) ? files.filter((file) => results.has(file.fileName)) : [];
      if (tagged.length === 0) return write(fileName, text, bom, onError, files, data);
      // tsc emits in spite of errors. The last good output is better than an inexact one.
      if (tagged.some((file) => results.get(file.fileName)?.code === undefined)) return;
      if (!texts.has(fileName)) {
        compiled ??= compiledProgram(program, results, api);
        const keep: ts.WriteFileCallback = (name, content) => void texts.set(name, content);
        compiled.emit(compiled.getSourceFile(tagged[0].fileName), keep, token, false, transformers);
      }
      const exact = withOurMap(fileName, texts.get(fileName)!, (map) => remap(map, results, tagged));
      write(fileName, exact, bom, onError, files, data);
    };
    return emit(target, exchange, token, onlyDeclarations, transformers, ...rest);
  };
}
