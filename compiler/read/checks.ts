/** What a region is refused for before anything is emitted. */
import { ts } from 'ts-morph';
import { Fault } from '../diagnostics/catalogue.js';
import type { Region } from './regions.js';
import { bindingAt } from './scopes.js';
import type { Source } from './source.js';
import { faultAt } from './syntax.js';

export function checkRegion({ file, files }: Source, { owner, block, declarations }: Region): void {
  const place = block?.[0] ?? owner.body;
  for (const name of ['undefined', 'NaN', 'Infinity', 'globalThis']) {
    const [declaration] = bindingAt(place, name)?.values ?? [];
    if (declaration)
      throw faultAt(
        declaration,
        'unsupported',
        `a variable named ${name}`,
        'Rename it: emitted code needs the global.',
      );
  }
  for (const { path, written, place: at } of declarations) {
    if (path.length === 0) continue;
    // It may stand on a path that never runs, or be a field that only a helper reads.
    const key = path.at(-1)!;
    const isMentioned = ({ text }: ts.SourceFile): boolean =>
      (text.replace(/DECLARE_.*/g, '').match(/[\p{ID_Continue}$#]+/gu) ?? []).some((word) => word === key);
    const isField =
      path.length === 1 || !/^#?\p{ID_Start}\p{ID_Continue}*$/u.test(key) || files.neighbours(file).some(isMentioned);
    if (!isField || (path[0] !== 'this' && !bindingAt(place, path[0]))) throw new Fault(at, 'unknownInput', [written]);
  }
}
