/** Functions that get to their call by way of a pattern, a variable or a module that is handed on. */
import { ts } from 'ts-morph';
import { bindingOf, identifiersIn, isInside, usesOf, writesOf } from '../read/scopes.js';
import {
  cached,
  excerpt,
  faultAt,
  isAccess,
  isAssignment,
  keyOfAccess,
  parametersOf,
  unwrap,
  type FunctionNode,
} from '../read/syntax.js';
import type { Context } from './context.js';
import { registerMember } from './references.js';
import { mayRound } from './sealed.js';

const TAKES_CALLBACK = /^(map|flatMap|forEach|filter|find\w*|some|every|reduce\w*|sort|toSorted)$/;

function isCalled(use: ts.Node): boolean {
  const called = /^(call|apply|bind)$/.test(keyOfAccess(use.parent) ?? '') ? use.parent : use;
  const { parent } = called;
  return (
    ts.isCallExpression(parent) &&
    (parent.expression === called ||
      (parent.arguments[0] === called && /^(map|sort|forEach|reduce)$/.test(keyOfAccess(parent.expression) ?? '')))
  );
}

function usesOfParameter(node: FunctionNode, index: number): readonly ts.Identifier[] {
  const name = parametersOf(node)[index]?.name;
  return name && ts.isIdentifier(name) ? usesOf(bindingOf(name)!) : [];
}

/** Whether a value is an argument that a method of lists may call, or a function that does call one of its parameters. */
function mayBeCallback({ library }: Context, node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isCallExpression(parent) || parent.expression === node) return false;
  const [callee, key] = [library.source.definitions.of(parent.expression), keyOfAccess(parent.expression)];
  if (callee?.kind !== 'function' && (key === 'from' || TAKES_CALLBACK.test(key ?? ''))) return true;
  const methods =
    callee || key === undefined
      ? []
      : library.source.candidates((parent.expression as ts.AccessExpression).expression, key, 'value');
  return (callee?.kind === 'function' ? [callee] : methods).some(({ node: each }) =>
    usesOfParameter(each, parent.arguments.indexOf(node as ts.Expression)).some(isCalled),
  );
}

/** Whether a value is called or handed to what calls it, perhaps as one of several or by way of a variable. */
export function mayBeCalled(context: Context, node: ts.Node, depth = 0): boolean {
  if (isCalled(node) || mayBeCallback(context, node)) return true;
  const { parent } = node;
  const isPassedOn =
    (ts.isExpression(parent) && unwrap(parent) !== parent) ||
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    (ts.isBinaryExpression(parent) && /^(,|&&|\|\||\?\?)$/.test(parent.operatorToken.getText()));
  if (isPassedOn) return mayBeCalled(context, parent, depth);
  if (isAssignment(parent)) return parent.right === node && holdsCallee(context, parent.left, depth);
  const isDeclared = ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent);
  return isDeclared && parent.initializer === node && holdsCallee(context, parent.name, depth);
}

/** The same for what is assigned to a target. */
export function holdsCallee(context: Context, target: ts.Node, depth = 0): boolean {
  const binding = ts.isIdentifier(target) && depth < 2 ? bindingOf(target) : undefined;
  return binding !== undefined && usesOf(binding).some((use) => mayBeCalled(context, use, depth + 1));
}

/** Whether a variable holds a parameter of the region, or a part of one that a pattern has taken. */
export function isFromCaller(context: Context, expression: ts.Expression, depth = 0): boolean {
  const name = unwrap(expression);
  const binding = ts.isIdentifier(name) ? bindingOf(name) : undefined;
  const first = binding && depth < 8 && writesOf(binding).length === 0 ? binding.values[0] : undefined;
  const declaration = first && ts.isBindingElement(first) ? ts.walkUpBindingElementsAndPatterns(first) : first;
  if (!declaration) return false;
  if (ts.isParameter(declaration)) return declaration.parent === context.unit.region?.owner;
  const value = ts.isVariableDeclaration(declaration) && declaration.initializer;
  return !!value && isFromCaller(context, value, depth + 1);
}

