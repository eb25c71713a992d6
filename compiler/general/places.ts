/** Reading from and assigning to variables, fields and patterns. */
import { ts } from 'ts-morph';
import { quote } from '../marker.js';
import type { Member, Part } from '../read/members.js';
import { bindingOf, isInside, isReference, usesOf, type Binding } from '../read/scopes.js';
import { argumentIndexOf } from '../read/sloppy.js';
import {
  excerpt,
  faultAt,
  hasDecorators,
  isAccess,
  isAssignment,
  keyOfAccess,
  keyOfName,
  unwrap,
} from '../read/syntax.js';
import { holdsCallee, mayBeCalled } from './called.js';
import { any, call, temporary, type Context } from './context.js';
import { registerExports, registerNamed } from './indirect.js';
import { asDeclared, isForeign, isShared, noteLook, ownName, placeOf, plainName, printName } from './references.js';

/** The pairs of the members that a use may run, for the runtime to choose among. */
export function pairsOf(context: Context, members: readonly Member[], use: ts.Node): string[] {
  const { library, unit } = context;
  const pairs = members
    .filter(({ node }) => !isInside(node, context.root) || node === context.root)
    .map((member) => library.pairOf(member));
  for (const { twin } of pairs) if (twin && twin.addition.place !== 'end') unit.needs.add(twin.addition);
  // A decorator may put any function in the member's place.
  if (members.some(({ place }) => hasDecorators(place))) unit.notes.push(faultAt(use, 'unknownCall', excerpt(use)));
  const units = pairs.flatMap(({ twin }) => twin?.unit ?? []);
  if (units.length > 0 && pairs.length === members.length) unit.calls.push({ node: use, units });
  return pairs.flatMap(({ name }) => name ?? []);
}

/** With an accessor in sight there is always something, so that the runtime looks for one. */
export function accessorPairs(
  context: Context,
  object: ts.Expression | undefined,
  key: string | undefined,
  part: Part,
  use: ts.Node,
): string[] {
  const members = key !== undefined && /^\d+$/.test(key) ? [] : context.library.source.candidates(object, key, part);
  const pairs = pairsOf(context, members, use);
  return members.length > 0 && pairs.length === 0 ? ['undefined'] : pairs;
}

/** The key of an access as an expression. One that is surely a number names no accessor. */
export function keyText(context: Context, node: ts.AccessExpression): string {
  return ts.isPropertyAccessExpression(node) ? quote(node.name.text) : context.value(node.argumentExpression);
}

/** Whether a key is a number, by its operators or by how its variable is declared. */
function isIndex(expression: ts.Expression, depth = 0): boolean {
  const node = unwrap(expression);
  if (ts.isNumericLiteral(node) || ts.isPostfixUnaryExpression(node) || keyOfAccess(node) === 'length') return true;
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    return (
      /^([-*/%&|^]|<<|>>>?)$/.test(operator) ||
      (operator === '+' && [node.left, node.right].some((side) => isIndex(side, depth + 1)))
    );
  }
  const values =
    ts.isIdentifier(node) && depth < 8 ? (bindingOf(node)?.values as ts.VariableDeclaration[] | undefined) : undefined;
  return !!values?.every(({ type, initializer }) =>
    type ? type.kind === ts.SyntaxKind.NumberKeyword : initializer && isIndex(initializer, depth + 1),
  );
}

/** The key of an access, if it is fixed. Any number counts as "0". */
export function staticKey(node: ts.AccessExpression): string | undefined {
  return (
    keyOfAccess(node) ?? (ts.isElementAccessExpression(node) && isIndex(node.argumentExpression) ? '0' : undefined)
  );
}

export function privateName(node: ts.Node): string | undefined {
  return ts.isPropertyAccessExpression(node) && ts.isPrivateIdentifier(node.name) ? node.name.text : undefined;
}

function checkPrivate(context: Context, node: ts.Node): void {
  const owner = ts.findAncestor(node, ts.isClassLike)!;
  if (isForeign(context, node) && !isInside(owner, context.root)) throw faultAt(node, 'outOfReach', node.getText());
}

