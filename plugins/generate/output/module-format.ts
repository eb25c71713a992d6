import { dirname } from 'node:path';
import { isInModulePackage } from '../../files/manifest.js';
import type { Tsconfig } from '../../shared/tsconfig.js';
import type { Job } from '../plan.js';

/** For JavaScript output. Its extension decides, then that of the source, then the project, as they do for tsc. */
export function isCommonJs({ source, output }: Job, project: Tsconfig | undefined): boolean {
  const letter = /\.([cm])js$/.exec(output)?.[1] ?? /\.([cm])[jt]s$/.exec(source)?.[1];
  if (letter !== undefined) return letter === 'c';
  const module = project?.config.compilerOptions?.module?.toLowerCase() ?? '';
  return module === 'commonjs' || (module.startsWith('node') && !isInModulePackage(dirname(source)));
}
