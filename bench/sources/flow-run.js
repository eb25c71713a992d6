/** `node --expose-gc flow-run.js <bundle of flow.ts> <JSON of flat coordinates>` prints the costs of one run as JSON. */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { GCProfiler } from 'node:v8';
import { digest } from '../harness/cache.js';
import { liveBytes } from '../harness/programs.js';

/** The same for equal graphs between critical points that are known by their sites. */
function fingerprint(complex) {
  const sites = complex.points().map((point) => String(point.sites));
  const edges = complex.edges().map(([from, to]) => `${sites[from]}>${sites[to]}`);
  return digest(edges.sort().join(' '));
}

const [bundle, file] = process.argv.slice(2);
const { flowComplex } = await import(pathToFileURL(bundle).href);
const coords = Float64Array.from(JSON.parse(readFileSync(file, 'utf8')));

const before = liveBytes();
const profiler = new GCProfiler();
profiler.start();
const start = performance.now();
const complex = flowComplex(coords);
const ms = performance.now() - start;
const [kept, peak] = [liveBytes(), fullest(profiler.stop())].map((bytes) => (bytes - before) / 2 ** 20);
console.log(JSON.stringify({ ms, kept, peak, graph: fingerprint(complex) }));

/** Memory is at its fullest just before some collection. */
function fullest({ statistics }) {
  const sizes = statistics.map(({ beforeGC: { heapStatistics: heap } }) => heap.usedHeapSize + heap.externalMemory);
  return sizes.reduce((a, b) => Math.max(a, b));
}
