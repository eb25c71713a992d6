/** The programs of test/compiler/faults.json that were once slow or large. */
import { readFileSync } from 'node:fs';
import { cachePath, writeWhole } from '../harness/cache.js';

const ALL = JSON.parse(readFileSync(new URL('../../test/compiler/faults.json', import.meta.url), 'utf8'));

/** `run(module)` makes the recorded call, which should give `expected`. `write()` gives the path of the source. */
export function faultsOf(kind) {
  return ALL.filter((fault) => fault.kind === kind).map(({ id, file, source, call, expected }) => ({
    id,
    expected,
    run: new Function('m', `return ${call};`),
    write: () => writeWhole(cachePath(`${id}-${file}`), source),
  }));
}
