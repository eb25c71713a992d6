/** Runs a CommonJS text, with the package's libraries to import and a console of its own. */
import Big from 'big.js';
import * as delaunay from 'expcomp/delaunay';
import * as geometry from 'expcomp/geometry';
import * as polygonClipping from 'expcomp/polygon-clipping';
import * as robustPredicates from 'expcomp/robust-predicates';
import * as runtime from 'expcomp/runtime';

const MOST_LINES = 100;
const LONGEST_LINE = 1000;

const LIBRARIES = {
  'expcomp/runtime': runtime,
  'expcomp/geometry': geometry,
  'expcomp/robust-predicates': robustPredicates,
  'expcomp/delaunay': delaunay,
  // Marked as a module, or its default export would be taken to be all of it.
  'expcomp/polygon-clipping': { ...polygonClipping, __esModule: true },
  'big.js': Big,
};

export interface Loaded {
  exports: Record<string, unknown>;
  printed: string[];
  failure?: string;
}

/** JSON, but for the numbers that JSON has no words for. */
function show(value: unknown): string {
  if (typeof value !== 'object' || value instanceof Error) return Object.is(value, -0) ? '-0' : String(value);
  const spell = (_: string, part: unknown): unknown =>
    typeof part === 'bigint' || (typeof part === 'number' && !Number.isFinite(part)) ? String(part) : part;
  try {
    return JSON.stringify(value, spell);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

export function load(text: string, version: 'plain' | 'compiled'): Loaded {
  // `sign` and `assertCompiled` refuse to run uncompiled.
  const uncompiled = version === 'plain' && { 'expcomp/runtime': { ...runtime, sign: Math.sign, assertCompiled() {} } };
  const libraries = new Map<string, unknown>(Object.entries({ ...LIBRARIES, ...uncompiled }));
  const require = (name: string): unknown => {
    if (libraries.has(name)) return libraries.get(name);
    throw new Error(`There is no module "${name}" here, only ${[...libraries.keys()].join(', ')}.`);
  };
  const printed: string[] = [];
  const log = (...values: unknown[]): void => {
    if (printed.length < MOST_LINES) printed.push(values.map(show).join(' ').slice(0, LONGEST_LINE));
    else printed[MOST_LINES] = '…';
  };
  const exports = {};
  try {
    // The inner function lets the text declare one of these names for itself.
    const run = new Function('exports', 'require', 'console', `(function () {${text}\n})();`);
    run(exports, require, { ...console, log, info: log, warn: log, error: log });
    return { exports, printed };
  } catch (error) {
    return { exports, printed, failure: show(error) };
  }
}
