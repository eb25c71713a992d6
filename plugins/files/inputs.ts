/** Turns files, folders, globs and a tsconfig into a list of source files. */
import { dirname, relative, resolve, sep } from 'node:path';
import { createFilesMatcher } from 'get-tsconfig';
import { convertPathToPattern, globSync, isDynamicPattern } from 'tinyglobby';
import { SOURCE_FILE } from './source.js';
import type { Tsconfig } from '../shared/tsconfig.js';
import { isDeclaration, isInside, statOf } from './paths.js';
import { displayPath, UsageError } from '../generate/terminal.js';

export interface Inputs {
  /** Absolute and without repeats. */
  files: string[];
  /** The files that were named one by one, not found by a search. */
  named: Set<string>;
  /** The folder whose layout an output folder repeats. */
  root: string;
}

const isSource = (file: string): boolean => SOURCE_FILE.test(file) && !isDeclaration(file);

function commonFolder(folders: string[]): string {
  let common = folders[0];
  for (const folder of folders)
    while (!isInside(common, folder) && common !== dirname(common)) common = dirname(common);
  return common;
}

/** The files under `root` that match, leaving out hidden folders, node_modules and the output folder. */
export function search(root: string, pattern: string, outDir?: string): string[] {
  const ignore = ['**/node_modules'];
  const steps = outDir !== undefined && isInside(root, outDir) ? relative(root, outDir) : '';
  if (steps) ignore.push(convertPathToPattern(steps));
  const found = globSync(pattern, { cwd: root, ignore, expandDirectories: false });
  return found.sort().map((file) => resolve(root, file));
}

/** Splits a glob into the folder that it starts from and the pattern below that. */
function splitGlob(glob: string): [string, string] {
  const steps = glob.split(sep === '/' ? '/' : /[\\/]/);
  let fixed = steps.length - 1;
  const folder = (): string => resolve(steps.slice(0, fixed).join('/') + (fixed > 0 ? '/' : ''));
  while (fixed > 0 && !statOf(folder())?.isDirectory()) fixed--;
  return [folder(), steps.slice(fixed).join('/')];
}

export function findInputs(paths: string[], outDir?: string): Inputs {
  const named = new Set<string>();
  const roots: string[] = [];
  const files = paths.flatMap((path) => {
    const stats = statOf(path);
    if (!stats && !isDynamicPattern(path)) throw new UsageError(`${path}: no such file or folder`);
    if (stats && !stats.isDirectory()) {
      if (!isSource(path)) {
        throw new UsageError(
          `${path}: not a source file (.ts, .tsx, .mts, .cts, .js, .jsx, .mjs or .cjs, but no .d.ts)`,
        );
      }
      named.add(resolve(path));
      roots.push(dirname(resolve(path)));
      return resolve(path);
    }
    const [root, pattern] = stats ? [resolve(path), '**'] : splitGlob(path);
    const found = search(root, pattern, outDir).filter(isSource);
    if (found.length === 0) throw new UsageError(`${path}: no source file found`);
    roots.push(root);
    return found;
  });
  return { files: [...new Set(files)], named, root: commonFolder(roots) };
}

/** The `files` of a tsconfig, and what its `include` and `exclude` select. */
export function projectInputs(tsconfig: Tsconfig, outDir?: string): Inputs {
  const folder = dirname(tsconfig.path);
  const { files: listed, include = listed ? [] : ['.'], compilerOptions } = tsconfig.config;
  const matches = createFilesMatcher(tsconfig);
  const found = include
    .map((pattern) => resolve(folder, pattern))
    .flatMap((path) => search(statOf(path)?.isDirectory() ? path : splitGlob(path)[0], '**', outDir))
    .filter((file) => matches(file));
  const files = [...new Set([...(listed ?? []).map((file) => resolve(folder, file)), ...found])].filter(isSource);
  if (files.length === 0) throw new UsageError(`${displayPath(tsconfig.path)}: it selects no source file`);

  const rootDir = compilerOptions?.rootDir;
  const root = rootDir === undefined ? commonFolder(files.map(dirname)) : resolve(folder, rootDir);
  const outside = files.find((file) => !isInside(root, file));
  if (outside) throw new UsageError(`${displayPath(outside)} is outside the rootDir of ${displayPath(tsconfig.path)}`);
  return { files, named: new Set(), root };
}
