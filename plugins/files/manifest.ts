import { dirname, join } from 'node:path';
import { statOf } from './paths.js';
import { readSource } from './source.js';

/** Whether the nearest package.json makes ES modules of the `.js` and `.ts` files in a folder. */
export function isInModulePackage(folder: string): boolean {
  const manifest = join(folder, 'package.json');
  if (statOf(manifest)) return /"type"\s*:\s*"module"/.test(readSource(manifest));
  return dirname(folder) !== folder && isInModulePackage(dirname(folder));
}

/** True of every ES module that starts a statement on a line of its own, or after another. */
export const hasModuleSyntax = (code: string): boolean =>
  /(?:^|[;}]|\*\/)\s*(?:import\s*[\w${*'"]|export\s*(?:[{*]|\s[a-z]))/m.test(code.replace(/\bimport\w/g, ''));
