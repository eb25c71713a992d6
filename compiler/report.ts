/** What `explain` shows of a place in the source. */
import type { Fault, Place } from './diagnostics/catalogue.js';
import { diagnosticOf } from './diagnostics/format.js';
import type { Source } from './read/source.js';
import type { PlaceReport } from './types.js';

const LONGEST_EXCERPT = 80;

export function placeReport(source: Source, { file, text, start, end }: Place, reason: string | Fault): PlaceReport {
  const excerpt = text.slice(start, Math.min(end, start + 5 * LONGEST_EXCERPT)).replace(/\s+/g, ' ');
  return {
    ...(file === source.file.fileName ? {} : { file }),
    line: text.slice(0, start).split(/\r\n|[\r\n\u2028\u2029]/).length,
    text: excerpt.length > LONGEST_EXCERPT ? `${excerpt.slice(0, LONGEST_EXCERPT - 1)}…` : excerpt,
    reason: typeof reason === 'string' ? reason : diagnosticOf(reason).message,
  };
}
