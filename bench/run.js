/** `npm run bench`: runs the rows of bench/suites, each in a fresh process, and prints each ratio beside its target. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { cachePath, writeWhole } from './harness/cache.js';
import { measured, verdict } from './harness/format.js';
import { writePage } from './harness/page.js';
import { HEADLINES } from './headlines.js';

async function findSuites() {
  const files = readdirSync(new URL('suites', import.meta.url)).filter((file) => file.endsWith('.js'));
  return Promise.all(
    files.sort().map(async (file) => {
      const { title, rows } = await import(`./suites/${file}`);
      const suite = file.slice(0, -'.js'.length);
      return { title, rows: rows.map((row) => ({ ...row, suite, id: `${suite}/${row.name}` })) };
    }),
  );
}

/** The result of a row, or undefined if it failed: its process has then said why. */
async function measure({ suite, name, limitSeconds = 300 }) {
  const child = fork(new URL('harness/row.js', import.meta.url), [suite, name], {
    // On a busy machine a background compiler can finish after the measurement does.
    execArgv: ['--expose-gc', '--no-concurrent-recompilation'],
    timeout: 1000 * limitSeconds,
  });
  let result;
  child.on('message', (message) => (result = message));
  await once(child, 'close');
  return result;
}

/** A row that sums up others has a result only if they all do. */
function sumUp({ suite, parts, summarize }, latest) {
  const results = parts.map((name) => [name, latest[`${suite}/${name}`]]);
  return results.every(([, result]) => result) ? summarize(Object.fromEntries(results)) : undefined;
}

/** A filter is a suite, a row, or words that the names of rows hold. A row that sums up others brings them along. */
function choose(rows, filters) {
  if (filters.length === 0) return rows;
  const named = filters.flatMap((filter) => {
    const exact = rows.filter(({ suite, id }) => filter === suite || filter === id);
    const found =
      exact.length > 0 ? exact : rows.filter(({ id }) => filter.split(' ').every((word) => id.includes(word)));
    if (found.length === 0) command.error(`No row matches "${filter}". --list names them.`, { exitCode: 2 });
    return found;
  });
  const ids = new Set(named.flatMap(({ id, suite, parts = [] }) => [id, ...parts.map((name) => `${suite}/${name}`)]));
  return rows.filter(({ id }) => ids.has(id));
}

const judge = (row, result) => (row.targets ?? []).map((target) => target(result));

function summarize(verdicts) {
  const count = (met) => verdicts.filter((each) => each.goal !== undefined && each.met === met).length;
  return `Targets: ${count(true)} met, ${count(false)} missed, ${count(undefined)} not measured.`;
}

async function runRows(rows, latest, keep) {
  const all = [];
  for (const row of rows) {
    const result = (latest[row.id] = row.parts ? sumUp(row, latest) : await measure(row));
    keep();
    if (!result) {
      console.log(`${row.id}: FAILED`);
      process.exitCode = 1;
      continue;
    }
    const verdicts = judge(row, result);
    all.push(...verdicts);
    const head = `${row.id}: ${measured(result).join(', ')}`;
    console.log([head, ...verdicts.map(verdict), ...(result.notes ?? [])].join('\n    '));
  }
  console.log(`\n${summarize(all)} This took ${Math.round(process.uptime())} s.`);
}

async function write(suites, latest) {
  for (const row of suites.flatMap(({ rows }) => rows)) if (row.parts) latest[row.id] = sumUp(row, latest);
  const missing = suites.flatMap(({ rows }) => rows).filter(({ id }) => !latest[id]);
  if (missing.length > 0) {
    command.error(`The page is unchanged: ${missing.length} rows have no result, such as "${missing[0].id}".`);
  }
  const judged = suites.map(({ title, rows }) => ({
    title,
    rows: rows.map((row) => ({ ...row, result: latest[row.id], verdicts: judge(row, latest[row.id]) })),
  }));
  await writePage(judged, summarize(judged.flatMap(({ rows }) => rows.flatMap(({ verdicts }) => verdicts))));
}

const command = new Command('npm run bench --')
  .argument('[filter...]', 'a suite, a row as "suite/name", or words that names of rows hold, such as "orient2d near"')
  .option('--list', 'name the rows and run nothing')
  .option('--headlines', 'run the rows of the headline table')
  .option('--write', 'then rewrite docs/benchmarks.md and its chart from the latest result of every row')
  .parse();

const suites = await findSuites();
const filters = [...command.args, ...(command.opts().headlines ? Object.values(HEADLINES) : [])];
const chosen = choose(
  suites.flatMap(({ rows }) => rows),
  filters,
);

if (command.opts().list) {
  for (const { id } of chosen) console.log(id);
} else {
  const path = cachePath('latest.json');
  const latest = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  await runRows(chosen, latest, () => writeWhole(path, JSON.stringify(latest)));
  if (command.opts().write) await write(suites, latest);
}
