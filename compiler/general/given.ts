/** Functions that a field gets while the program runs, so that no member of its name lists them. */
import { ts } from 'ts-morph';
import { packageOf } from '../read/files.js';
import { bindingOf, isInside } from '../read/scopes.js';
import { isBuiltInMethod, type Source } from '../read/source.js';
import {
  cached,
  descendants,
  groupedBy,
  isAssignment,
  keyOfAccess,
  keyOfName,
  unwrap,
  type FunctionNode,
} from '../read/syntax.js';
import type { Context } from './context.js';
import { functionsIn } from './flows.js';
import { mayRound } from './sealed.js';

const ON_PROTOTYPE = '[prototype]';

/** What a file puts into fields, by their names. */
const givenIn = cached((file: ts.SourceFile) => {
  const stores = [...descendants(file)].flatMap((node): [string | undefined, ts.Node][] => {
    if (ts.isShorthandPropertyAssignment(node)) return [[node.name.text, node.name]];
    if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node))
      return node.initializer ? [[keyOfName(node.name), node.initializer]] : [];
    if (ts.isParameter(node))
      return ts.isParameterPropertyDeclaration(node, node.parent) ? [[node.name.text, node]] : [];
    if (!isAssignment(node)) return [];
    const isMethod = ts.isElementAccessExpression(node.left) && keyOfAccess(node.left.expression) === 'prototype';
    return [[keyOfAccess(node.left) ?? (isMethod ? ON_PROTOTYPE : undefined), node.right]];
  });
  return groupedBy(stores, ([key]) => key);
});

/** The calls and constructions of the compiled file, by the function or class that they name. */
const callsOf = cached(({ definitions, file }: Source) =>
  groupedBy(
    [...descendants(file)].filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node)),
    ({ expression }) => definitions.quietly(() => definitions.of(expression))?.node,
  ),
);

/** A stored value, with the default and the arguments of a parameter that it names. */
function sourcesOf(source: Source, stored: ts.Node): ts.Node[] {
  const node = ts.isExpression(stored) ? unwrap(stored) : stored;
  if (ts.isBinaryExpression(node) && /^(\|\||\?\?)$/.test(node.operatorToken.getText()))
    return [node.left, node.right].flatMap((each) => sourcesOf(source, each));
  const parameter = ts.isIdentifier(node) ? bindingOf(node)?.values[0] : node;
  if (!parameter || !ts.isParameter(parameter)) return [node];
  const { parent: owner } = parameter;
  const calls = callsOf(source).get(ts.isConstructorDeclaration(owner) ? owner.parent : owner) ?? [];
  return [parameter, ...calls.flatMap((call) => call.arguments?.[owner.parameters.indexOf(parameter)] ?? [])];
}

/**
 * Arranges for the twins of what a field of this name was given. Says whether the receiver's class gives it one
 * that computes and has none. Where no member is `listed`, what a prototype gets under a computed name counts too.
 */
export function registerGiven(
  { library, unit, root }: Context,
  receiver: ts.Expression,
  key: string,
  listed: ts.Node[],
): boolean {
  const { source } = library;
  const isUnlisted = listed.length === 0 && !isBuiltInMethod(key);
  const hint = source.hints.of(receiver);
  if (hint?.element && !hint.owner) return false;
  const owner = hint?.owner;
  const { definitions, files, file } = source;
  const own = files.neighbours(file).filter(({ fileName }) => packageOf(fileName) === '');
  const functions: FunctionNode[] = definitions.quietly(() =>
    [...new Set([file, ...own, (owner ?? receiver).getSourceFile()])]
      .flatMap((each) => [key, ...(isUnlisted ? [ON_PROTOTYPE] : [])].flatMap((name) => givenIn(each).get(name) ?? []))
      .flatMap(([, value]) => sourcesOf(source, value))
      .flatMap((value) => functionsIn(definitions, value)),
  );
  let isLost = false;
  for (const node of new Set(functions)) {
    if (listed.includes(node) || isInside(node, root) || !mayRound(node)) continue;
    const twin = library.register(node);
    if (twin) unit.needs.add(twin.addition);
    else isLost ||= owner !== undefined && isInside(node, owner);
  }
  return isLost;
}
