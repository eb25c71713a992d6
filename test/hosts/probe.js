/** The program that every route runs. */
import { expect } from 'vitest';
import { MINUS, PLUS } from '../builds/project.js';

/** `suffix` ends the paths of imports. */
const probe = (suffix) => `import { assertCompiled, sign } from 'expcomp/runtime';
import { combine } from './helper${suffix}';

assertCompiled();

// BEGIN_PREDICATE
export function probe(a: number, b: number): number {
  return sign(combine(a, b) - a);
}

// BEGIN_EXACT
export function rest(a: number, b: number): number {
  return a + b - a + Math.sin(b - b);
}

class Base { size = 5; }
export class Shape extends Base { size!: number; }

export const place = (): string => new Error().stack!.split('\\n')[1];
`;

const main = (suffix) => `import { place, probe, rest, Shape } from './probe${suffix}';
class Base { size = 5; }
class Untagged extends Base { size!: number; }
const fields = new Shape().size === new Untagged().size;
export const report = JSON.stringify({ probe: probe(1e16, 1), rest: rest(1e16, 1), fields, place: place() });
console.log(report);
`;

/** Plain doubles give 0 for `probe` and `rest`. `fields` is true if a tagged file's classes are built as another's. */
export const EXPECTED = { probe: 1, rest: 1, fields: true, place: expect.stringMatching(/src\/probe\.c?[jt]s:19:/) };
export const WARNING = /probe\.c?[jt]s[:(]13[:,]22\)?:? warning/;

const untyped = (source) => source.replace(/!?: (?:number|string)|(?<=stack)!/g, (type) => ' '.repeat(type.length));

function required(source) {
  const names = [...source.matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name);
  const code = source.replace(/^import (.*) from (.*);/gm, 'const $1 = require($2);').replace(/^export /gm, '');
  return `${code}module.exports = { ${names} };\n`;
}

/** The files of each step, for sources that end in `extension`. */
export function steps({ extension = '.ts', suffix = '.js' }) {
  const written = (source) => ({ '.js': untyped(source), '.cjs': required(untyped(source)) })[extension] ?? source;
  const helper = (source) => ({ [`src/helper${extension}`]: written(source) });
  return {
    first: {
      ...helper(PLUS),
      [`src/probe${extension}`]: written(probe(suffix)),
      [`src/main${extension}`]: written(main(suffix)),
    },
    changed: helper(MINUS),
    faulty: helper(PLUS.replace('a + b', 'Math.sin(a + b)')),
  };
}

export const tsconfig = (options) => ({
  compilerOptions: {
    target: 'es2020',
    module: 'preserve',
    lib: ['es2022'],
    types: ['node'],
    skipLibCheck: true,
    sourceMap: true,
    rootDir: '.',
    ...options,
  },
  include: ['src'],
});
