/** Parses a source with what it imports, and answers questions about names and types. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ts } from 'ts-morph';
import { Fault } from '../diagnostics/catalogue.js';
import { markedSource } from '../marker.js';
import { readSource } from '../../plugins/files/source.js';
import type { CompileOptions } from '../types.js';
import { GLOBALS_FILE, LIBRARY, PACKAGE_FILES } from './library.js';
import { placeIn } from './syntax.js';

/** The package ships the tagged sources of its library, so that calls to it can be inlined. */
const GEOMETRY = fileURLToPath(new URL('geometry/', packageRoot()));
const SHIPPED = new Map([
  ['expcomp/geometry', `${GEOMETRY}index.ts`],
  ['expcomp/robust-predicates', `${GEOMETRY}robust-predicates.ts`],
]);

function packageRoot(): URL {
  const parent = new URL('../../', import.meta.url);
  return existsSync(new URL('package.json', parent)) ? parent : new URL('../', parent);
}

const MOST_CACHED = 2000;
const parsed = new Map<string, ts.SourceFile>();

function parseImported(fileName: string): ts.SourceFile | undefined {
  const text = LIBRARY.get(fileName) ?? readText(fileName);
  if (text === undefined) return undefined;
  if (parsed.get(fileName)?.text !== text) {
    if (parsed.size >= MOST_CACHED) parsed.clear();
    parsed.set(fileName, parse(fileName, text));
  }
  return parsed.get(fileName);
}

export function parse(fileName: string, text: string): ts.SourceFile {
  return ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
}

function readText(fileName: string): string | undefined {
  try {
    return readSource(fileName);
  } catch {
    return undefined;
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const FILES: ts.ModuleResolutionHost = {
  fileExists: isFile,
  readFile: readText,
  realpath: (path) => realpathSync(path),
};

export class Source {
  readonly checker: ts.TypeChecker;
  /** The other files from which something was taken. */
  readonly dependencies = new Set<string>();
  /** Every file that holds code: this one, and those that it imports. */
  readonly files: readonly ts.SourceFile[];
  readonly #program: ts.Program;
  /** For each file, the files that it exports from. */
  readonly #relays = new Map<string, string[]>();

  constructor(
    readonly file: ts.SourceFile,
    paths: CompileOptions['resolve'],
  ) {
    const options: ts.CompilerOptions = {
      ...paths,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      jsx: ts.JsxEmit.Preserve,
      strict: true,
      allowJs: true,
      noLib: true,
      types: [],
    };
    this.#program = ts.createProgram([GLOBALS_FILE, file.fileName], options, {
      ...FILES,
      getSourceFile: (name) => (name === file.fileName ? file : parseImported(name)),
      resolveModuleNameLiterals: (specifiers, from) =>
        specifiers.map((specifier) => this.#resolve(specifier, from, options)),
      getDefaultLibFileName: () => GLOBALS_FILE,
      getCurrentDirectory: () => '/',
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      writeFile: () => {},
    });
    this.files = this.#program.getSourceFiles().filter((each) => !each.isDeclarationFile);
    this.checkSyntax(file);
    this.checker = this.#program.getTypeChecker();
  }

  checkSyntax(file: ts.SourceFile): void {
    const [error] = this.#program.getSyntacticDiagnostics(file);
    if (!error) return;
    const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
    throw new Fault(placeIn(file, error.start, error.start + error.length), 'syntax', [message]);
  }

  /** The symbol that a name refers to in its own file: for an import, the import. */
  localSymbol(node: ts.Node): ts.Symbol | undefined {
    const { parent } = node;
    const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === node;
    return isShorthand
      ? this.checker.getShorthandAssignmentValueSymbol(parent)
      : this.checker.getSymbolAtLocation(node);
  }

  /** Follows imports and exports to the declaration, and notes the files on the way. */
  target(symbol: ts.Symbol): ts.Symbol {
    const isAlias = (symbol.flags & ts.SymbolFlags.Alias) !== 0;
    const target = this.checker.getExportSymbolOfSymbol(isAlias ? this.checker.getAliasedSymbol(symbol) : symbol);
    for (const declaration of target.declarations ?? []) this.dependOn(declaration);
    return target.declarations?.length ? target : symbol;
  }

  dependOn(node: ts.Node): void {
    const file = node.getSourceFile();
    if (file === this.file || LIBRARY.has(file.fileName) || this.dependencies.has(file.fileName)) return;
    this.dependencies.add(file.fileName);
    // A file that passes this one on could pass on another instead.
    for (const [relay, targets] of this.#relays) {
      const relayFile = targets.includes(file.fileName) && this.#program.getSourceFile(relay);
      if (relayFile) this.dependOn(relayFile);
    }
    this.checkSyntax(file);
  }

  #resolve(
    specifier: ts.StringLiteralLike,
    from: string,
    options: ts.CompilerOptions,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    const known = PACKAGE_FILES.get(specifier.text) ?? SHIPPED.get(specifier.text);
    const found = known ?? ts.resolveModuleName(specifier.text, from, options, FILES).resolvedModule?.resolvedFileName;
    if (found === undefined) return { resolvedModule: undefined };
    const resolvedFileName = known ? normalized(known) : originalOf(found);
    if (specifier.parent && ts.isExportDeclaration(specifier.parent)) {
      this.#relays.set(from, [...(this.#relays.get(from) ?? []), resolvedFileName]);
    }
    const extension = /(\.d)?\.[^./]+$/.exec(resolvedFileName)?.[0] ?? '.ts';
    return { resolvedModule: { resolvedFileName, extension, isExternalLibraryImport: false } };
  }
}

/** A generated file stands for the source that its marker names, where that is at hand. */
function originalOf(fileName: string): string {
  const implementation = fileName.replace(/\.d\.([cm]?)ts$/, '.$1js');
  const named = markedSource(readText(implementation) ?? '');
  const original = named === undefined ? undefined : normalized(resolve(dirname(fileName), named));
  return original !== undefined && isFile(original) ? original : fileName;
}

/** TypeScript writes every path with forward slashes. */
export function normalized(path: string): string {
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}
