/** Reads and parses the files that a source imports, each when it is first needed. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ts } from 'ts-morph';
import { Fault } from '../diagnostics/catalogue.js';
import { markedSource } from '../marker.js';
import type { CompileOptions } from '../types.js';
import { cached, descendants, placeIn } from './syntax.js';
import { textOfFile } from './text.js';

/** The package ships the tagged sources of its library, so that calls to it can be inlined. */
export function shippedSource(specifier: string): string | undefined {
  const name = { 'expcomp/geometry': 'index', 'expcomp/robust-predicates': 'robust-predicates' }[specifier];
  if (typeof name !== 'string') return undefined;
  const parent = new URL('../../', import.meta.url);
  const root = existsSync(new URL('package.json', parent)) ? parent : new URL('../', parent);
  return normalized(fileURLToPath(new URL(`geometry/${name}.ts`, root)));
}

export function parse(fileName: string, text: string): ts.SourceFile {
  return ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
}

export function readText(fileName: string): string | undefined {
  try {
    return textOfFile(fileName);
  } catch {
    return undefined;
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export const HOST: ts.ModuleResolutionHost = {
  fileExists: isFile,
  readFile: readText,
  realpath: (path) => realpathSync(path),
};

const MOST_CACHED = 2000;
const parsed = new Map<string, ts.SourceFile>();

export function parseImported(fileName: string, text = readText(fileName)): ts.SourceFile | undefined {
  if (text === undefined) return undefined;
  if (parsed.get(fileName)?.text !== text) {
    if (parsed.size >= MOST_CACHED) parsed.clear();
    parsed.set(fileName, parse(fileName, text));
  }
  return parsed.get(fileName);
}

export function checkSyntax(file: ts.SourceFile): void {
  const [error] = (file as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
  if (!error) return;
  const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
  throw new Fault(placeIn(file, error.start, error.start + error.length), 'syntax', [message]);
}

/** The argument of `require('…')`. */
export function requiredBy(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression) || node.expression.text !== 'require')
    return undefined;
  return node.arguments.length === 1 && ts.isStringLiteralLike(node.arguments[0]) ? node.arguments[0].text : undefined;
}

/** Every module that a file names. */
export const specifiersOf = cached((file: ts.SourceFile): string[] => {
  const declared = file.statements.flatMap((node) =>
    (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier
      ? [(node.moduleSpecifier as ts.StringLiteral).text]
      : [],
  );
  const required = file.text.includes('require')
    ? [...descendants(file)].flatMap((node) => requiredBy(node) ?? [])
    : [];
  return [...new Set([...declared, ...required])];
});

/** The folder of the installed package that holds a file; empty for the user's own files. */
export function packageOf(fileName: string): string {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(fileName)?.[0] ?? '';
}

const MOST_NEIGHBOURS = 400;

export class Files {
  /** The other files from which something was taken. */
  readonly dependencies = new Set<string>();
  readonly #loaded = new Map<string, ts.SourceFile | undefined>();
  readonly #resolved = new Map<string, string | undefined>();
  readonly #neighbours = new Map<ts.SourceFile, ts.SourceFile[]>();

  constructor(
    readonly file: ts.SourceFile,
    readonly paths: CompileOptions['resolve'],
  ) {
    this.#loaded.set(file.fileName, file);
  }

  /** The path of the code that runs: JavaScript rather than the declarations beside it. */
  resolve(specifier: string, from: ts.SourceFile): string | undefined {
    const key = `${from.fileName}\0${specifier}`;
    if (!this.#resolved.has(key)) {
      const options = {
        ...this.paths,
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        allowJs: true,
        noDtsResolution: true,
      };
      const mode = ts.isExternalModule(from) ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
      const found =
        shippedSource(specifier) ??
        ts.resolveModuleName(specifier, from.fileName, options, HOST, undefined, undefined, mode).resolvedModule
          ?.resolvedFileName;
      this.#resolved.set(key, found);
    }
    return this.#resolved.get(key);
  }

  /** A generated file stands for the source that its marker names. Without that source it is not read. */
  load(path: string | undefined): ts.SourceFile | undefined {
    if (path === undefined) return undefined;
    if (!this.#loaded.has(path)) {
      this.#loaded.set(path, undefined);
      const text = /\.(d\.[cm]?ts|json)$/.test(path) ? undefined : readText(path);
      const named = text === undefined ? undefined : markedSource(text);
      this.#loaded.set(
        path,
        named === undefined ? parseImported(path, text) : this.load(normalized(resolve(dirname(path), named))),
      );
    }
    return this.#loaded.get(path);
  }

  imported(specifier: string, from: ts.SourceFile): ts.SourceFile | undefined {
    return this.load(this.resolve(specifier, from));
  }

  /** Where the code of a file runs from: a generated file, if it was reached through one. */
  runningPath(file: ts.SourceFile): string {
    return [...this.#loaded].find(([path, loaded]) => loaded === file && path !== file.fileName)?.[0] ?? file.fileName;
  }

  dependOn(node: ts.Node): void {
    const file = node.getSourceFile();
    if (file === this.file || this.dependencies.has(file.fileName)) return;
    this.dependencies.add(file.fileName);
    checkSyntax(file);
  }

  /** The file, and all that it imports within its own package, the nearest first. */
  neighbours(start: ts.SourceFile): ts.SourceFile[] {
    if (!this.#neighbours.has(start)) {
      const found = new Set([start]);
      for (const file of found) {
        for (const specifier of found.size < MOST_NEIGHBOURS ? specifiersOf(file) : []) {
          const path = specifier.startsWith('expcomp') ? undefined : this.resolve(specifier, file);
          const next = path !== undefined && packageOf(path) === packageOf(start.fileName) && this.load(path);
          if (next) found.add(next);
        }
      }
      this.#neighbours.set(start, [...found]);
    }
    return this.#neighbours.get(start)!;
  }
}

/** TypeScript writes every path with forward slashes. */
export function normalized(path: string): string {
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}
