/** Where the bench keeps what it builds. */
import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../examples/apps/bundle.js';

export { ROOT, writeWhole } from '../../examples/apps/bundle.js';

export const digest = (...parts) => createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 16);

export function cachePath(name) {
  const folder = join(ROOT, '.cache/bench');
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}
