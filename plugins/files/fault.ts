/** Faults of whole files, which the command and the plugins find outside `compile`. */
import util from 'node:util';
import type { Diagnostic } from '../../compiler/types.js';

const CODES = {
  encoding: 'EXP901',
  access: 'EXP902',
  stale: 'EXP903',
  missing: 'EXP904',
  orphan: 'EXP905',
  foreign: 'EXP906',
  standalone: 'EXP907',
  config: 'EXP908',
  syntax: 'EXP909',
  internal: 'EXP910',
};

export type FaultKind = keyof typeof CODES;

/** `before` is the text that precedes the fault, where it has a place. */
export function fileDiagnostic(kind: FaultKind, file: string, message: string, cure: string, before = ''): Diagnostic {
  const line = before.split('\n').length;
  const column = before.length - before.lastIndexOf('\n');
  return { code: CODES[kind], message, cure, file, line, column, start: before.length, length: 0, frame: '' };
}

export class FileFault extends Error {
  readonly diagnostic: Diagnostic;

  constructor(
    readonly kind: FaultKind,
    file: string,
    message: string,
    cure: string,
    before?: string,
  ) {
    super(`${file}: ${message}`);
    this.diagnostic = fileDiagnostic(kind, file, message, cure, before);
  }
}

/** Runs a file operation, and reports a refusal by the system as a fault of that file. */
export function accessing<T>(file: string, verb: 'read' | 'write', operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (error instanceof FileFault) throw error;
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    // Deno has no such map.
    const reason = util.getSystemErrorMap?.().get(errno)?.[1] ?? message;
    throw new FileFault('access', file, `cannot ${verb} this file: ${reason}`, 'Check its path and permissions.');
  }
}

/** The diagnostic of whatever was thrown during the work on a file. */
export function diagnosticOf(error: unknown, file = '.'): Diagnostic {
  if (error instanceof FileFault) return error.diagnostic;
  if (error instanceof RangeError && error.message.includes('call stack')) {
    return fileDiagnostic('syntax', file, 'the code is nested too deeply', 'Split it into several statements.');
  }
  const [cause] = String(error).split('\n');
  return fileDiagnostic('internal', file, `expcomp itself failed here: ${cause}`, 'Please report this, with the file.');
}

/** An error for a host to print. Its message says all, so it has no stack trace. */
export function plainError(message: string, Kind: ErrorConstructor = Error): Error {
  const error = new Kind(message);
  error.stack = `${error.name}: ${message}`;
  return error;
}

/** The diagnostic, with each file that it names under another name. */
export function renamed(diagnostic: Diagnostic, rename: (file: string) => string): Diagnostic {
  const { file, call } = diagnostic;
  return { ...diagnostic, file: rename(file), ...(call && { call: { ...call, file: rename(call.file) } }) };
}
