/** Loads a file of programs in three ways: as written, in the interpreter, and compiled. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { transformSync } from 'esbuild';
import { Interpreter } from '../../../dist/verify/interpreter/index.js';
import { FILES, HELPER_FILES } from './generate/library.js';
import { sourceFile } from './generate/program.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const ownRequire = createRequire(import.meta.url);

const UNCOMPILED_RUNTIME = { sign: (value) => (value > 0 ? 1 : value < 0 ? -1 : 0) };

/** As CommonJS, because an ES module is never freed and a soak loads thousands. */
const transpile = (code, file) =>
  `'use strict';${transformSync(code, { loader: file.endsWith('.ts') ? 'ts' : 'js', format: 'cjs' }).code}`;

function evaluate(code, require) {
  const module = { exports: {} };
  compileFunction(code, ['module', 'exports', 'require'])(module, module.exports, require);
  return module.exports;
}

/** A folder with the imported files, and the build of the package that is on trial. */
export class Workspace {
  #transpiled = Object.entries(FILES).map(([name, text]) => [name, transpile(text, name)]);

  constructor(build = ROOT) {
    this.require = createRequire(join(build, 'package.json'));
    const { compileStages } = this.require('./dist/compiler/compile.js');
    this.compile = (source, { only, ...options }) => compileStages(source, options, only);
    mkdirSync(join(ROOT, '.cache'), { recursive: true });
    this.folder = mkdtempSync(join(ROOT, '.cache', 'random-'));
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(this.folder, name), text);
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }

  #path(language) {
    return join(this.folder, `programs.${language}`);
  }

  /** The exports of a file and of its helpers. */
  #load(code, language, runtime) {
    const files = Object.fromEntries(this.#transpiled.map(([name, text]) => [name, evaluate(text)]));
    const require = (specifier) => {
      if (specifier.startsWith('.')) return files[basename(specifier)] ?? files[HELPER_FILES.ts];
      if (specifier === 'expcomp/runtime' && runtime) return runtime;
      return specifier.startsWith('expcomp') ? this.require(specifier) : ownRequire(specifier);
    };
    const exports = evaluate(transpile(code, this.#path(language)), require);
    return { exports, helpers: { ...files[HELPER_FILES[language]], ...files['legacy.cjs'] } };
  }

  plain(rendered, language) {
    return this.#load(sourceFile(rendered, language).source, language, UNCOMPILED_RUNTIME);
  }

  interpreted(rendered, language) {
    const path = this.#path(language);
    const interpreter = new Interpreter({ sources: { [path]: sourceFile(rendered, language).source }, transpile });
    const helpers = [HELPER_FILES[language], 'legacy.cjs'].map((name) => interpreter.load(join(this.folder, name)));
    return { interpreter, exports: interpreter.load(path), helpers: { ...helpers[0], ...helpers[1] } };
  }

  /** For each program its loaded file, or else a `fault`. */
  compiled(rendered, language, options) {
    if (rendered.length === 0) return [];
    const { source, ends } = sourceFile(rendered, language);
    let fault;
    try {
      const { code, diagnostics } = this.compile(source, { ...options, fileName: this.#path(language) });
      if (code !== undefined) return new Array(rendered.length).fill(this.#load(code, language));
      const errors = diagnostics.filter(({ severity }) => severity !== 'warning');
      const refusal = ({ code, message, frame }) => ({ kind: `refused with ${code}`, detail: `${message}\n${frame}` });
      const own = errors.filter(({ file }) => file === this.#path(language));
      const blamed = ends.map((end, at) => own.find(({ start }) => start < end && start >= (ends[at - 1] ?? 0)));
      if (blamed.some(Boolean)) {
        const others = this.compiled(
          rendered.filter((_, at) => !blamed[at]),
          language,
          options,
        );
        return blamed.map((diagnostic) => (diagnostic ? { fault: refusal(diagnostic) } : others.shift()));
      }
      fault = refusal(errors[0]);
    } catch (error) {
      fault = { kind: 'crash in compiling or loading', detail: error.stack };
    }
    if (rendered.length === 1) return [{ fault }];
    const half = rendered.length >> 1;
    const parts = [rendered.slice(0, half), rendered.slice(half)].flatMap((part) =>
      this.compiled(part, language, options),
    );
    // Programs that compile apart must compile together.
    return parts.some((part) => part.fault)
      ? parts
      : parts.with(0, { fault: { ...fault, kind: `${fault.kind}, only beside others` } });
  }
}
