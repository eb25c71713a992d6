/** Rewrites the measured part of docs/benchmarks.md, and its chart. */
import { mkdirSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { HEADLINES } from '../headlines.js';
import { ROOT, writeWhole } from './cache.js';
import { chart } from './chart.js';
import { measured, verdict } from './format.js';

/** Replaces what stands between `<!-- name -->` and `<!-- end of name -->`. */
function fill(page, name, parts) {
  const place = new RegExp(`(?<=<!-- ${name} -->\\n)[^]*(?=<!-- end of ${name} -->)`);
  if (!place.test(page)) throw new Error(`docs/benchmarks.md lacks the comments around its ${name}`);
  return page.replace(place, () => `\n${parts.join('\n\n')}\n\n`);
}

const cell = (lines) => lines.join('<br>').replaceAll('|', '\\|').replaceAll('MISSED', '**missed**');

function table({ title, rows }) {
  const lines = rows.map(({ name, result, verdicts }) => {
    const cells = [[name], measured(result), verdicts.map(verdict), result.notes ?? []];
    return `| ${cells.map(cell).join(' | ')} |`;
  });
  return [`### ${title}`, '', '| Row | Measured | Ratio and target | Notes |', '|-|-|-|-|', ...lines].join('\n');
}

function headlineTable(suites) {
  const rows = suites.flatMap((suite) => suite.rows);
  const lines = Object.entries(HEADLINES).map(([label, id]) => {
    const verdicts = rows.find((row) => row.id === id).verdicts.filter(({ minor }) => !minor);
    const goals = verdicts.map(({ goal, met }) => `${goal ?? 'none'}${met === false ? ': MISSED' : ''}`);
    return `| ${[label, verdicts.map(({ text }) => text).join('; '), goals.join('; ')].map((text) => cell([text])).join(' | ')} |`;
  });
  return ['| Workload | Measured | Target |', '|-|-|-|', ...lines].join('\n');
}

/** `suites` holds `{ title, rows }`, and each row `{ id, name, result, verdicts }`. */
export async function writePage(suites, summary) {
  const { format, resolveConfig } = await import('prettier');
  const path = join(ROOT, 'docs/benchmarks.md');
  const machine = `Measured with Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model.trim()}.`;
  const headed = fill(readFileSync(path, 'utf8'), 'headlines', [headlineTable(suites), `${machine} ${summary}`]);
  const picture = '![Each measured figure against its target](images/benchmarks.svg)';
  const text = fill(headed, 'results', [picture, ...suites.map(table)]);
  mkdirSync(join(ROOT, 'docs/images'), { recursive: true });
  writeWhole(join(ROOT, 'docs/images/benchmarks.svg'), chart(suites));
  writeWhole(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
}
