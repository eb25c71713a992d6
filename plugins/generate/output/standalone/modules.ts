/** Loads a file together with the modules of this package that it imports, so that names can be resolved. */
import { createRequire } from 'node:module';
import { posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ts } from 'ts-morph';
import { compile } from '../../../../compiler/index.js';
import { isDeclaration, isTypeScript } from '../../../files/paths.js';
import { readSource } from '../../../files/source.js';

const PACKAGE = fileURLToPath(new URL('../../../../../', import.meta.url)).replaceAll(sep, '/');

const ENTRIES = new Map([
  ['expcomp/runtime', 'runtime/index'],
  ['expcomp/geometry', 'geometry/index'],
  ['expcomp/robust-predicates', 'geometry/robust-predicates'],
]);

export const isInlinable = (specifier: string): boolean => ENTRIES.has(specifier);

const parse = (name: string, text: string): ts.SourceFile =>
  ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

/** The runtime's one dependency. It is inlined too, unless the file imports it and so has its own. */
const BIG = '/big';

function bigText(extension: string): string {
  const read = (path: string): string => readSource(createRequire(import.meta.url).resolve(path));
  const [code, types] = [read('big.js/big.mjs'), read('@types/big.js/index.d.ts')];
  if (extension === '.ts') return code + types.replace(/^(?:export|declare const) .*/gm, '');
  return extension === '.js' ? code : types;
}

/** The copyright line that must go with inlined code that is not ours. */
export function noticeOf({ fileName }: ts.SourceFile): string[] {
  return fileName.startsWith(`${BIG}.`) ? [/^\/\*[^]*?\*\//.exec(bigText('.js'))![0]] : [];
}

const modules = new Map<string, ts.SourceFile>();

function ownModule(fileName: string): ts.SourceFile {
  const read = (): string =>
    fileName.startsWith(`${BIG}.`) ? bigText(fileName.slice(BIG.length)) : readSource(fileName);
  if (!modules.has(fileName)) modules.set(fileName, parse(fileName, read()));
  return modules.get(fileName)!;
}

/** Sources of the library are loaded as they stand, and compiled once they prove to be needed. False if none was. */
export function compileTagged(needed: Set<ts.SourceFile>): boolean {
  const sources = [...needed].filter(({ fileName }) => fileName.startsWith(`${PACKAGE}geometry/`));
  const changed = sources.filter(({ fileName, text }) => {
    const code = compile(text, { fileName }).code!;
    if (code !== text) modules.set(fileName, parse(fileName, code));
    return code !== text;
  });
  return changed.length > 0;
}

/** `name` gives the language of the code, and our modules are taken in the same one: source, built or declared. */
export function loadProgram(code: string, name: string): { program: ts.Program; entry: ts.SourceFile } {
  const extension = isDeclaration(name) ? '.d.ts' : isTypeScript(name) ? '.ts' : '.js';
  const root = extension === '.ts' ? PACKAGE : `${PACKAGE}dist/`;
  const entry = parse(`/entry${extension}${name.endsWith('x') ? 'x' : ''}`, code);

  function resolve(specifier: string, from: string): string | undefined {
    if (isInlinable(specifier)) return root + ENTRIES.get(specifier);
    if (specifier === 'big.js') return /['"]big\.js['"]/.test(code) ? undefined : BIG;
    if (from === entry.fileName || !specifier.startsWith('.')) return undefined;
    return posix.join(posix.dirname(from), specifier.replace(/\.js$/, ''));
  }

  const host: ts.CompilerHost = {
    getSourceFile: (fileName) => (fileName === entry.fileName ? entry : ownModule(fileName)),
    resolveModuleNameLiterals: (literals, from) =>
      literals.map(({ text }) => {
        const path = resolve(text, from);
        return { resolvedModule: path === undefined ? undefined : { resolvedFileName: path + extension, extension } };
      }),
    fileExists: () => false,
    readFile: () => undefined,
    writeFile: () => undefined,
    getDefaultLibFileName: () => 'lib.d.ts',
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (fileName) => fileName,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
  };
  const options = { noLib: true, allowJs: true, types: [], module: ts.ModuleKind.Preserve, jsx: ts.JsxEmit.Preserve };
  // The references of the user's file lead to files that are none of our business.
  entry.referencedFiles = entry.typeReferenceDirectives = [];
  return { program: ts.createProgram([entry.fileName], options, host), entry };
}
