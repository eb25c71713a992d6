/** Calls and `new`. A function that is fixed goes straight to its twin; the runtime chooses for the rest. */
import { ts } from 'ts-morph';
import { LIMITS } from '../limits.js';
import { quote } from '../marker.js';
import type { Definition } from '../read/definitions.js';
import { pathAt } from '../read/fields.js';
import { bindingOf, isInside, writesOf } from '../read/scopes.js';
import { isBuiltInMethod, NUMBER_METHODS } from '../read/source.js';
import {
  descendants,
  excerpt,
  faultAt,
  isAccess,
  isFunction,
  keyOfAccess,
  keyOfName,
  unwrap,
  usesThis,
  type FunctionNode,
} from '../read/syntax.js';
import { isExactBuiltin, isHarmless, isInexactMath, seesRounded, SIGN } from './builtins.js';
import { doesArithmetic } from './constructors.js';
import { call, listOf, temporary, type Context } from './context.js';
import { borrowedBy, functionsIn } from './flows.js';
import { registerGiven } from './given.js';
import {
  callbackFromCaller,
  classesHandedOn,
  isFromCaller,
  registerExports,
  registerListeners,
  registerNamed,
} from './indirect.js';
import { accessorPairs, keyText, pairsOf, privateName, privateTwin, superObject } from './places.js';
import { holdsForeignClosure, isForeign, ownName, plainName, registerFunctions, twinFor } from './references.js';
import { mayRound } from './sealed.js';

export function isArithmetic(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isBinaryExpression(node) && /^([*/]|\*\*)$/.test(node.operatorToken.getText());
}

export function noteUnknown({ unit }: Context, node: ts.CallExpression | ts.NewExpression): void {
  const name = excerpt(node.expression);
  unit.faults.push(faultAt(node, node.arguments?.some(isArithmetic) ? 'escape' : 'unknownCall', name));
}

export function checkExponent(
  { library, unit }: Context,
  node: ts.Expression,
  exponent: ts.Expression | undefined,
): void {
  if (!exponent) return;
  const inner = unwrap(exponent);
  const found = library.source.definitions.of(ts.isPrefixUnaryExpression(inner) ? inner.operand : inner);
  const value = found?.kind === 'constant' ? Number(found.value) : undefined;
  if (value === undefined && !ts.isBigIntLiteral(inner)) {
    (/^\d+ ?\/ ?\d+$/.test(inner.getText()) && inner.getText() !== '1 / 2' ? unit.faults : unit.notes).push(
      faultAt(node, 'exponent', excerpt(inner)),
    );
  } else if (value !== undefined && !Number.isInteger(value) && value !== 0.5)
    unit.faults.push(faultAt(node, 'exponent', value));
  else if (value! > LIMITS.degree * LIMITS.degree)
    throw faultAt(
      node,
      'limit',
      'the exponent',
      LIMITS.degree * LIMITS.degree,
      'Use a smaller power, or the number type Real.',
    );
}

function printBuiltin(context: Context, name: string, node: ts.CallExpression): string | undefined {
  const { unit } = context;
  if (name === 'expcomp/runtime.assertCompiled') return 'undefined';
  if (name === 'Math.pow') checkExponent(context, node, node.arguments[1]);
  if (isInexactMath(name)) unit.faults.push(faultAt(node.expression, 'inexact', name));
  if (name === SIGN || isExactBuiltin(name) || isInexactMath(name)) {
    return call(context, '$builtin', quote(name === SIGN ? 'sign' : name), ...listOf(context, node.arguments));
  }
  if (name === 'eval') throw faultAt(node, 'unsupported', 'eval', 'Move it out of the tagged region.');
  if (name.startsWith('console.')) unit.faults.push(faultAt(node, 'sideEffect', name));
  else if (!isHarmless(name)) noteUnknown(context, node);
  else if (seesRounded(name)) unit.notes.push(faultAt(node, 'unknownCall', name));
  return undefined;
}

/** The accessors that a built-in may run as it reads and writes fields whose names nothing shows. */
function pairsForBuiltin(context: Context, node: ts.CallExpression, callee: ts.AccessExpression): string[] {
  if (!/^(Object\.(values|entries|assign)|Reflect\.get)$/.test(callee.getText())) return [];
  const pairs = node.arguments.flatMap((arg, i) =>
    accessorPairs(
      context,
      ts.isSpreadElement(arg) ? undefined : arg,
      undefined,
      i === 0 && keyOfAccess(callee) === 'assign' ? 'set' : 'get',
      callee,
    ),
  );
  // The functions among the values are called later.
  const { hints } = context.library.source;
  const hint = /values|entries/.test(keyOfAccess(callee)!) && node.arguments[0] && hints.of(node.arguments[0]);
  if (/values|entries/.test(keyOfAccess(callee)!)) registerExports(context, node.arguments[0], undefined, callee);
  if (hint && hint.owner && ts.isObjectLiteralExpression(hint.owner))
    pairs.push(...pairsOf(context, hints.members(hint, undefined, 'value'), callee));
  context.unit.hasImplicitCalls ||= pairs.length > 0;
  return [...new Set(pairs)];
}

