/**
 * Loads the user's files and the sources that they import, in memory and as CommonJS. Each `Modules` holds its own
 * version of them: as written, compiled, or interpreted exactly.
 */
import { Console } from 'node:console';
import { existsSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import Big from 'big.js';
import { ts } from 'ts-morph';
import * as runtime from '../runtime/index.js';
import { markedSource } from '../compiler/marker.js';
import { readSource } from '../plugins/files/source.js';
import { resolveOption, tsconfigFor } from '../plugins/shared/tsconfig.js';

export interface Version {
  /** Gives the text to run for a file. */
  prepare?: (source: string, file: string) => string;
  /** Texts by absolute path, to be read in place of the files. Such a file need not exist. */
  sources?: Record<string, string>;
  /** Strips types and turns a module into CommonJS, in place of TypeScript. */
  transpile?: (source: string, file: string) => string;
  /** Hears of the exports of robust-predicates, which are always loaded as they are. */
  onPredicates?: (exports: object) => void;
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

/** `import.meta` is a syntax error outside a module. */
const replaceImportMeta: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  const visit = (node: ts.Node): ts.Node =>
    ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword
      ? ts.factory.createIdentifier('$expcompMeta')
      : ts.visitEachChild(node, visit, context);
  return ts.visitEachChild(file, visit, context);
};

const transpileModule = (source: string, file: string): string =>
  ts.transpileModule(source, {
    // The extensions .mts and .mjs would keep the file an ES module.
    fileName: file.replace(/\.[cm]([jt]s)$/, '.$1'),
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, jsx: ts.JsxEmit.ReactJSX },
    transformers: { before: [replaceImportMeta] },
  }).outputText;

interface Loaded {
  exports: Record<string, unknown>;
  /** Reads any top-level name, exported or not. */
  read?: (name: string) => unknown;
}

export class Modules {
  private readonly loaded = new Map<string, Loaded>();

  constructor(private readonly version: Version) {}

  /** What `require` would give for the file. */
  exportsOf(file: string): Record<string, unknown> {
    return this.load(file).exports;
  }

  /** A top-level declaration of a file, or else the export of that name. */
  lookUp(file: string, name: string): unknown {
    const { read, exports } = this.load(file);
    const declared = name === 'default' ? undefined : read?.(name);
    return declared === undefined || declared === Reflect.get(globalThis, name) ? exports[name] : declared;
  }

  private load(file: string): Loaded {
    const known = this.loaded.get(file);
    if (known) return known;
    const module: Loaded = { exports: {} };
    const scope = {
      module,
      exports: module.exports,
      require: (specifier: string) => this.import(specifier, file),
      console: silent,
      __filename: file,
      __dirname: dirname(file),
      $expcompMeta: { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) },
      $expcompReader: (read: Loaded['read']) => (module.read = read),
      ...this.version.globals,
    };
    // The inner function lets a file declare one of these names for itself.
    const reader = "$expcompReader(($name) => eval(`typeof ${$name} === 'undefined' ? undefined : ${$name}`))";
    const code = `(function () {${this.toCommonJs(file)}\n;${reader};}).call(exports);`;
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

  private read(file: string): string {
    return this.version.sources?.[file] ?? readSource(file);
  }

  private toCommonJs(file: string): string {
    const { prepare = (source) => source, transpile = transpileModule } = this.version;
    return transpile(prepare(this.read(file).replace(/^#!/, '//'), file), file);
  }

  private import(specifier: string, from: string): unknown {
    const { sign = runtime.sign, fromSources, onPredicates } = this.version;
    if (specifier === 'expcomp/runtime') return { ...runtime, sign };
    if (specifier === 'big.js') return Big;
    if (isBuiltin(specifier) || (specifier.startsWith('expcomp/') && !fromSources)) return ownRequire(specifier);
    const require = createRequire(from);
    if (/^robust-predicates(?:\/|$)/.test(specifier)) {
      const predicates = require(specifier) as object;
      onPredicates?.(predicates);
      return predicates;
    }
    const file = this.locate(specifier, from) ?? require.resolve(specifier);
    // The interpreter must see inside packages too, since tagged code may call them.
    const isBuilt = /[\\/]node_modules[\\/].*\.[cm]?js$/.test(file) && !fromSources && !this.version.sources?.[file];
    return isBuilt || /\.(?:json|node)$/.test(file) ? require(file) : this.load(this.sourceOf(file)).exports;
  }

  /** The file with the code, and never one with only its types. */
  private locate(specifier: string, from: string): string | undefined {
    const { sources = {} } = this.version;
    const host = {
      ...ts.sys,
      fileExists: (file: string) => resolve(file) in sources || ts.sys.fileExists(file),
      directoryExists: undefined,
    };
    const options = { ...resolutionOptions(from), noDtsResolution: true };
    const file = ts.resolveModuleName(specifier, from, options, host).resolvedModule?.resolvedFileName;
    return file && resolve(file);
  }

  private sourceOf(file: string): string {
    const name = this.version.fromSources ? markedSource(this.read(file)) : undefined;
    const source = name === undefined ? file : resolve(dirname(file), name);
    return existsSync(source) ? source : file;
  }
}
