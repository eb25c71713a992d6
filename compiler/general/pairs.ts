/** Pairs a method or an accessor with its twin, so that the runtime can tell by the function that is really called. */
import { ts } from 'ts-morph';
import { fingerprintOf, WITNESS } from '../../runtime/general/twins.js';
import { linesOf, type Addition } from '../code/module.js';
import { Fault } from '../diagnostics/catalogue.js';
import { quote } from '../marker.js';
import { alwaysRunsAtLoad, type Definition } from '../read/definitions.js';
import { ANY_KEY, assignmentsTo, type Member } from '../read/members.js';
import { transpile } from '../read/outline.js';
import { nameOf, regionsOf } from '../read/regions.js';
import { bindingOf, freeNamesIn } from '../read/scopes.js';
import { faultAt, hasDecorators, isFunction, type FunctionNode } from '../read/syntax.js';
import { Unit, type Paired } from './context.js';
import { isObserved, termsOfObserved } from './observed.js';
import { isMovable, statementOf } from './placement.js';
import { underRules } from './rules.js';
import { sealed } from './sealed.js';
import type { Workshop } from './workshop.js';

export function pairOf(shop: Workshop, member: Member): Paired {
  const { node, place } = member;
  if (!shop.pairs.has(place)) {
    const paired: Paired = {};
    shop.pairs.set(place, paired);
    shop.source.files.dependOn(node);
    const isHere = shop.isHere(node);
    const find = member.key.startsWith('#') ? undefined : finderOf(shop, member);
    const standsApart =
      !isHere || (find !== undefined && isMovable(node, shop.source.file) && ts.isSourceFile(statementOf(node).parent));
    const text = find ?? (isHere ? undefined : quote(fingerprintOf(plainText(node))));
    const addition =
      text === undefined
        ? undefined
        : shop.module.add(`${nameOf(node).replace('.', '$')}$pair`, placeAfter(shop, place));
    paired.name = addition?.name;
    if (addition && isObserved(shop.source, member)) {
      const unit = new Unit();
      if (member.part === 'set') unit.notes.push(faultAt(node, 'outOfReach', `what ${nameOf(node)} stores`));
      paired.twin = { addition: shop.module.add('$missing', 'end'), unit };
      fillPair(shop, addition, text!, termsOfObserved(member), '$sealed');
      return paired;
    }
    paired.twin = standsApart ? shop.tolerated(() => shop.twinBeside(node), paired) : shop.library.register(node);
    const failure = standsApart ? shop.beside.get(node) : !member.key.startsWith('#') && shop.inPlace.get(node);
    if (failure instanceof Fault) {
      const { unit, terms } = sealed(shop.source.definitions, node, failure);
      // The call may never run this member, so its pair refuses it only when it does.
      if (!standsApart) unit.notes.push(...unit.faults.splice(0));
      paired.twin = { addition: paired.twin?.addition ?? shop.module.add('$missing', 'end'), unit };
      const pair = addition ?? (terms && shop.module.add('member$pair', 'top'));
      paired.name = pair?.name;
      if (pair)
        fillPair(shop, pair, text ?? quote(fingerprintOf(plainText(node))), terms ?? [], terms ? '$sealed' : '$pair');
    } else if (addition) {
      const twin = standsApart ? [underRules(shop.module, node, paired.twin!.addition.name)] : [];
      // Compiling changes the text of a function that has a tag of its own, which is exact as it stands.
      const isTagged = regionsOf(node.getSourceFile()).regions.some(({ owner }) => owner === node);
      const witness = shop.module.typed ? WITNESS.replace(')', ': unknown)') : WITNESS;
      fillPair(shop, addition, text!, find || isTagged ? twin : [...twin, witness, ...stemOf(node)]);
    }
  }
  return shop.pairs.get(place)!;
}

export function placeAfter(shop: Workshop, node: ts.Node): Addition['place'] {
  return shop.isHere(node) ? ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent))!.end : 'top';
}

export function fillPair(shop: Workshop, addition: Addition, find: string, rest: string[], maker = '$pair'): void {
  const line = `var ${addition.name}${shop.module.typed ? ': any' : ''} = /* @__PURE__ */ ${shop.module.runtime(maker)}(${[find, ...rest].join(', ')});`;
  addition.lines = linesOf(
    addition.place === 'top'
      ? line
      : `;\n${line}`.replace(
          /^;/,
          /[;}]$/.test(shop.source.file.text.slice(0, addition.place as number).slice(-1)) ? '' : ';',
        ),
  );
}

/** A function that gives the real member, if emitted code can name it and nothing in sight replaces it. */
function finderOf(
  shop: Workshop,
  { node, key, part, owner, holder, onInstances, isField, isDescribed, place }: Member,
): string | undefined {
  const itself =
    ts.isClassElement(node) || ts.isObjectLiteralElement(node) ? undefined : shop.reach({ kind: 'function', node });
  if (itself !== undefined && shop.isHere(node) === shop.isHere(place)) return `() => ${itself}`;
  // Without a known target, the holder of a descriptor's function is the descriptor itself.
  if (!owner || isField || key === ANY_KEY || (isDescribed && holder === place.parent)) return undefined;
  const rivals = shop.source
    .candidates(undefined, key, part)
    .filter((other) => other.owner === owner && other.onInstances === onInstances && other.place !== place);
  const definition = (
    ts.isClassLike(owner)
      ? { kind: 'class', node: owner }
      : isFunction(owner)
        ? { kind: 'function', node: owner }
        : { kind: ts.isSourceFile(owner) ? 'module' : 'object', node: owner }
  ) as Definition;
  const isReplaced =
    rivals.length > 0 ||
    assignmentsTo(shop.source.definitions, [owner.getSourceFile(), shop.source.file], owner, key, onInstances).some(
      (each) => each !== place,
    );
  const isSettled = !isReplaced || (shop.isHere(place) && holder === owner);
  const name = isSettled && (holder === owner || alwaysRunsAtLoad(place)) ? shop.reach(definition) : undefined;
  if (name === undefined) return undefined;
  const object = onInstances ? `${name}.prototype` : name;
  const isSymbol = key.startsWith('Symbol.');
  const rest = hasDecorators(place) ? [quote(part), 'true'] : part === 'value' ? [] : [quote(part)];
  if (node === place && !ts.isFunctionDeclaration(node) && !isDescribed && !isSymbol)
    return `() => ${shop.module.runtime('$member')}(${[object, quote(key), ...rest].join(', ')})`;
  return `() => ${shop.module.global('Object')}.getOwnPropertyDescriptor(${object}, ${isSymbol ? shop.module.global(key) : quote(key)})${shop.module.typed ? '!' : ''}.${part}`;
}

/** A bundler may give what a function takes from its module any name. */
function stemOf(node: FunctionNode): string[] {
  const names = new Set(
    freeNamesIn(node)
      .filter(bindingOf)
      .map(({ text }) => text),
  );
  const stem = plainText(node).replace(/[\w$]+/g, (word) => (names.has(word) ? '' : word));
  return names.size > 0 ? [quote(fingerprintOf(stem))] : [];
}

/** The text of a member as it runs, without its types. */
function plainText(node: FunctionNode): string {
  const text = node.getText().replace(/^export\s+(default\s+)?(?=function|async)/, '');
  if (!/tsx?$/.test(node.getSourceFile().fileName)) return text;
  const isMember = ts.isClassElement(node) || ts.isObjectLiteralElement(node);
  const { code } = transpile(isMember ? `class C { ${text} }` : `(${text})`, 'member.ts');
  return isMember ? code.slice(code.indexOf('{')) : code;
}