/** The exact form of a method, ready to be called. */
export function methodOf(
  context: Context,
  node: ts.CallExpression,
  callee: ts.AccessExpression,
  object: () => string,
  isKnown = false,
): string {
  const { library, unit } = context;
  const key = keyOfAccess(callee);
  const name = privateName(callee);
  if (name !== undefined) {
    const self = temporary(context);
    const twin = privateTwin(context, callee, 'value');
    const isGeneral =
      isInside(ts.findAncestor(callee, ts.isClassLike)!, context.root) &&
      library.source.candidates(undefined, name, 'value').some(({ node: each }) => ts.isMethodDeclaration(each));
    return twin || isGeneral
      ? `(${self} = ${object()}).${twin ?? name}`
      : call(context, '$callee', `(${self} = ${object()}).${name}`, self);
  }
  const own = isKnown ? [] : library.source.candidates(callee.expression, key, 'value');
  const members = isKnown ? [] : [...own, ...borrowedBy(library.source, callee.expression, key)];
  const pairs = isKnown ? pairsForBuiltin(context, node, callee) : pairsOf(context, members, callee);
  const holdsFunctions = /^\d+$/.test(key ?? '0') && own.length === 0 && registerFunctions(context, callee.expression);
  const receiver = unwrap(callee.expression);
  const held = /^(call|apply)$/.test(key ?? '') && ts.isIdentifier(receiver) ? bindingOf(receiver) : undefined;
  if (held && context.isOwn(held)) registerListeners(context, held.values[0]);
  const isExport = !isKnown && registerExports(context, callee.expression, key, callee);
  const listed = members.map((member) => member.node);
  const isLost = !isKnown && key !== undefined && registerGiven(context, callee.expression, key, listed);
  const isCovered =
    isKnown ||
    isExport ||
    members.length > 0 ||
    holdsFunctions ||
    (/^(of|from)$/.test(key ?? '') && extendsArray(context, callee.expression)) ||
    (key !== undefined && (isBuiltInMethod(key) || NUMBER_METHODS.has(key)));
  if (!isCovered && node.arguments.length > 0 && !holdsClosures(context)) noteUnknown(context, node);
  else if (!isCovered || isLost || (key === 'setFloat64' && members.length === 0))
    unit.notes.push(faultAt(node, 'unknownCall', excerpt(callee)));
  const isSuper = callee.expression.kind === ts.SyntaxKind.SuperKeyword;
  if (isSuper)
    return call(context, '$callee', `${superObject(context, callee)}[${keyText(context, callee)}]`, 'this', ...pairs);
  return call(context, '$method', object(), keyText(context, callee), ...pairs);
}

function extendsArray({ library: { source } }: Context, type: ts.Expression): boolean {
  const found = source.definitions.of(type);
  const base = found?.kind === 'class' ? source.hints.baseOf(source.hints.lineOf(found.node).at(-1)!) : undefined;
  return base?.kind === 'builtin' && base.name === 'Array';
}

/** Whether the printed code stores functions of its own, which a field or an element may then hold. */
function holdsClosures({ root }: Context): boolean {
  return [...descendants(root)].some(
    (node) =>
      node !== root &&
      (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) &&
      (ts.isArrayLiteralExpression(node.parent) ||
        (ts.isCallExpression(node.parent) && keyOfAccess(node.parent.expression) === 'push')),
  );
}

/** Whether a function comes from the region's caller, and no member in sight has the name that it came under. */
function isUnseen(context: Context, callee: ts.Expression): boolean {
  if (!isFromCaller(context, callee)) return false;
  const [declaration] = bindingOf(unwrap(callee) as ts.Identifier)!.values;
  const isField = ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent);
  const key = isField ? keyOfName(declaration.propertyName ?? declaration.name) : undefined;
  return key === undefined || context.library.source.candidates(undefined, key, 'value').length === 0;
}

