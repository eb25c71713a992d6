/** Compiles programs together in one file, and loads the result. */
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import Big from 'big.js';
import { transformSync } from 'esbuild';
import { compileStages } from '../../../dist/compiler/compile.js';
import { sourceFile } from './generate/program.js';

const require = createRequire(import.meta.url);

/** Runs `work` with a fresh folder. Inside the checkout, 'expcomp' resolves from it. */
export function inWorkspace(work) {
  const cache = fileURLToPath(new URL('../../../.cache', import.meta.url));
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'random-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** As CommonJS, because an ES module is never freed and a soak loads thousands. */
export function load(code) {
  const module = { exports: {} };
  const imported = (name) => (name === 'big.js' ? Big : require(name));
  compileFunction(transformSync(code, { loader: 'ts', format: 'cjs' }).code, ['module', 'require'])(module, imported);
  return module.exports;
}

export function compilePrograms(folder, programs, { only, ...options }) {
  const fileName = join(folder, 'programs.ts');
  const { code, diagnostics } = compileStages(sourceFile(programs), { fileName, ...options }, only);
  if (code !== undefined) return code;
  throw new Error(diagnostics.map(({ code, message, frame }) => `${code}: ${message}\n${frame}`).join('\n'));
}

/** For each program its compiled function, or the error that kept it from compiling. */
export function build(programs, options) {
  try {
    const exports = inWorkspace((folder) => load(compilePrograms(folder, programs, options)));
    return programs.map(({ name }) => exports[name]);
  } catch (error) {
    if (programs.length === 1) return [error];
    const half = programs.length >> 1;
    const parts = [...build(programs.slice(0, half), options), ...build(programs.slice(half), options)];
    // Programs that compile apart must compile together.
    return parts.some((part) => part instanceof Error) ? parts : parts.with(0, error);
  }
}
