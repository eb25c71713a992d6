/** Faults of whole files, which the command and the plugins find outside `compile`. */
import { getSystemErrorMap } from 'node:util';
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
    const reason = getSystemErrorMap().get(errno)?.[1] ?? message;
    throw new FileFault('access', file, `cannot ${verb} this file: ${reason}`, 'Check its path and permissions.');
  }
}

/** The diagnostic of a caught fault. Any other error is a bug, and goes on its way. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof FileFault) return error.diagnostic;
  throw error;
}
