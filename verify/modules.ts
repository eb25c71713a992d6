/**
 * Loads the user's files and the sources that they import, in memory and as CommonJS. Each `Modules` holds its own
 * version of them: as written, compiled, or interpreted exactly.
 */
import { Console } from 'node:console';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { ts } from 'ts-morph';
import * as runtime from '../runtime/index.js';
import { markedSource } from '../compiler/marker.js';
import { readSource } from '../plugins/files/source.js';
import { resolveOption, tsconfigFor } from '../plugins/shared/tsconfig.js';

export interface Version {
  /** Gives the text to run for a file. */
  prepare?: (source: string, file: string) => string;
  transformer?: ts.TransformerFactory<ts.SourceFile>;
  /** Names that every file sees. */
  globals?: Record<string, unknown>;
  /** Takes the place of the runtime's `sign`. */
  sign?: (value: never) => number;
  /** Load the tagged sources of compiled imports, and sources in packages, in place of what Node would load. */
  fromSources?: boolean;
}

const ownRequire = createRequire(import.meta.url);
const packageFile = (path: string): string => resolve(dirname(ownRequire.resolve('expcomp/package.json')), path);

/** Whatever a file prints as it loads would spoil the report. */
const silent = new Console(new Writable({ write: (_chunk, _encoding, done) => done() }));

export function resolutionOptions(file: string): ts.CompilerOptions {
  const aliases = resolveOption(tsconfigFor(file));
  const own = (entry: string, path: string): [string, string[]] => [`expcomp/${entry}`, [packageFile(path)]];
  return {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
    resolveJsonModule: true,
    baseUrl: aliases?.baseUrl ?? dirname(file),
    paths: {
      ...aliases?.paths,
      ...Object.fromEntries([
        own('geometry', 'geometry/index.ts'),
        own('robust-predicates', 'geometry/robust-predicates.ts'),
      ]),
    },
  };
}

function topLevelNames(file: ts.SourceFile): string[] {
  return file.statements
    .flatMap((node): readonly ts.Node[] => (ts.isVariableStatement(node) ? node.declarationList.declarations : [node]))
    .filter((node) => ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node))
    .flatMap(({ name }) => (name && ts.isIdentifier(name) ? [name.text] : []));
}

/** `import.meta` is a syntax error outside a module. */
const replaceImportMeta: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  const visit = (node: ts.Node): ts.Node =>
    ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword
      ? ts.factory.createIdentifier('$expcompMeta')
      : ts.visitEachChild(node, visit, context);
  return ts.visitEachChild(file, visit, context);
};

interface Loaded {
  exports: Record<string, unknown>;
  /** Reads any top-level name, exported or not. */
  names: Record<string, () => unknown>;
}

export class Modules {
  private readonly loaded = new Map<string, Loaded>();

  constructor(private readonly version: Version) {}

  /** A top-level declaration of a file, or else the export of that name. */
  lookUp(file: string, name: string): unknown {
    const { names, exports } = this.load(file);
    return Object.hasOwn(names, name) ? names[name]() : exports[name];
  }

  private load(file: string): Loaded {
    const known = this.loaded.get(file);
    if (known) return known;
    const module: Loaded = { exports: {}, names: {} };
    const scope = {
      module,
      exports: module.exports,
      require: (specifier: string) => this.import(specifier, file),
      console: silent,
      __filename: file,
      __dirname: dirname(file),
      $expcompMeta: { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) },
      $expcompNames: (names: Loaded['names']) => (module.names = names),
      ...this.version.globals,
    };
    // The inner function lets a file declare one of these names for itself.
    const code = `(function () {${this.toCommonJs(file)}\n}).call(exports);`;
    const run = compileFunction(code, Object.keys(scope), { filename: file });
    this.loaded.set(file, module);
    try {
      run(...Object.values(scope));
    } catch (error) {
      this.loaded.delete(file);
      throw error;
    }
    return module;
  }

  private toCommonJs(file: string): string {
    const { prepare = (source) => source, transformer } = this.version;
    const text = prepare(readSource(file), file).replace(/^#!/, '//');
    const readers = topLevelNames(ts.createSourceFile(file, text, ts.ScriptTarget.Latest)).map(
      (name) => `${name}: () => ${name}`,
    );
    return ts.transpileModule(`${text}\n;$expcompNames({ ${readers.join(', ')} });`, {
      // The extensions .mts and .mjs would keep the file an ES module.
      fileName: file.replace(/\.[cm]([jt]s)$/, '.$1'),
      compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, jsx: ts.JsxEmit.ReactJSX },
      transformers: { before: [...(transformer ? [transformer] : []), replaceImportMeta] },
    }).outputText;
  }

  private import(specifier: string, from: string): unknown {
    const { sign = runtime.sign, fromSources } = this.version;
    if (specifier === 'expcomp/runtime') return { ...runtime, sign };
    if (specifier === 'big.js' || (specifier.startsWith('expcomp/') && !fromSources)) return ownRequire(specifier);
    const resolved = ts.resolveModuleName(specifier, from, resolutionOptions(from), ts.sys).resolvedModule;
    const file = resolved && resolve(resolved.resolvedFileName);
    if (file === undefined || /\.d\.[cm]?ts$|\.json$/.test(file)) return this.importBuilt(specifier, from);
    const native = resolved?.isExternalLibraryImport && /\.[cm]?js$/.test(file) && !fromSources;
    return native ? this.importBuilt(specifier, from) : this.load(this.sourceOf(file)).exports;
  }

  /** A file that only Node resolves. The interpreter must still see inside it, since tagged code may call it. */
  private importBuilt(specifier: string, from: string): unknown {
    const require = createRequire(from);
    const file = require.resolve(specifier);
    const local = !file.includes('node_modules') && /\.[cm]?js$/.test(file);
    return local ? this.load(this.sourceOf(file)).exports : require(specifier);
  }

  private sourceOf(file: string): string {
    const name = this.version.fromSources ? markedSource(readSource(file)) : undefined;
    const source = name === undefined ? file : resolve(dirname(file), name);
    return existsSync(source) ? source : file;
  }
}
