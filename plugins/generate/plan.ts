/** Decides which file becomes which, and refuses a plan that would lose something. */
import { dirname, join, relative, resolve } from 'node:path';
import { SOURCE_FILE } from '../files/source.js';
import { readTsconfig, type Tsconfig } from '../shared/tsconfig.js';
import { findInputs, type Inputs, projectInputs } from '../files/inputs.js';
import {
  declarationName,
  hasJsx,
  isDeclaration,
  isTypeScript,
  javaScriptName,
  realPath,
  statOf,
} from '../files/paths.js';
import { displayPath, UsageError } from './terminal.js';
import { isGenerated } from './existing.js';
import type { Settings } from './settings.js';

/** All paths are absolute. */
export interface Job {
  source: string;
  /** When the code is printed, this is where it would lie beside its source. */
  output: string;
  declarations?: string;
  map?: string;
}

export interface Plan {
  settings: Settings;
  jobs: Job[];
  /** The output of each source. */
  outputs: Map<string, string>;
  toStdout: boolean;
  outDir?: string;
  /** Only when it was asked for with `-p`. */
  project?: Tsconfig;
}

export const filesOf = ({ output, declarations, map }: Job): string[] =>
  [output, declarations, map].filter((file) => file !== undefined);

function makeJob(source: string, output: string, settings: Settings): Job {
  const declares = settings.declaration !== false && isTypeScript(source) && !isTypeScript(output);
  return {
    source,
    output,
    declarations: declares ? declarationName(output) : undefined,
    map: settings.sourceMap ? `${output}.map` : undefined,
  };
}

function outputName(source: string, js: boolean | undefined, project?: Tsconfig): string {
  if (!js) return source;
  const keepsJsx = hasJsx(source) && project?.config.compilerOptions?.jsx === 'preserve';
  return javaScriptName(source) + (keepsJsx ? 'x' : '');
}

function singleJob({ files, named }: Inputs, settings: Settings): Job {
  const [source] = files;
  const { output } = settings;
  if (files.length > 1) throw new UsageError(`${files.length} inputs need an output folder: give --out-dir`);
  if (output === undefined) {
    if (settings.check || settings.watch) {
      throw new UsageError(`--${settings.check ? 'check' : 'watch'} needs an output: give -o or --out-dir`);
    }
    if (!named.has(source)) throw new UsageError('a folder or a glob needs an output folder: give --out-dir');
    return { source, output: outputName(source, settings.js) };
  }
  if (statOf(output)?.isDirectory()) throw new UsageError(`${output} is a folder: give it with --out-dir`);
  if (!SOURCE_FILE.test(output) || isDeclaration(output)) {
    throw new UsageError(`${output}: the output must end in .ts, .tsx, .mts, .cts, .js, .jsx, .mjs or .cjs`);
  }
  if (source.endsWith('.cjs') && /\.m[jt]s$/.test(output)) {
    throw new UsageError(`${output}: a CommonJS source cannot become an ES module; end the output in .cjs`);
  }
  return makeJob(source, resolve(output), settings);
}

function folderJobs({ files, named, root }: Inputs, outDir: string, settings: Settings, project?: Tsconfig): Job[] {
  if (statOf(outDir)?.isDirectory() === false) throw new UsageError(`${displayPath(outDir)} is not a folder`);
  const js = settings.js || settings.outDir === undefined;
  const jobs = files.map((file) =>
    makeJob(file, join(outDir, relative(root, outputName(file, js, project))), settings),
  );
  // Where outputs lie among the sources, a search finds those of the last run.
  const outputs = new Set(jobs.filter((job) => job.output !== job.source).map((job) => job.output));
  return jobs.filter(({ source }) => named.has(source) || !outputs.has(source) || !isGenerated(source));
}

function refuseLosses(jobs: Job[]): void {
  const sources = new Set(jobs.map((job) => realPath(job.source)));
  const writers = new Map<string, string>();
  for (const job of jobs) {
    for (const file of filesOf(job)) {
      const real = realPath(file);
      if (sources.has(real)) throw new UsageError(`refusing to overwrite the input ${displayPath(file)}`);
      const other = writers.get(real);
      if (other !== undefined) {
        const both = `${displayPath(other)} and ${displayPath(job.source)}`;
        throw new UsageError(`${both} would both be written to ${displayPath(file)}`);
      }
      writers.set(real, job.source);
    }
  }
}

function outDirOf(settings: Settings, project: Tsconfig | undefined): string | undefined {
  if (settings.outDir !== undefined) return resolve(settings.outDir);
  if (!project || settings.output !== undefined) return undefined;
  const outDir = project.config.compilerOptions?.outDir;
  if (outDir !== undefined) return resolve(dirname(project.path), outDir);
  throw new UsageError(`${displayPath(project.path)} has no outDir: give --out-dir`);
}

export function makePlan(settings: Settings): Plan {
  if (settings.project !== undefined && !statOf(settings.project)) {
    throw new UsageError(`${settings.project}: no such file or folder`);
  }
  if (settings.outDir === '') throw new UsageError('--out-dir is empty');
  const project = settings.project === undefined ? undefined : readTsconfig(settings.project);
  const outDir = outDirOf(settings, project);
  const inputs =
    project && settings.inputs.length === 0 ? projectInputs(project, outDir) : findInputs(settings.inputs, outDir);
  const jobs = outDir === undefined ? [singleJob(inputs, settings)] : folderJobs(inputs, outDir, settings, project);
  const toStdout = outDir === undefined && settings.output === undefined;
  if (!toStdout) refuseLosses(jobs);
  const outputs = new Map(jobs.map((job) => [job.source, job.output]));
  return { settings, jobs, outputs, toStdout, outDir, project };
}
