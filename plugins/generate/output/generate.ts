/** Makes the text of the files of one job. What needs a parser is loaded only when the job needs it. */
import { basename, dirname } from 'node:path';
import { markedSource, marker, mayHoldDirective } from '../../../compiler/marker.js';
import { codeOptions } from '../../shared/options.js';
import { readSource } from '../../files/source.js';
import { resolveOption, type Tsconfig, tsconfigFor } from '../../shared/tsconfig.js';
import type { Diagnostic } from '../../../compiler/types.js';
import type { Job, Plan } from '../plan.js';
import { hasJsx, isTypeScript, relativePath } from '../../files/paths.js';
import { Draft } from './draft.js';
import { isCommonJs } from './module-format.js';
import { mayMove, relocator } from './relocate.js';

export interface OutputFile {
  path: string;
  text: string;
}

export interface Generated {
  /** The code first. Empty if there are diagnostics. */
  files: OutputFile[];
  diagnostics: Diagnostic[];
  warnings: Diagnostic[];
  dependencies: string[];
  /** Whether the source holds a tagged function or is compiled already. */
  tagged: boolean;
}

interface Context {
  job: Job;
  plan: Plan;
  tsconfig: Tsconfig | undefined;
  sourceName: string;
}

const afterShebang = (code: string): number => /^#!.*\n/.exec(code)?.[0].length ?? 0;

/** Later steps would move or drop the marker, so it is taken off and put back last. Gives its line. */
function takeMarker(draft: Draft): string | undefined {
  if (markedSource(draft.code) === undefined) return undefined;
  const start = afterShebang(draft.code);
  const line = /^.*?\*\/\n?/.exec(draft.code.slice(start))?.[0] ?? '';
  draft.edit((text) => text.remove(start, start + line.length));
  return line || undefined;
}

const putMarker = (draft: Draft, line: string): void =>
  draft.edit((text) => text.appendLeft(afterShebang(draft.code), line));

async function relocateImports(draft: Draft, name: string, { job, plan, tsconfig }: Context): Promise<void> {
  const relocate = relocator(job, plan, tsconfig);
  if (plan.toStdout || !mayMove(draft.code, relocate)) return;
  (await import('./imports.js')).rewriteImports(draft, name, relocate);
}

async function makeStandalone(draft: Draft, name: string, { job, plan }: Context): Promise<void> {
  if (!plan.settings.standalone || !draft.code.includes('expcomp')) return;
  (await import('./standalone/index.js')).inlinePackage(draft, name, job.source);
}

async function declarationFile(path: string, source: string, context: Context): Promise<OutputFile> {
  const { declarationsOf } = await import('./declarations.js');
  const draft = new Draft(declarationsOf(source, context.job.source, context.tsconfig));
  takeMarker(draft);
  await makeStandalone(draft, path, context);
  await relocateImports(draft, path, context);
  putMarker(draft, `${marker(context.sourceName)}\n`);
  return { path, text: draft.code };
}

function codeFiles(draft: Draft, { job, plan, sourceName }: Context): OutputFile[] {
  if (!plan.settings.sourceMap) return [{ path: job.output, text: draft.code }];
  const map = draft.sourceMap(basename(job.output), sourceName);
  const url = job.map
    ? encodeURIComponent(basename(job.map))
    : `data:application/json;charset=utf-8;base64,${Buffer.from(map).toString('base64')}`;
  const code = draft.code.replace(/(?<=\n)\/\/# sourceMappingURL=.*\n?$/, '').replace(/(?<!\n)$/, '\n');
  const file = { path: job.output, text: `${code}//# sourceMappingURL=${url}\n` };
  return job.map ? [file, { path: job.map, text: map }] : [file];
}

async function generateFrom(source: string, context: Context): Promise<Generated> {
  const { job, plan, tsconfig, sourceName } = context;
  const toJs = !isTypeScript(job.output);
  const commonJs = toJs && isCommonJs(job, plan.project);
  // `compile` strips types, but it knows neither CommonJS, JSX nor the settings of a tsconfig.
  const transpiles =
    toJs &&
    ((commonJs && !job.source.endsWith('.cjs')) ||
      (hasJsx(job.source) && !hasJsx(job.output)) ||
      (isTypeScript(job.source) && (tsconfig !== undefined || !mayHoldDirective(source))));
  const strips = toJs && !transpiles && isTypeScript(job.source);

  const draft = new Draft(source);
  const result: Generated = {
    files: [],
    diagnostics: [],
    warnings: [],
    dependencies: tsconfig ? [tsconfig.path] : [],
    tagged: false,
  };
  if (mayHoldDirective(source)) {
    const { compile } = await import('../../../compiler/index.js');
    const { code, map, diagnostics, warnings, dependencies } = compile(source, {
      ...codeOptions(plan.settings),
      fileName: job.source,
      sourceName,
      language: strips ? 'js' : undefined,
      resolve: resolveOption(tsconfig),
    });
    result.dependencies.push(...dependencies);
    result.warnings = warnings;
    if (code === undefined) return { ...result, diagnostics };
    if (map) draft.replace(code, map);
    else draft.edit((text) => code !== source && text.overwrite(0, source.length, code));
  }
  const markerLine = takeMarker(draft);
  await makeStandalone(draft, strips ? job.output : job.source, context);
  if (transpiles) {
    const { transpile } = await import('../../shared/transpile.js');
    const { code, map } = transpile(draft.code, { file: job.source, tsconfig, commonJs, keepsJsx: hasJsx(job.output) });
    draft.replace(code, map);
  }
  await relocateImports(draft, job.output, context);
  if (markerLine !== undefined || !plan.toStdout) putMarker(draft, markerLine ?? `${marker(sourceName)}\n`);

  const files = codeFiles(draft, context);
  if (job.declarations) files.push(await declarationFile(job.declarations, source, context));
  return { ...result, files, tagged: markerLine !== undefined };
}

/** Throws a `FileFault` for a fault that `compile` does not see. */
export async function generate(job: Job, plan: Plan): Promise<Generated> {
  const source = readSource(job.source);
  const tsconfig = plan.project ?? tsconfigFor(job.source);
  return generateFrom(source, { job, plan, tsconfig, sourceName: relativePath(dirname(job.output), job.source) });
}
