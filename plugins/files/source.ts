/** Source files, for the hosts of the compiler. Loads no parser. */
import { statSync } from 'node:fs';
import { EncodingFault, textOfFile } from '../../compiler/read/text.js';
import { accessing, FileFault } from './fault.js';

export const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** The text of a file as the compiler reads it. Throws a `FileFault`. */
export function readSource(file: string): string {
  return accessing(file, 'read', () => {
    try {
      return textOfFile(file);
    } catch (error) {
      if (!(error instanceof EncodingFault)) throw error;
      throw new FileFault('encoding', file, error.message, 'Save the file as UTF-8.', error.before);
    }
  });
}

/** A value that changes whenever the file does, and when it appears or goes. */
export function fileVersion(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}
