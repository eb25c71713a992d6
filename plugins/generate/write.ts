import { randomBytes } from 'node:crypto';
import { chmodSync, mkdirSync, renameSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { accessing } from '../files/fault.js';
import type { OutputFile } from './output/generate.js';
import { realPath, statOf } from '../files/paths.js';

/**
 * Writes each file beside its place, then renames them all: a reader sees the old text or the new, and a full disk
 * leaves every old file as it was. A link is written through, and permissions are kept.
 */
export function writeAtomically(files: OutputFile[]): void {
  const moves = files.map((file) => {
    const target = realPath(file.path);
    return { ...file, target, temporary: join(dirname(target), `.expcomp-${randomBytes(6).toString('hex')}.tmp`) };
  });
  try {
    for (const { path, text, target, temporary } of moves) {
      accessing(path, 'write', () => {
        mkdirSync(dirname(target), { recursive: true });
        writeFileSync(temporary, text, { flag: 'wx', mode: text.startsWith('#!') ? 0o777 : 0o666 });
        const old = statOf(target);
        if (old) chmodSync(temporary, old.mode);
      });
    }
    for (const { path, target, temporary } of moves) accessing(path, 'write', () => renameSync(temporary, target));
  } finally {
    for (const { temporary } of moves) if (statOf(temporary)) unlinkSync(temporary);
  }
}