function functionOf(
  context: Context,
  node: ts.CallExpression,
  definition: Definition | undefined,
  value: () => string,
): string {
  const { library, root } = context;
  const callee = unwrap(node.expression);
  const binding = ts.isIdentifier(callee) ? bindingOf(callee) : undefined;
  if (
    definition?.kind === 'function' &&
    (!isInside(definition.node, root) || (definition.node === root && !(binding && context.isOwn(binding))))
  ) {
    const twin = twinFor(context, definition.node, callee);
    return (
      twin ??
      call(
        context,
        '$callee',
        (isForeign(context, callee) ? library.reach(definition) : undefined) ??
          (binding ? plainName(context, callee as ts.Identifier) : value()),
      )
    );
  }
  if (binding && context.isOwn(binding)) {
    const [declaration] = binding.values;
    if (ts.isFunctionDeclaration(declaration) && writesOf(binding).length === 0)
      return ownName(context, callee as ts.Identifier);
    const isCallback = ts.isParameter(declaration) && declaration.parent === context.unit.region?.owner;
    if (isCallback || isUnseen(context, callee)) noteUnknown(context, node);
    else registerListeners(context, declaration);
  } else if (
    definition?.kind === 'value' &&
    isForeign(context, definition.node) &&
    functionsIn(library.source.definitions, callee).length > 0
  ) {
    return call(context, '$callee', library.foreign(callee as ts.Identifier, context, true));
  } else if (binding && definition?.kind !== 'builtin' && !registerFunctions(context, callee)) {
    // What a factory was given is noted with the closure that it made.
    const isGiven = ts.isParameter(binding.values[0]) && !context.unit.region;
    if (!isGiven) noteUnknown(context, node);
  } else if (ts.isIdentifier(callee) && holdsForeignClosure(context, callee)) noteUnknown(context, node);
  return call(context, '$callee', value());
}

/** Only the real constructor of a base can make `this`. Unless that is in the general form too, it gets doubles. */
export function superArguments(context: Context, node: ts.CallExpression): string[] {
  const base = context.library.source.hints.baseOf(ts.findAncestor(node, ts.isClassLike)!)?.node;
  const args = listOf(context, node.arguments);
  if (base && isInside(base, context.root)) return args;
  if (node.arguments.some(isArithmetic)) noteUnknown(context, node);
  // Only the real constructor of the base can make this object, and that runs in doubles.
  const line = base && ts.isClassLike(base) ? context.library.source.hints.lineOf(base) : [];
  const rounding = line.filter(ts.isClassLike).find(doesArithmetic);
  if (rounding && context.unit.region)
    context.unit.faults.push(
      faultAt(
        node,
        'outOfReach',
        `the arithmetic in the untagged constructor of ${rounding.name?.text ?? 'a base class'}`,
      ),
    );
  return args.map((arg) =>
    arg.startsWith('...')
      ? `...[${arg}].map(${context.library.module.runtime('$forBase')})`
      : call(context, '$forBase', arg),
  );
}

/** `operand` prints what is called, or its object, as part of an optional chain. `guard` applies the call's own `?.`. */
export function printCall(
  context: Context,
  node: ts.CallExpression,
  operand: (node: ts.Expression, user: ts.Node) => string,
  guard: (text: string) => string,
): string {
  const args = (): string => listOf(context, node.arguments).join(', ');
  const callee = unwrap(node.expression);
  if (callee.kind === ts.SyntaxKind.SuperKeyword)
    return context.superCall && ts.findAncestor(node, ts.isConstructorDeclaration) === context.root
      ? context.superCall(args())
      : `super(${superArguments(context, node).join(', ')})`;
  if (callee.kind === ts.SyntaxKind.ImportKeyword)
    throw faultAt(node, 'unsupported', 'import()', 'Move it out of the tagged region.');
  const definition = context.library.source.definitions.of(callee);
  const builtin = definition?.kind === 'builtin' ? printBuiltin(context, definition.name, node) : undefined;
  if (builtin !== undefined) return builtin;
  const callback = callbackFromCaller(context, node);
  if (callback && isUnseen(context, callback))
    context.unit.faults.push(faultAt(callback, 'unknownCall', excerpt(callback)));
  const isMethod =
    isAccess(callee) && (definition?.kind === 'function' ? usesThis(definition.node) : definition?.kind !== 'value');
  const exact = isMethod
    ? methodOf(context, node, callee, () => operand(callee.expression, callee), definition?.kind === 'builtin')
    : functionOf(context, node, definition, () => operand(node.expression, node));
  return `${guard(exact)}(${args()})`;
}

/** The engine calls the traps of a Proxy, and rounds what they give. */
function hasTraps(node: ts.NewExpression): boolean {
  const handler = node.arguments?.[1];
  return (
    !!handler &&
    ts.isObjectLiteralExpression(handler) &&
    [...descendants(handler)].some((each) => isFunction(each) && mayRound(each))
  );
}