/** A private method or accessor has its twin beside it, under a name of its own. */
export function privateTwin(context: Context, node: ts.AccessExpression, part: Part): string | undefined {
  checkPrivate(context, node);
  const owner = ts.findAncestor(node, ts.isClassLike)!;
  const member = context.library.source
    .candidates(undefined, privateName(node), part)
    .find(({ holder }) => holder === owner);
  if (!member || isInside(owner, context.root)) return undefined;
  const { twin } = context.library.pairOf(member);
  if (!twin) return undefined;
  context.unit.needs.add(twin.addition);
  context.unit.calls.push({ node, units: [twin.unit] });
  return ts.isClassElement(member.node) ? `#${twin.addition.name}` : undefined;
}

/** Whether a value goes no further than a test, or a read of one of its fields. */
function isOnlyLookedAt(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isOnlyLookedAt(parent);
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (!ts.isBinaryExpression(parent))
    return (
      isAccess(parent) ||
      ts.isTypeOfExpression(parent) ||
      ts.isPrefixUnaryExpression(parent) ||
      ts.isIfStatement(parent)
    );
  const operator = parent.operatorToken.getText();
  if (operator === '&&' && parent.left === node) return true;
  return /^(&&|\|\||\?\?)$/.test(operator) ? isOnlyLookedAt(parent) : operator !== ',' && !isAssignment(parent);
}

/** `object` is evaluated once, unless the field is private. */
export function readField(
  context: Context,
  source: ts.Expression | undefined,
  object: string,
  key: string | undefined,
  keyValue: string,
  use: ts.Node,
  isCallee = mayBeCalled(context, use),
): string {
  const { library } = context;
  const read = call(context, '$get', object, keyValue, ...accessorPairs(context, source, key, 'get', use));
  // A method that is taken as a value is called later, from where nothing shows which one it is.
  const hint = source && library.source.hints.of(source);
  const methods =
    hint && !/^\d+$/.test(key ?? '') ? pairsOf(context, library.source.hints.members(hint, key, 'value'), use) : [];
  if (isCallee && methods.length === 0 && key !== undefined) registerNamed(context, source, key, use);
  const owner = source && library.source.definitions.of(source);
  if (owner?.kind === 'module') {
    registerExports(context, source, key, use);
    if (key !== undefined) noteLook(context, library.source.definitions.member(owner, key), use);
  }
  context.unit.hasImplicitCalls ||=
    methods.length > 0 && (isCallee || (key !== undefined && !(isAccess(use) && isOnlyLookedAt(use))));
  return methods.length > 0 ? `(${call(context, '$implicit', ...methods)}, ${read})` : read;
}

/** A place whose parts have been evaluated by `setup`. */
export interface Place {
  setup: string[];
  read(): string;
  /** An expression that stores the value, and gives it. */
  write(value: string): string;
}

function stored(context: Context, target: string, place: readonly string[], value: string, isUsed: boolean): string {
  if (!isUsed) return `${target} = ${call(context, '$note', ...place, value)}`;
  const kept = temporary(context);
  return `(${target} = ${call(context, '$note', ...place, `${kept} = ${value}`)}, ${kept})`;
}