/** The argument of a call that comes from the region's caller, and is surely called. */
export function callbackFromCaller(context: Context, node: ts.CallExpression): ts.Expression | undefined {
  const { source } = context.library;
  const [callee, key] = [source.definitions.of(node.expression), keyOfAccess(node.expression) ?? ''];
  return node.arguments.find((arg, i) => {
    if (!isFromCaller(context, arg)) return false;
    if (callee?.kind === 'function') {
      const uses = usesOfParameter(callee.node, i);
      return uses.length > 0 && uses.every(isCalled);
    }
    return !callee && i === 0 && TAKES_CALLBACK.test(key) && source.candidates(undefined, key, 'value').length === 0;
  });
}

/** The imports that a file hands on whole, so that any object may turn out to be one of them. */
const handedOnIn = cached((file: ts.SourceFile): ts.Identifier[] =>
  file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause: clause }) => {
    const all = clause?.namedBindings;
    const names = [
      clause?.name,
      ...(!all ? [] : ts.isNamespaceImport(all) ? [all.name] : all.elements.map(({ name }) => name)),
    ];
    return names.flatMap((name) => {
      const binding = name && bindingOf(name);
      const isWhole = (use: ts.Node): boolean =>
        !(isAccess(use.parent) && use.parent.expression === use) && !ts.isQualifiedName(use.parent) && !isCalled(use);
      return (binding && usesOf(binding).find(isWhole)) || [];
    });
  }),
);

function modulesHandedOn({ library: { source } }: Context, use: ts.Node): ts.SourceFile[] {
  const { definitions, file } = source;
  return [...new Set([use.getSourceFile(), file])]
    .flatMap(handedOnIn)
    .map((name) => definitions.quietly(() => definitions.of(name)))
    .flatMap((each) => (each?.kind === 'module' ? [each.node] : []));
}

/** The classes of those modules whose names the file has. */
export function classesHandedOn(context: Context, use: ts.Node): ts.Node[] {
  const { definitions } = context.library.source;
  const names = identifiersIn(use.getSourceFile());
  return modulesHandedOn(context, use)
    .flatMap((file) =>
      definitions
        .exportNames(file)
        .filter((name) => names.has(name))
        .map((name) => definitions.exported(file, name)),
    )
    .flatMap((each) => (each?.kind === 'class' ? [each.node] : []));
}

/**
 * Arranges for the twins of the functions that `object[key]` may take from a module, with no key for all of them. Says
 * whether the object surely is a module that has some.
 */
export function registerExports(
  context: Context,
  object: ts.Expression | undefined,
  key: string | undefined,
  use: ts.Node,
): boolean {
  const { library, unit, root } = context;
  const { definitions } = library.source;
  const known = object && definitions.of(object);
  const isSure = known?.kind === 'module';
  if (!isSure && key === undefined) return false;
  const functions = (isSure ? [known.node] : modulesHandedOn(context, use))
    .flatMap((node) =>
      (key === undefined ? definitions.exportNames(node) : [key]).map((name) => definitions.exported(node, name)),
    )
    .flatMap((each) => (each?.kind === 'function' && !isInside(each.node, root) ? [each.node] : []));
  const twins = functions.flatMap((node) => library.register(node) ?? []);
  for (const { addition } of twins) unit.needs.add(addition);
  if (!isSure) return false;
  if (functions.some((node) => !library.register(node) && mayRound(node)))
    unit.faults.push(faultAt(use, 'outOfReach', `a function in ${excerpt(object!)}`));
  else if (twins.length > 0) unit.calls.push({ node: use, units: twins.map((twin) => twin.unit) });
  return functions.length > 0;
}

/** Arranges for the twins of all that a field of this name may hold. */
export function registerNamed(context: Context, object: ts.Expression | undefined, key: string, use: ts.Node): void {
  const members = context.library.source.candidates(object, key, 'value');
  for (const member of members) if (!isInside(member.node, context.root)) registerMember(context, member);
  registerExports(context, object, key, use);
}
