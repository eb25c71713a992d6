/** How large the compiled code is with its runtime, and how long the compiler takes to write it. */
import { strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { cachePath, ROOT, writeWhole } from '../harness/cache.js';
import { atMost, bundle, limit, loadCompiled } from '../harness/index.js';
import { faultsOf } from '../workloads/faults.js';
import { GROWING } from '../workloads/growing.js';

const FOUR = '{ orient2d, orient3d, incircle, insphere }';
const EVERYDAY = 'bench/sources/everyday.ts';
/** Ten times the source may cost a little over ten times as much, since its names get a digit longer. */
const TENFOLD = 11;

function sizeRow(name, kilobytes, names, file, options = {}) {
  return {
    name: `size of ${name}`,
    targets: [limit(kilobytes)],
    async run() {
      const stdin = { contents: `export ${names} from './${file}';`, resolveDir: ROOT };
      const code = await bundle({ stdin, minify: true }, options);
      return { unit: 'KB', values: { expcomp: gzipSync(code, { level: 9 }).length / 1024 } };
    },
  };
}

function emit(compile, source, fileName) {
  const { code, diagnostics } = compile(source, { fileName });
  if (code === undefined) throw new Error(diagnostics[0].message);
  return code;
}

const kilobytesOf = (code) => Buffer.byteLength(code) / 1024;

/** The emitted file as people commit it. */
function fileRow(name, kilobytes, findFile, check) {
  return {
    name: `file of ${name}`,
    targets: [limit(kilobytes)],
    async run() {
      const fileName = findFile();
      const code = emit((await import('expcomp')).compile, readFileSync(fileName, 'utf8'), fileName);
      check?.(await loadCompiled(fileName));
      return { unit: 'KB', values: { expcomp: kilobytesOf(code) } };
    },
  };
}

const faultRow = ({ id, write, run, expected }) =>
  fileRow(id, 40, write, (module) => strictEqual(run(module), expected));

/** `measure(compileOnce)` gives the figure for one source. */
function growthRow(what, unit, name, measure) {
  const [few, many] = [`20 ${name}`, `200 ${name}`];
  return {
    name: `growth of ${what} with ${name}`,
    targets: [atMost(TENFOLD, few, many)],
    async run() {
      const { compile } = await import('expcomp');
      const figure = (count) => measure(() => emit(compile, GROWING[name](count), cachePath('growing.ts')));
      // The longer source goes first, so that the shorter one is not measured in a cold compiler.
      const [long, short] = [figure(200), figure(20)];
      return { unit, values: { [few]: short, [many]: long } };
    },
  };
}

function bestTime(run) {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  return Math.min(...times);
}

/** Each product of a determinant with its sign, over the columns that the earlier rows left. */
function terms(columns, row = 0) {
  if (columns.length === 0) return [{ odd: false, factors: [] }];
  return columns.flatMap((column, k) =>
    terms(columns.toSpliced(k, 1), row + 1).map(({ odd, factors }) => ({
      odd: odd !== (k % 2 === 1),
      factors: [`m${row}${column}`, ...factors],
    })),
  );
}

function writeDet6() {
  const six = [0, 1, 2, 3, 4, 5];
  const parameters = six.flatMap((row) => six.map((column) => `m${row}${column}: number`));
  const sum = terms(six).map(({ odd, factors }) => `${odd ? '-' : '+'} ${factors.join(' * ')}`);
  const body = `return Math.sign(${sum.join('\n').slice('+ '.length)});`;
  return writeWhole(cachePath('det6.ts'), `// BEGIN_PREDICATE\nexport function det6(${parameters}) {\n${body}\n}\n`);
}

function timeRow(name, seconds, findFile) {
  return {
    name: `time to compile ${name}`,
    targets: [limit(seconds)],
    async run() {
      const fileName = findFile();
      // Loading the compiler counts, as it does for someone who runs the command.
      const start = performance.now();
      const { compile } = await import('expcomp');
      emit(compile, readFileSync(fileName, 'utf8'), fileName);
      return { unit: 's', values: { expcomp: (performance.now() - start) / 1000 } };
    },
  };
}

export const title = 'Size and compile time';
export const rows = [
  sizeRow('orient2d', 2, '{ orient2d }', 'dist/geometry/index.js'),
  sizeRow('all four', 20, FOUR, 'dist/geometry/index.js'),
  sizeRow('all four with --optimize size', 3, FOUR, 'geometry/flat.ts', { optimize: 'size' }),
  sizeRow('expcomp/geometry', 50, '*', 'dist/geometry/index.js'),
  sizeRow('twelve everyday functions', 25, '*', EVERYDAY),
  fileRow('twelve everyday functions', 120, () => join(ROOT, EVERYDAY)),
  ...faultsOf('large').map(faultRow),
  ...Object.keys(GROWING).flatMap((name) => [
    growthRow('output', 'KB', name, (compileOnce) => kilobytesOf(compileOnce())),
    growthRow('compile time', 'ms', name, bestTime),
  ]),
  timeRow('all four', 2, () => join(ROOT, 'geometry/flat.ts')),
  timeRow('a 6×6 determinant in 720 terms', 10, writeDet6),
];
