/** Looks at the outputs that are already on disk. */
import { dirname, resolve } from 'node:path';
import { markedSource } from '../../compiler/marker.js';
import { FileFault, fileDiagnostic } from '../files/fault.js';
import { readSource, SOURCE_FILE } from '../files/source.js';
import type { Diagnostic } from '../../compiler/types.js';
import { search } from '../files/inputs.js';
import { MAP_MARKER } from './output/draft.js';
import type { OutputFile } from './output/generate.js';
import { statOf } from '../files/paths.js';
import { displayPath } from './terminal.js';

/** Line ends are normalised, so a checkout with CRLF compares equal. A file that is no text reads as empty. */
function textOf(file: string): string | undefined {
  if (!statOf(file)) return undefined;
  try {
    return readSource(file);
  } catch (error) {
    if (error instanceof FileFault && error.kind === 'encoding') return '';
    throw error;
  }
}

export function isGenerated(file: string): boolean {
  const text = textOf(file) ?? '';
  return file.endsWith('.map') ? text.includes(`"${MAP_MARKER}":`) : markedSource(text) !== undefined;
}

export const isCurrent = ({ path, text }: OutputFile): boolean => textOf(path) === text;

export function staleDiagnostic({ path, text }: OutputFile, source: string): Diagnostic {
  const old = textOf(path);
  const cure = 'Run the same command without --check.';
  if (old === undefined)
    return fileDiagnostic('missing', path, `the output of ${displayPath(source)} is missing`, cure);
  let same = 0;
  while (same < text.length && text[same] === old[same]) same++;
  return fileDiagnostic('stale', path, `the output of ${displayPath(source)} is stale`, cure, old.slice(0, same));
}

/** The generated files in an output folder whose source is gone. */
export function orphans(outDir: string, expected: Set<string>): Diagnostic[] {
  return search(outDir, '**').flatMap((file) => {
    const name = SOURCE_FILE.test(file) && !expected.has(file) ? markedSource(textOf(file) ?? '') : undefined;
    if (name === undefined) return [];
    const source = resolve(dirname(file), name);
    if (statOf(source)) return [];
    return fileDiagnostic('orphan', file, `this output is stale: ${displayPath(source)} is gone`, 'Delete the output.');
  });
}