/** Before classes, a constructor inherits by `Base.call(this, …)`, or through one that does. */
function callsAsBase(heir: ts.Node, base: ts.Node): boolean {
  return (
    ts.isFunctionLike(heir) &&
    ts.isFunctionLike(base) &&
    /\.(call|apply)\(\s*this\b/.test(heir.getText()) &&
    /^[A-Z]/.test(ts.getNameOfDeclaration(heir as ts.Declaration)?.getText() ?? '')
  );
}

/** The classes that `new` may be given, each with the twin of its constructor. */
export function constructorPairs(context: Context, node: ts.NewExpression): string[] {
  const { library, unit, root } = context;
  const { definitions, hints, files } = library.source;
  const definition = definitions.of(node.expression);
  const owner = hints.of(node)?.owner;
  const isOpen = definition === undefined || definition.kind === 'value';
  const declaredIn = (file: ts.SourceFile): ts.Node[] =>
    [...descendants(file, (each) => !ts.isFunctionLike(each))].filter(ts.isClassLike);
  const isOwner = (each: ts.Node | undefined): each is ts.Node =>
    each !== undefined && (ts.isClassLike(each) || ts.isFunctionLike(each));
  const others = (): ts.Node[] =>
    isOwner(owner)
      ? files
          .neighbours(library.source.file)
          .flatMap((file) => [...descendants(file, (each) => !ts.isFunctionLike(each))].filter(isOwner))
          .filter((each) => hints.lineOf(each).includes(owner) || callsAsBase(each, owner))
      : [
          ...declaredIn(node.getSourceFile()),
          ...library.source.classesNamedIn(node.getSourceFile()),
          ...classesHandedOn(context, node),
        ];
  // What a factory returns, or a table holds.
  const given = isOpen ? hints.of(node.expression) : undefined;
  const likely = [owner, given?.owner && !given.isInstance ? given.owner : undefined].find(isOwner);
  const owners = [...new Set([likely, ...(isOpen ? others() : [])])]
    .filter(isOwner)
    .filter((each) => !isInside(each, root) || each === root);
  if (isOwner(owner) && !owners.includes(owner)) return [];
  // The constructor of a Map or a Set fills it through the method of the subclass.
  for (const each of node.arguments?.length ? owners : []) {
    const base = hints.baseOf(hints.lineOf(each).at(-1)!);
    if (base?.kind === 'builtin' && /^(Map|WeakMap|Set)$/.test(base.name))
      registerNamed(context, node, base.name === 'Set' ? 'add' : 'set', node);
  }
  const path =
    isOwner(owner) && isForeign(context, owner)
      ? definitions.quietly(() => pathAt(definitions, node.expression))
      : undefined;
  const object = path?.keys.length ? library.reach(path.root) : undefined;
  const field = object && [object, ...path!.keys].join('.');
  const pairs = owners.map((each) =>
    library.constructorOf(each as ts.ClassLikeDeclaration, each === owner ? field : undefined),
  );
  const twins = pairs.flatMap(({ twin }) => twin ?? []);
  for (const { addition } of twins) if (addition.place !== 'end') unit.needs.add(addition);
  const isRounding = (type: ts.Node): boolean => hints.lineOf(type).filter(ts.isClassLike).some(doesArithmetic);
  const takesNumbers = node.arguments?.some((arg) => !ts.isLiteralExpression(arg));
  // Only a helper's own module has copies, whose constructors are in the general form.
  const isReal = field !== undefined || !isForeign(context, node);
  const { name, twin } = (likely && pairs[owners.indexOf(likely)]) ?? {};
  const isLost =
    isOpen &&
    isReal &&
    likely &&
    isForeign(context, likely) &&
    name === undefined &&
    (ts.isClassLike(likely) ? isRounding(likely) : !twin && mayRound(likely as FunctionNode));
  if (isLost) unit.faults.push(faultAt(node, 'outOfReach', `the constructor of ${excerpt(node.expression)}`));
  else if (twins.length > 0) unit.calls.push({ node, units: twins.map((twin) => twin.unit) });
  else if (
    takesNumbers &&
    definition?.kind === 'class' &&
    !ts.isThrowStatement(node.parent) &&
    isRounding(definition.node)
  )
    unit.faults.push(faultAt(node, 'outOfReach', `the constructor of ${excerpt(node.expression)}`));
  else if (definition?.kind === 'builtin' && definition.name === 'Proxy' && hasTraps(node)) noteUnknown(context, node);
  else if (takesNumbers && (definition?.kind !== 'builtin' || /^(Proxy|Number)$/.test(definition.name)))
    unit.notes.push(faultAt(node, 'unknownCall', excerpt(node.expression)));
  return pairs.flatMap(({ name }) => name ?? []);
}

export function printNew(context: Context, node: ts.NewExpression): string {
  const pairs = constructorPairs(context, node);
  return `${call(context, '$new', context.value(node.expression), ...pairs)}(${listOf(context, node.arguments ?? []).join(', ')})`;
}