/** With `isRead`, its parts are kept in temporaries, so that reading and then writing evaluates them once. */
export function placeFor(
  context: Context,
  target: ts.Expression,
  isRead: boolean,
  isUsed: boolean,
  given?: string,
): Place {
  const node = unwrap(target);
  if (ts.isIdentifier(node)) {
    const binding = bindingOf(node);
    const read = (): string => printName(context, node);
    const index = isForeign(context, node) ? argumentIndexOf(binding) : undefined;
    if (index !== undefined) {
      const own = ownName(context, node);
      const copy = `arguments.length > ${index} && ${call(context, '$set', 'arguments', String(index), own)}`;
      return { setup: [], read, write: (value) => `(${own} = ${value}, ${copy}, ${own})` };
    }
    if (binding && context.isOwn(binding))
      return { setup: [], read, write: (value) => `${ownName(context, node)} = ${value}` };
    const place = isShared(context, binding)
      ? placeOf(binding)
      : binding
        ? ['""', '0']
        : ['globalThis', quote(node.text)];
    return { setup: [], read, write: (value) => stored(context, plainName(context, node), place, value, isUsed) };
  }
  if (!isAccess(node)) throw faultAt(node, 'unsupported', 'this assignment', 'Assign to a variable or a field.');
  const setup: string[] = [];
  const once = (text: string, isNeeded: boolean): string => {
    if (!isNeeded || /^(this|"[^"]*"|\d+)$/.test(text)) return text;
    const kept = temporary(context);
    setup.push(`${kept} = ${text}`);
    return kept;
  };
  const name = privateName(node);
  const isSuper = node.expression.kind === ts.SyntaxKind.SuperKeyword;
  const object = isSuper ? 'this' : once(given ?? context.value(node.expression), isRead || name !== undefined);
  if (name !== undefined) {
    const field = `${object}.${name}`;
    const through = (part: Part, ...args: string[]): string | undefined => {
      const twin = privateTwin(context, node, part);
      return twin && `${object}.${twin}(${args.join()})`;
    };
    return {
      setup,
      read: () => through('get') ?? call(context, '$recall', object, quote(name), field),
      write: (value) => {
        const kept = temporary(context);
        return `(${kept} = ${value}, ${through('set', kept) ?? stored(context, field, [object, quote(name)], kept, false)}, ${kept})`;
      },
    };
  }
  const key = once(keyText(context, node), isRead);
  const pairs = (part: Part): string[] => accessorPairs(context, node.expression, staticKey(node), part, node);
  if (isSuper) {
    const base = superObject(context, node);
    return {
      setup,
      read: () => call(context, '$inherited', base, key, 'this', '[]', ...pairs('get')),
      write: (value) => call(context, '$inherited', base, key, 'this', `[${value}]`, ...pairs('set')),
    };
  }
  return {
    setup,
    read: () => readField(context, node.expression, object, staticKey(node), key, node),
    write: (value) => call(context, '$set', object, key, value, ...pairs('set')),
  };
}

/** The object in which `super` starts to look. */
export function superObject(context: Context, node: ts.Node): string {
  const member = ts.findAncestor(
    node,
    (each) => ts.isClassElement(each) || (ts.isObjectLiteralElement(each) && ts.isFunctionLike(each)),
  )!;
  const owner = member.parent;
  if (context.superText && !isInside(owner, context.root)) return context.superText();
  const { module } = context.library;
  const name = ts.isClassLike(owner) && owner.name?.text;
  if (!name) throw faultAt(node, 'unsupported', 'super outside a named class', 'Give the class a name.');
  const isStatic = ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static;
  return `${module.global('Object')}.getPrototypeOf(${name}${isStatic ? '' : '.prototype'})`;
}

export function sequence(steps: readonly string[]): string {
  return steps.length === 1 ? steps[0] : `(${steps.join(', ')})`;
}

type Target = ts.BindingName | ts.Expression;

export interface Element {
  target?: Target;
  key?: ts.PropertyName | ts.BindingName;
  fallback?: ts.Expression;
  isRest: boolean;
}

export function elementsOf(pattern: ts.BindingPattern | ts.AssignmentPattern): Element[] {
  const withDefault = (node: ts.Expression): Pick<Element, 'target' | 'fallback'> =>
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken
      ? { target: node.left, fallback: node.right }
      : { target: node };
  return [...(ts.isObjectLiteralExpression(pattern) ? pattern.properties : pattern.elements)].map((node): Element => {
    if (ts.isOmittedExpression(node)) return { isRest: false };
    if (ts.isBindingElement(node))
      return {
        target: node.name,
        key: node.propertyName ?? node.name,
        fallback: node.initializer,
        isRest: !!node.dotDotDotToken,
      };
    if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return { target: node.expression, isRest: true };
    if (ts.isShorthandPropertyAssignment(node))
      return { target: node.name, key: node.name, fallback: node.objectAssignmentInitializer, isRest: false };
    if (ts.isPropertyAssignment(node)) return { ...withDefault(node.initializer), key: node.name, isRest: false };
    return { ...withDefault(node as ts.Expression), isRest: false };
  });
}

export function isPattern(node: ts.Node): node is ts.BindingPattern | ts.AssignmentPattern {
  return (
    ts.isObjectBindingPattern(node) ||
    ts.isArrayBindingPattern(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node)
  );
}

/** One step of taking a pattern apart: a name that gets its value, or anything else that must happen. */
export type Step = { name: ts.Identifier; value: string } | { name?: undefined; value: string };

export function withDefault(context: Context, value: string, fallback: ts.Expression | undefined): string {
  if (!fallback) return value;
  const kept = /^[\w$]+$/.test(value) ? value : temporary(context);
  return `${kept === value ? value : `(${kept} = ${value})`} === undefined ? ${context.value(fallback)} : ${kept}`;
}

/** `source` is the expression that the value comes from, if there is one. */
export function stepsOf(context: Context, target: Target, value: string, source?: ts.Expression): Step[] {
  if (ts.isIdentifier(target)) {
    // A declaration covers the value that a variable starts with.
    const isNew = !isReference(target);
    return [{ name: target, value: asDeclared(context, isNew ? [target.text] : undefined, value) }];
  }
  if (!isPattern(target)) {
    const place = placeFor(context, target, false, false);
    return [{ value: sequence([...place.setup, place.write(value)]) }];
  }
  const elements = elementsOf(target);
  if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target)) {
    const names = elements.map((element) => (element.target ? temporary(context) : ''));
    const list =
      names.map((name, i) => (elements[i].isRest ? `...${name}` : name)).join(', ') + (names.at(-1) === '' ? ',' : '');
    const literal = source && unwrap(source);
    const isSwap =
      literal &&
      ts.isArrayLiteralExpression(literal) &&
      value.startsWith(`${context.library.module.runtime('$keep')}([`);
    // The values of a literal go straight to their names, and are never stored.
    const items = isSwap
      ? value.slice(value.indexOf('(') + 1, -1) + (context.library.module.typed ? ' as any' : '')
      : call(context, '$each', value);
    const rest = elements.flatMap(({ target: part, fallback, isRest }, i) =>
      part
        ? stepsOf(context, part, isRest ? call(context, '$keep', names[i]) : withDefault(context, names[i], fallback))
        : [],
    );
    return [{ value: `[${list}] = ${items}` }, ...rest];
  }
  const object = temporary(context);
  const keys: string[] = [];
  const rest = elements.flatMap(({ target: part, key, fallback, isRest }): Step[] => {
    if (isRest)
      return stepsOf(
        context,
        part!,
        call(
          context,
          '$keep',
          call(
            context,
            '$spread',
            object,
            `[${keys.join(', ')}]`,
            ...accessorPairs(context, source, undefined, 'get', target),
          ),
        ),
      );
    const known = ts.isComputedPropertyName(key!) ? undefined : keyOfName(key!);
    keys.push(known === undefined ? temporary(context) : quote(known));
    const keyValue =
      known === undefined
        ? `${keys.at(-1)} = ${context.value((key as ts.ComputedPropertyName).expression)}`
        : keys.at(-1)!;
    return stepsOf(
      context,
      part!,
      withDefault(
        context,
        readField(context, source, object, known, keyValue, key!, holdsCallee(context, part!)),
        fallback,
      ),
    );
  });
  return [{ value: `${object} = ${value}` }, ...rest];
}

/** The steps as assignments. */
export function assignments(context: Context, steps: readonly Step[]): string[] {
  return steps.map(({ name, value }) => (name ? placeFor(context, name, false, false).write(value) : value));
}

/** The steps as the declarators of a `const`, `let` or `var`. A step that declares nothing goes before the next one. */
export function declarators(context: Context, steps: readonly Step[], wanted?: Binding): string[] {
  const list: string[] = [];
  let before: string[] = [];
  for (const { name, value } of steps) {
    const binding = name && bindingOf(name);
    // TypeScript lets a pattern hold names that nothing uses, but not a list of variables.
    const isIdle =
      binding &&
      binding !== wanted &&
      context.isOwn(binding) &&
      ts.isBindingElement(name.parent) &&
      usesOf(binding).length === 0;
    if (!name || isIdle) before.push(value);
    else {
      const kept = isShared(context, binding) ? call(context, '$note', ...placeOf(binding), value) : value;
      // A `var` that is declared again must keep its type.
      const type = binding && context.isOwn(binding) ? any(context) : '';
      list.push(`${ownName(context, name)}${type} = ${sequence([...before, kept])}`);
      before = [];
    }
  }
  return before.length > 0 ? [...list, `{} = (${before.join(', ')}, 0)`] : list;
}
