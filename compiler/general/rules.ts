/** A helper with a tag of its own keeps that tag's rules, whoever calls it. */
import { ts } from 'ts-morph';
import type { Module } from '../code/module.js';
import { quote } from '../marker.js';
import { shippedSource } from '../read/files.js';
import { hasDecimals, isDecimal, kindOf, regionOf, regionsOf, type Region } from '../read/regions.js';
import {
  assignedIn,
  cached,
  groupedBy,
  isAccess,
  isFunction,
  isThis,
  ownNodesOf,
  type FunctionNode,
} from '../read/syntax.js';
import { call, type Context } from './context.js';

const regionsByOwner = cached((file: ts.SourceFile) =>
  groupedBy<Region, ts.Node>(file.text.includes('BEGIN_') ? regionsOf(file).regions : [], ({ owner }) => owner),
);

const regionsIn = (node: ts.Node): Region[] => regionsByOwner(node.getSourceFile()).get(node) ?? [];

/** The region whose rules hold in a function: its own, or a block that declares decimals. */
export function rulesOf(node: FunctionNode): Region | undefined {
  // These stand in for the functions of robust-predicates, which take NaN as their caller does.
  if (node.getSourceFile().fileName === shippedSource('expcomp/robust-predicates')) return undefined;
  return regionOf(node) ?? regionsIn(node).find(hasDecimals);
}

/** Whether it is a literal whose double and decimal may differ. */
export const isAmbiguous = (node: ts.Node): boolean =>
  ts.isNumericLiteral(node) && !Number.isSafeInteger(Number(node.text));

/** The tagged function that a node stands in. */
export function taggedAround(node: ts.Node): Region | undefined {
  const owner = ts.findAncestor(node, (each) => isFunction(each) && regionsIn(each).length > 0);
  return owner && rulesOf(owner as FunctionNode);
}

/** Whether a node stands in a tagged block of its own function. */
export function isInBlock(node: ts.Node): boolean {
  const owner = ts.findAncestor(node.parent, isFunction);
  return !!owner && regionsIn(owner).some(({ block, start, end }) => block && node.end > start && node.end <= end);
}

/** Whether `this` goes where other code may assign its fields. */
export function handsOnThis(node: ts.Node): boolean {
  return ownNodesOf(node).some(
    (each) =>
      isThis(each) && !ts.isReturnStatement(each.parent) && !(isAccess(each.parent) && each.parent.expression === each),
  );
}

export function assignsThis(node: ts.Node): boolean {
  return (
    assignedIn(node).some((target) => isAccess(target) && isThis(target.expression)) ||
    ownNodesOf(node).some(
      (each) => ts.isCallExpression(each) && isAccess(each.expression) && isThis(each.expression.expression),
    )
  );
}

/** Whether a function must run under other rules than its caller's, or makes the fields of its `this` lazy. */
export function hasOwnRules(node: FunctionNode, caller: Region): boolean {
  const region = rulesOf(node);
  const differs = region && ((caller.kind === 'exact') !== (region.kind === 'exact') || hasDecimals(region));
  return !!differs || (isComputingMethod(node) && assignsThis(node));
}

const isComputingMethod = (node: ts.Node): boolean =>
  regionsIn(node).some(({ kind }) => kind === 'computation') && !ts.isArrowFunction(node);

export function underRules(module: Module, node: FunctionNode, twin: string, caller?: Region): string {
  const region = rulesOf(node);
  const differs =
    region &&
    !(caller && (caller.kind === 'exact') === (region.kind === 'exact') && !hasDecimals(region) && !isDecimal(caller));
  return differs ? `${module.runtime('$within')}(${quote(kindOf(region))}, ${twin})` : twin;
}

/** The fields that a computation gives its `this` stay lazy, whoever calls it. */
export function ownership(context: Context, node: ts.Node): string[] {
  return isComputingMethod(node) && (assignsThis(node) || handsOnThis(node))
    ? [`${call(context, '$own', 'this')};`]
    : [];
}
