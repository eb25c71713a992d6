import { dirname, join } from 'node:path';
import { readSource } from '../../files/source.js';
import type { Tsconfig } from '../../shared/tsconfig.js';
import type { Job } from '../plan.js';
import { statOf } from '../../files/paths.js';

function isInModulePackage(folder: string): boolean {
  const manifest = join(folder, 'package.json');
  if (statOf(manifest)) return /"type"\s*:\s*"module"/.test(readSource(manifest));
  return dirname(folder) !== folder && isInModulePackage(dirname(folder));
}

/** For JavaScript output. Its extension decides, then that of the source, then the project, as they do for tsc. */
export function isCommonJs({ source, output }: Job, project: Tsconfig | undefined): boolean {
  const letter = /\.([cm])js$/.exec(output)?.[1] ?? /\.([cm])[jt]s$/.exec(source)?.[1];
  if (letter !== undefined) return letter === 'c';
  const module = project?.config.compilerOptions?.module?.toLowerCase() ?? '';
  return module === 'commonjs' || (module.startsWith('node') && !isInModulePackage(dirname(source)));
}
