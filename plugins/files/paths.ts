/** What the names of files say, and where they lead. */
import { realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

export const isTypeScript = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file);
export const isDeclaration = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);
export const hasJsx = (file: string): boolean => /\.[jt]sx$/.test(file);

/** The JavaScript file that tsc would make of a source. */
export const javaScriptName = (file: string): string => file.replace(/\.([cm]?)[jt]sx?$/, '.$1js');

export const declarationName = (file: string): string => file.replace(/\.([cm]?)jsx?$/, '.d.$1ts');

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The path with links followed, as far as it exists. */
export function realPath(path: string): string {
  if (statOf(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

/** With forward slashes on every system. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/') || '.';
}
