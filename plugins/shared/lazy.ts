/** The modules that load the parser, which takes long. Not by `import()`: several hosts cannot wait for a promise. */
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

export const compiler = (): typeof import('../../compiler/index.js') => load('../../compiler/index.js');
export const components = (): typeof import('../components/compile.js') => load('../components/compile.js');
export const transpiler = (): typeof import('./transpile.js') => load('./transpile.js');
