/** Gives a class the twin of its constructor, beside it or inside it. */
import { ts } from 'ts-morph';
import { linesOf } from '../code/module.js';
import { isInside, type Binding } from '../read/scopes.js';
import type { FunctionNode } from '../read/syntax.js';
import { constructorIn, fieldsOf, hasPrivates, isDecorated, mayRunTwice, printConstructor } from './constructors.js';
import { braced, call, Unit, type Paired } from './context.js';
import { fillPair, placeAfter } from './pairs.js';
import { isMovable } from './placement.js';
import { ownership } from './rules.js';
import type { Workshop } from './workshop.js';

export function constructorOf(shop: Workshop, node: ts.ClassLikeDeclaration | FunctionNode): Paired {
  if (!shop.constructors.has(node)) {
    const paired: Paired = {};
    shop.constructors.set(node, paired);
    shop.source.files.dependOn(node);
    const real = shop.reach(ts.isClassLike(node) ? { kind: 'class', node } : { kind: 'function', node });
    if (!ts.isClassLike(node)) paired.twin = shop.library.register(node);
    else if (real !== undefined || shop.isHere(node)) addConstructor(shop, node, real, paired);
    // A class that cannot be named is a copy, whose constructor is in the general form already.
    else paired.twin = { addition: shop.module.add('$copy', 'end'), unit: new Unit() };
  }
  return shop.constructors.get(node)!;
}

/** Whether the twin of the first class of a line may run after its real constructor has. */
function isRepeatable({ source }: Workshop, line: readonly ts.Node[]): boolean {
  const [node] = line;
  const parts = ts.isClassLike(node) ? [...fieldsOf(node), constructorIn(node)] : [node];
  return line.some(hasPrivates) || parts.every((part) => !part || mayRunTwice(source.definitions, part));
}

function addConstructor(shop: Workshop, node: ts.ClassLikeDeclaration, real: string | undefined, paired: Paired): void {
  const baseClass = shop.source.hints.baseOf(node);
  const parts = [...fieldsOf(node), ...[constructorIn(node) ?? []].flat()];
  const line = shop.source.hints.lineOf(node);
  const isRepeat = line.some(hasPrivates);
  const standsApart =
    real !== undefined && (!shop.isHere(node) || parts.every((part) => isMovable(part, shop.source.file))) && !isRepeat;
  if (
    isDecorated(node) ||
    (!standsApart && !shop.isHere(node)) ||
    (isRepeat && !line.every((_, i) => isRepeatable(shop, line.slice(i)))) ||
    (shop.isHere(node) && shop.isInRegion(node))
  )
    return;
  const inherited = baseClass?.kind === 'class' || baseClass?.kind === 'function' ? baseClass.node : undefined;
  const base = inherited ? shop.library.constructorOf(inherited) : undefined;
  const self = real ?? node.name?.text;
  if (baseClass && !(base?.twin && self && (base.name || shop.isHere(inherited!) || !ts.isClassLike(inherited!))))
    return;

  const name = node.name?.text ?? 'class';
  const pair = standsApart ? shop.module.add(`${name}$pair`, placeAfter(shop, node)) : undefined;
  paired.name = pair?.name;
  const root = constructorIn(node) ?? node;
  paired.twin = shop.tolerated(() =>
    shop.once(shop.beside, root, (note) => {
      const addition = shop.module.add(`${name}$constructor`, standsApart ? 'end' : node.end - 1);
      const context = shop.contextOf(root, addition, (twin) => note((paired.twin = twin)));
      context.isOwn = ({ scope, values }: Binding): boolean =>
        parts.some((part) => isInside(scope, part)) && values[0] !== node;
      if (base?.twin) {
        context.unit.needs.add(base.twin.addition);
        context.unit.calls.push({ node, units: [base.twin.unit] });
      }
      const parent =
        base &&
        call(
          context,
          '$callee',
          `${shop.module.global('Object')}.getPrototypeOf(${self})`,
          'this',
          ...(base.name ? [base.name] : []),
        );
      const text = printConstructor(context, node, parent, isRepeat, () => ownership(context, root));
      const registered = `${call(context, isRepeat ? '$branded' : '$twin', 'this', `function ${text}`)};`;
      addition.lines = linesOf(
        standsApart
          ? `// The constructor of ${name}, in the general form.\nfunction ${addition.name}${text}`
          : `;\nstatic ${braced(registered)}\n`,
      );
    }),
  );
  if (pair) fillPair(shop, pair, `() => ${real}`, paired.twin ? [paired.twin.addition.name] : []);
}
