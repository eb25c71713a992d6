/** Turns a fault into a diagnostic, and a diagnostic into text. Loads no parser. */
import type { Diagnostic } from '../types.js';
import { CATALOGUE, type Fault, type Place } from './catalogue.js';

const WIDEST_FRAME = 140;
const LONGEST_DETAIL = 200;

/** Control characters from the source must not reach a terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u2028\u2029]/gu, ' ');
}

function locate({ file, text, start, end }: Place): { file: string; line: number; column: number; frame: string } {
  const before = text
    .slice(0, start)
    .replace(/^\uFEFF/, '')
    .split(/\r\n|[\r\n\u2028\u2029]/);
  const line = before.length;
  const lead = before.at(-1)!;
  const shownLead = lead.length > WIDEST_FRAME - 40 ? `…${lead.slice(-40)}` : lead;
  const rest = text.slice(start, start + WIDEST_FRAME - shownLead.length).split(/[\r\n\u2028\u2029]/)[0];
  const carets = '^'.repeat(Math.max(1, Math.min(end - start, rest.length)));
  const gutter = ' '.repeat(String(line).length);
  const frame = `  ${line} | ${printable(shownLead + rest)}\n  ${gutter} | ${shownLead.replace(/[^\t]/g, ' ')}${carets}`;
  return { file, line, column: lead.length + 1, frame };
}

export function diagnosticOf(
  { place, problem, details, call }: Fault,
  severity: Diagnostic['severity'] = 'error',
): Diagnostic {
  const fill = (template: string): string =>
    template.replace(/\{(\d)\}/g, (_, i: string) => {
      const detail = printable(String(details[Number(i)]).replace(/\s+/g, ' '));
      return detail.length > LONGEST_DETAIL ? `${detail.slice(0, LONGEST_DETAIL)}…` : detail;
    });
  const [code, message, cure] = CATALOGUE[problem];
  return {
    severity,
    code,
    message: fill(message),
    cure:
      (severity === 'warning' ? 'It gets correctly rounded arguments, and its result counts as an input. ' : '') +
      fill(cure),
    ...locate(place),
    start: place.start,
    length: place.end - place.start,
    ...(call && { call: { name: call.name, ...locate(call.place) } }),
  };
}

export function formatDiagnostic(diagnostic: Diagnostic, color = false): string {
  const { severity = 'error', code, message, frame, cure, call } = diagnostic;
  const paint = (style: number, text: string): string => (color ? `\u001b[${style}m${text}\u001b[0m` : text);
  const style = severity === 'error' ? 31 : 33;
  const where = ({ file, line, column }: Pick<Diagnostic, 'file' | 'line' | 'column'>): string =>
    paint(1, `${printable(file)}:${line}:${column}`);
  const underlined = (text: string): string => text.replace(/\^+$/, (carets) => paint(style, carets));
  const heading = `${where(diagnostic)} ${paint(style, `${severity} ${code}`)}: ${message}`;
  const caller = call ? [`  ${where(call)} ${call.name} reaches it from here:`, underlined(call.frame)] : [];
  return [heading, underlined(frame), ...caller, `  ${cure}`].filter(Boolean).join('\n');
}
