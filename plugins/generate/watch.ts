/**
 * `--watch`. It polls, as change events are lost on network and container mounts and when an editor replaces a folder.
 */
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { diagnosticOf } from '../files/fault.js';
import { fileVersion } from '../files/source.js';
import { statOf } from '../files/paths.js';
import { note, printDiagnostics, UsageError } from './terminal.js';
import { filesOf, makePlan, type Plan } from './plan.js';
import { type Outcome, run } from './run.js';
import type { Settings } from './settings.js';

/** The versions of the files that a job read and wrote. */
type Snapshot = Map<string, string | undefined>;

function snapshot({ job, dependencies, exitCode }: Outcome, started: number): Snapshot {
  const read = [job.source, ...dependencies];
  // A failure may be mended by a new file, which changes the version of its folder.
  const others = [...filesOf(job), ...(exitCode === 0 ? [] : read.map(dirname))];
  const versions: Snapshot = new Map([...read, ...others].map((file) => [file, fileVersion(file)]));
  // A file saved while the compiler ran may have been read before that.
  const now = Date.now();
  for (const file of read) {
    const changed = statOf(file)?.ctimeMs ?? 0;
    if (changed >= started - 20 && changed <= now + 1) versions.set(file, undefined);
  }
  return versions;
}

const isFresh = (versions: Snapshot | undefined): boolean =>
  versions !== undefined && [...versions].every(([file, version]) => fileVersion(file) === version);

export async function watch(settings: Settings): Promise<never> {
  const snapshots = new Map<string, Snapshot>();
  let layout = '';
  let lastFault = '';

  function replan(): Plan | undefined {
    try {
      const plan = makePlan(settings);
      // A file that comes or goes changes where the imports of the others lead.
      const next = JSON.stringify([plan.jobs, plan.project]);
      if (next !== layout || lastFault) snapshots.clear();
      [layout, lastFault] = [next, ''];
      return plan;
    } catch (error) {
      const { message } = error as Error;
      if (message === lastFault) return undefined;
      lastFault = message;
      if (error instanceof UsageError) note(`error: ${message}`);
      else printDiagnostics([diagnosticOf(error)], settings.format);
      return undefined;
    }
  }

  for (;;) {
    const started = Date.now();
    const plan = replan();
    const jobs = plan?.jobs.filter((job) => !isFresh(snapshots.get(job.source))) ?? [];
    // Looking takes at most a twentieth of the time, however large the project.
    const pause = Math.max(150, 20 * (Date.now() - started));
    if (plan && jobs.length > 0) {
      const { outcomes } = await run(plan, jobs);
      for (const outcome of outcomes) snapshots.set(outcome.job.source, snapshot(outcome, started));
      note('Watching for changes.');
    }
    await sleep(Math.min(pause, 3000));
  }
}
