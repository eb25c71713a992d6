/** What a region is refused for before anything is emitted. */
import { ts } from 'ts-morph';
import { Fault } from '../diagnostics/catalogue.js';
import { LIMITS } from '../limits.js';
import type { Region } from './regions.js';
import { bindingAt } from './scopes.js';
import type { Source } from './source.js';
import { chainOf, descendants, faultAt } from './syntax.js';

/** A syntax tree is as deep as its longest chain of operators, and many questions about a node climb all of it. */
export function checkChains(root: ts.Node): void {
  const seen = new Set<ts.Node>();
  for (const node of descendants(root)) {
    if (!ts.isBinaryExpression(node) || seen.has(node)) continue;
    const { links } = chainOf(node, () => true);
    if (links.length >= LIMITS.chain)
      throw faultAt(
        links[0],
        'limit',
        'the number of terms in one expression',
        LIMITS.chain,
        'Use a loop, or split it.',
      );
    for (const link of links) seen.add(link);
  }
}

export function checkRegion({ file, files }: Source, { owner, block, declarations }: Region): void {
  const place = block?.[0] ?? owner.body;
  (block ?? [owner]).forEach(checkChains);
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
