/** The random tests draw their numbers from the generators of `expcomp verify`, which take no part in judging. */
export { fit, obey } from '../../dist/verify/inputs/hints.js';
export { Random } from '../../dist/verify/inputs/random.js';
export * from '../../dist/verify/inputs/samples.js';
