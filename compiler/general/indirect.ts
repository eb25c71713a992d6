/** Functions that get to their call by way of a pattern, a variable or a module that is handed on. */
import { ts } from 'ts-morph';
import { bindingOf, identifiersIn, isInside, usesOf, writesOf } from '../read/scopes.js';
import type { Source } from '../read/source.js';
import {
  cached,
  descendants,
  excerpt,
  faultAt,
  isAccess,
  isAssignment,
  isFunction,
  keyOfAccess,
  unwrap,
  type FunctionNode,
} from '../read/syntax.js';
import { isCalled, TAKES_CALLBACK, usesOfParameter } from './called.js';
import type { Context } from './context.js';
import { functionsIn, isStored } from './flows.js';
import { registerMember } from './references.js';
import { mayRound } from './sealed.js';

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

/** Whether a use of a value puts it into a list, a collection or a field. */
function isKept(use: ts.Node): boolean {
  const { parent } = use;
  return (
    isStored(use) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    (isAssignment(parent) && parent.right === use)
  );
}

/** The functions that the compiled file hands to something that keeps them for later, as listeners are. */
const listenersOf = cached((source: Source): FunctionNode[] => {
  const { definitions, file } = source;
  const keeps = ({ expression: callee }: ts.CallExpression, index: number): boolean => {
    const [found, key] = [definitions.of(callee), keyOfAccess(callee)];
    const methods =
      found || key === undefined ? [] : source.candidates((callee as ts.AccessExpression).expression, key, 'value');
    return (found?.kind === 'function' ? [found] : methods).some(({ node }) =>
      usesOfParameter(node, index).some(isKept),
    );
  };
  return definitions.quietly(() =>
    [...descendants(file)]
      .filter(ts.isCallExpression)
      .flatMap((call) =>
        call.arguments.filter(
          (arg, i) => definitions.of(arg)?.kind === 'function' && (isStored(arg) || keeps(call, i)),
        ),
      )
      .flatMap((arg) => functionsIn(definitions, arg)),
  );
});

/** Arranges for the twins of what a variable may have taken out of a list or a field. */
export function registerListeners({ library, unit, root }: Context, declaration: ts.Node): void {
  const isGiven = ts.isParameter(declaration) && !ts.isCallExpression(declaration.parent.parent);
  const value = ts.isVariableDeclaration(declaration) && declaration.initializer;
  if (isGiven || (value && isFunction(unwrap(value)))) return;
  for (const node of listenersOf(library.source)) {
    const twin = isInside(node, root) ? undefined : library.register(node);
    if (twin) unit.needs.add(twin.addition);
  }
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
  for (const member of members)
    if (member.node === context.root || !isInside(member.node, context.root)) registerMember(context, member);
  registerExports(context, object, key, use);
}
