/** Gives a class the twin of its constructor, beside it or inside it. */
import { ts } from 'ts-morph';
import { linesOf } from '../code/module.js';
import { Fault } from '../diagnostics/catalogue.js';
import { isInside, isReference, type Binding } from '../read/scopes.js';
import { descendants, excerpt, faultAt, type FunctionNode } from '../read/syntax.js';
import {
  constructorIn,
  doesArithmetic,
  fieldsOf,
  hasPrivates,
  isDecorated,
  mayRunTwice,
  printConstructor,
  printOnBase,
  splitsAtSuper,
} from './constructors.js';
import { braced, call, Unit, type Context, type Paired } from './context.js';
import { fillPair, placeAfter } from './pairs.js';
import { isMovable } from './placement.js';
import { ownership } from './rules.js';
import type { Workshop } from './workshop.js';

export function constructorOf(shop: Workshop, node: ts.ClassLikeDeclaration | FunctionNode, field?: string): Paired {
  if (!shop.constructors.has(node)) {
    const paired: Paired = {};
    shop.constructors.set(node, paired);
    shop.source.files.dependOn(node);
    const real = shop.reach(ts.isClassLike(node) ? { kind: 'class', node } : { kind: 'function', node });
    if (real === undefined && field !== undefined && !shop.isHere(node)) {
      if (ts.isClassLike(node)) addConstructor(shop, node, field, paired);
      else addFunction(shop, node, field, paired);
    } else if (!ts.isClassLike(node)) paired.twin = shop.library.register(node);
    else if (real !== undefined || shop.isHere(node)) addConstructor(shop, node, real, paired);
    // A class that cannot be named is a copy, whose constructor is in the general form already.
    else paired.twin = { addition: shop.module.add('$copy', 'end'), unit: new Unit() };
  }
  return shop.constructors.get(node)!;
}

function addFunction(shop: Workshop, node: FunctionNode, field: string, paired: Paired): void {
  const pair = shop.module.add('constructor$pair', 'top');
  paired.name = pair.name;
  paired.twin = shop.tolerated(() => shop.twinBeside(node), paired);
  fillPair(shop, pair, `() => ${field}`, shop.beside.get(node) instanceof Fault ? [] : [paired.twin!.addition.name]);
}

/** Whether the twin of the first class of a line may run after its real constructor has. */
function isRepeatable({ source }: Workshop, line: readonly ts.Node[]): boolean {
  const [node] = line;
  const parts = ts.isClassLike(node) ? [...fieldsOf(node), constructorIn(node)] : [node];
  return line.some(hasPrivates) || parts.every((part) => !part || mayRunTwice(source.definitions, part));
}

/** A base without a twin runs as it stands. */
function noteBase({ source }: Workshop, { unit }: Context, node: ts.ClassLikeDeclaration): void {
  const { expression } = node.heritageClauses![0].types[0];
  const name = `the constructor of ${excerpt(expression)}`;
  // A mixin is a call that is given its base.
  const given = ts.isCallExpression(expression)
    ? [...descendants(expression)].filter(ts.isIdentifier).filter(isReference)
    : [];
  const bases = [
    ...source.hints.lineOf(node).slice(1),
    ...given.flatMap((each) => source.definitions.of(each)?.node ?? []).flatMap((each) => source.hints.lineOf(each)),
  ];
  if (bases.filter(ts.isClassLike).some(doesArithmetic)) unit.faults.push(faultAt(expression, 'outOfReach', name));
  else if (source.definitions.of(expression)?.kind !== 'builtin')
    unit.notes.push(faultAt(expression, 'unknownCall', name));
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
  const hasBaseTwin = base?.twin && (base.name || shop.isHere(inherited!) || !ts.isClassLike(inherited!));
  const replacesThis = baseClass !== undefined && (!hasBaseTwin || base.replacesThis === true);
  if ((baseClass && !self) || (replacesThis && (isRepeat || !splitsAtSuper(node)))) return;
  paired.replacesThis = replacesThis;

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
      const parent = `${shop.module.global('Object')}.getPrototypeOf(${self})`;
      const pairs = base?.name ? [base.name] : [];
      const prologue = (): string[] => ownership(context, root);
      if (replacesThis && !base?.twin) noteBase(shop, context, node);
      const text = replacesThis
        ? printOnBase(context, node, [parent, ...pairs], prologue)
        : printConstructor(
            context,
            node,
            base && call(context, '$callee', parent, 'this', ...pairs),
            isRepeat,
            prologue,
          );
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
