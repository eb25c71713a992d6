/** Builds and runs the C++ peers. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cachePath, digest, ROOT, writeWhole } from './cache.js';

const PEER = process.env.EXPCOMP_CGAL_PEER ?? join(ROOT, '../shared/peers/cgal.cpp');

/** Gives `{ program }`, or `{ skipped }` with the text that says why there is none. */
function build(source) {
  if (!existsSync(source)) return { skipped: 'skipped: set EXPCOMP_CGAL_PEER to the path of cgal.cpp' };
  const program = cachePath(`cgal-${digest(readFileSync(source, 'utf8'))}`);
  if (!existsSync(program)) {
    const draft = `${program}.${process.pid}`;
    const { status } = spawnSync('g++', ['-O2', '-DNDEBUG', '-frounding-math', source, '-o', draft, '-lgmp', '-lmpfr']);
    if (status !== 0) return { skipped: 'skipped: building the peer needs g++ and libcgal-dev' };
    renameSync(draft, program);
  }
  return { program };
}

/**
 * The best of `rounds` runs of a workload: `double` or `lazy` (both on segments), `binet` or `squaring`.
 * Gives `{ ms, megabytes }`, ready for the `values` of a row: where the peer cannot run, both say why.
 */
export function cgal(workload, rounds = 2) {
  const { program, skipped } = build(PEER);
  if (skipped) return { ms: skipped, megabytes: skipped };
  const runs = Array.from({ length: rounds }, () => {
    const [, seconds, megabytes] = /([\d.]+) s, (\d+) MB/.exec(execFileSync(program, [workload], { encoding: 'utf8' }));
    return { ms: seconds * 1000, megabytes: Number(megabytes) };
  });
  return runs.sort((a, b) => a.ms - b.ms)[0];
}

/** The best time in ms of cgal-delaunay3.cpp, which lies beside cgal.cpp, on flat coordinates; or why it cannot run. */
export function cgalDelaunay3d(coords, rounds) {
  const { program, skipped } = build(join(dirname(PEER), 'cgal-delaunay3.cpp'));
  if (skipped) return skipped;
  const file = writeWhole(cachePath('cgal-points.xyz'), coords.join(' '));
  const run = () => Number(execFileSync(program, [file], { encoding: 'utf8' }).split(' ')[1]);
  return Math.min(...Array.from({ length: rounds }, run));
}
