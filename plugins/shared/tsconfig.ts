/** Finds the tsconfig that governs a file. Loads no parser. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, createPathsMatcher, findTsconfig, parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import type { CompileOptions } from '../../compiler/types.js';
import { FileFault } from '../files/fault.js';

export type Tsconfig = TsConfigResult;

/** `path` names the file or its folder, as for `tsc -p`. */
export function readTsconfig(path: string): Tsconfig {
  const inFolder = join(path, 'tsconfig.json');
  const file = resolve(existsSync(inFolder) ? inFolder : path);
  try {
    const tsconfig = { path: file, config: parseTsconfig(file) };
    createPathsMatcher(tsconfig); // Validates `paths`.
    return tsconfig;
  } catch (error) {
    throw new FileFault('config', file, `cannot use this tsconfig: ${(error as Error).message}`, 'Mend the tsconfig.');
  }
}

/** The nearest tsconfig; or, as in Vite's templates, the one among its references that includes the file. */
export function tsconfigFor(file: string): Tsconfig | undefined {
  const path = findTsconfig(dirname(resolve(file)));
  if (path === undefined) return undefined;
  const nearest = readTsconfig(path);
  const includes = (tsconfig: Tsconfig): boolean => createFilesMatcher(tsconfig)(resolve(file)) !== undefined;
  if (!nearest.config.references || includes(nearest)) return nearest;
  const references = nearest.config.references.map((reference) => resolve(dirname(path), reference.path));
  return references.filter(existsSync).map(readTsconfig).find(includes) ?? nearest;
}

/** What `compile` needs to follow the aliases of a tsconfig. */
export function resolveOption(tsconfig: Tsconfig | undefined): CompileOptions['resolve'] {
  const matcher = tsconfig && createPathsMatcher(tsconfig);
  if (!matcher) return undefined;
  const { baseUrl = '.', paths = {} } = tsconfig.config.compilerOptions ?? {};
  return {
    baseUrl: resolve(dirname(tsconfig.path), baseUrl),
    // Inherited paths are relative to the file that states them. A pattern matched against itself gives them absolute.
    paths: Object.fromEntries(Object.keys(paths).map((pattern) => [pattern, matcher(pattern)])),
  };
}
