/** All that the command says: diagnostics in each format, notes and progress. */
import { formatDiagnostic } from '../../compiler/diagnostics/format.js';
import { renamed } from '../files/fault.js';
import type { Diagnostic } from '../../compiler/types.js';
import { relativePath } from '../files/paths.js';

export const FORMATS = ['text', 'json', 'github'] as const;
export type Format = (typeof FORMATS)[number];

/** Wrong usage: the command prints the message and exits with 2. */
export class UsageError extends Error {}

/** A path as the user would type it here, with forward slashes. */
export function displayPath(file: string): string {
  return relativePath('.', file);
}

let progressShown = false;

function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

/** A line for people. It goes to stderr, as stdout is for code and for data. */
export function note(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

/** Gives the function to call before each of `total` files, and with no file at the end. Short runs stay silent. */
export function progress(total: number): (file?: string) => void {
  const { isTTY, columns } = process.stderr;
  let next = Date.now() + (isTTY ? 500 : 5000);
  let count = 0;
  return (file) => {
    count++;
    if (file === undefined) return clearProgress();
    if (Date.now() < next) return;
    const text = `[${count}/${total}] ${displayPath(file)}`;
    next = Date.now() + (isTTY ? 50 : 5000);
    if (!isTTY) return note(text);
    process.stderr.write(`\r\x1b[K${text.slice(0, (columns || 80) - 1)}`);
    progressShown = true;
  };
}

/** A workflow command of GitHub Actions, which shows the diagnostic on the line of a pull request. */
function annotation({ file, line, column, code, message, cure }: Diagnostic, level: string): string {
  const property = file.replace(/[%\r\n:,]/g, encodeURIComponent);
  const text = `${message}\n${cure}`.replace(/[%\r\n]/g, encodeURIComponent);
  return `::${level} file=${property},line=${line},col=${column},title=${code}::${text}`;
}

export function printDiagnostics(errors: Diagnostic[], format: Format = 'text', cautions: Diagnostic[] = []): void {
  clearProgress();
  const [diagnostics, warnings] = [errors, cautions].map((list) =>
    list.map((diagnostic) => renamed(diagnostic, displayPath)),
  );
  if (format === 'json') return console.log(JSON.stringify({ diagnostics, ...(warnings.length > 0 && { warnings }) }));
  const color = process.stderr.isTTY === true && process.stderr.hasColors();
  for (const diagnostic of [...warnings, ...diagnostics]) {
    if (format === 'github') console.log(annotation(diagnostic, warnings.includes(diagnostic) ? 'warning' : 'error'));
    else note(formatDiagnostic(diagnostic, color));
  }
}
