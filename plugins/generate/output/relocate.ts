/** Works out what an import must say once its file has moved. Loads no parser. */
import { basename, dirname, extname, join, resolve } from 'node:path';
import { createPathsMatcher } from 'get-tsconfig';
import type { Tsconfig } from '../../shared/tsconfig.js';
import type { Job, Plan } from '../plan.js';
import { isTypeScript, isDeclaration, javaScriptName, realPath, relativePath, statOf } from '../../files/paths.js';

export interface Relocation {
  specifier: string;
  /** A TypeScript file that JavaScript output imports, though nothing has compiled it. */
  uncompiled?: string;
}

export type Relocate = (specifier: string) => Relocation;

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx'];

/** The files that a path in an import may mean, in TypeScript's order. */
function candidates(path: string): string[] {
  const typed = /\.jsx?$/.test(path) ? ['.ts', '.tsx'].map((extension) => path.replace(/\.jsx?$/, extension)) : [];
  return [
    ...typed,
    path.replace(/\.([cm])js$/, '.$1ts'),
    path,
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ];
}

/** Names `output` in the way in which `path` names its source: with its extension, with `.js`, or with none. */
function inSameStyle(path: string, source: string, output: string): string {
  if (!isTypeScript(output) || path === source) return output;
  if (path === dirname(source) && basename(output) === basename(source)) return dirname(output);
  if (path + extname(source) === source) return output.slice(0, -extname(output).length);
  return javaScriptName(output);
}

export function relocator(job: Job, { outputs }: Plan, tsconfig: Tsconfig | undefined): Relocate {
  const aliases = tsconfig && createPathsMatcher(tsconfig);
  const folder = dirname(job.output);
  const stripsTypes = isTypeScript(job.source) && !isTypeScript(job.output);

  function pointAt(path: string): string {
    // Node follows links before it resolves an import.
    const steps = relativePath(realPath(folder), join(realPath(dirname(path)), basename(path)));
    return /^\.\.?(?:\/|$)/.test(steps) ? steps : `./${steps}`;
  }

  function relative(specifier: string): Relocation {
    const path = resolve(dirname(job.source), specifier);
    const file = candidates(path).find((name) => outputs.has(name) || statOf(name)?.isFile()) ?? path;
    const output = outputs.get(file);
    let target = path;
    if (output !== undefined) target = inSameStyle(path, file, output);
    else if (stripsTypes) target = isTypeScript(file) && !isDeclaration(file) ? javaScriptName(file) : file;
    const uncompiled = stripsTypes && !output && target !== file && !statOf(target) ? file : undefined;
    if (resolve(folder, specifier) === target) return { specifier, uncompiled };
    return { specifier: pointAt(target) + (target === path && specifier.endsWith('/') ? '/' : ''), uncompiled };
  }

  /** An alias of the tsconfig leads to a source. If that is compiled in this run, its output is the one to use. */
  function aliased(specifier: string): Relocation {
    for (const path of aliases?.(specifier).map((match) => resolve(match)) ?? []) {
      for (const file of candidates(path)) {
        const output = outputs.get(file);
        if (output !== undefined) return { specifier: pointAt(inSameStyle(path, file, output)) };
      }
    }
    return { specifier };
  }

  return (specifier) => (/^\.\.?(?:\/|$)/.test(specifier) ? relative(specifier) : aliased(specifier));
}

/** False only if no text between two quotes would change as an import, so that the file need not be parsed. */
export function mayMove(code: string, relocate: Relocate): boolean {
  if (code.includes('<reference path')) return true;
  for (const [, , text] of code.matchAll(/(['"`])(?=(.{1,1000}?)\1)/g)) {
    const { specifier, uncompiled } = relocate(text);
    if (specifier !== text || uncompiled !== undefined) return true;
  }
  return false;
}
