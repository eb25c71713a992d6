/** The methods and accessors that a file defines, by name. Which of them runs is only found out at run time. */
import { ts } from 'ts-morph';
import type { Definitions } from './definitions.js';
import {
  cached,
  descendants,
  groupedBy,
  isAssignment,
  isFunction,
  isStatic,
  isThis,
  keyOfAccess,
  keyOfName,
  unwrap,
  type FunctionNode,
} from './syntax.js';

export type Part = 'value' | 'get' | 'set';

interface Listing {
  key: string;
  part: Part;
  /** The function, or an expression that may give one. */
  value: FunctionNode | ts.Expression;
  /** The class or literal that declares it, or else the expression for what it is assigned to. */
  holder: ts.Node;
  /** Whether it belongs to the instances of that, rather than to the thing itself. */
  onInstances: boolean;
  /** Whether each instance has a function of its own. */
  isField: boolean;
  /** The declaration or assignment. */
  place: ts.Node;
}

export interface Member extends Listing {
  node: FunctionNode;
  /** A class, a constructor function or an object literal. */
  owner: ts.Node | undefined;
}

const DESCRIBES = /^(get|set|value)$/;

const mayBeFunction = (node: ts.Expression): boolean =>
  isFunction(node) || ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);

function targetOf(object: ts.Expression): Pick<Listing, 'holder' | 'onInstances' | 'isField'> {
  if (keyOfAccess(object) === 'prototype')
    return { holder: (object as ts.AccessExpression).expression, onInstances: true, isField: false };
  if (!isThis(object)) return { holder: object, onInstances: false, isField: false };
  const around = ts.findAncestor(object, (node) => ts.isFunctionLike(node) && !ts.isArrowFunction(node));
  return {
    holder: around && ts.isClassElement(around) ? around.parent : (around ?? object),
    onInstances: true,
    isField: true,
  };
}

function listingsAt(node: ts.Node): Listing[] {
  if (isAssignment(node)) {
    const [key, value] = [keyOfAccess(node.left), unwrap(node.right)];
    if (key === undefined || !mayBeFunction(value)) return [];
    return [{ key, part: 'value', value, place: node, ...targetOf((node.left as ts.AccessExpression).expression) }];
  }
  if (!(ts.isClassElement(node) || ts.isObjectLiteralElement(node)) || !node.name) return [];
  const given = ts.isShorthandPropertyAssignment(node)
    ? node.name
    : ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)
      ? node.initializer
      : undefined;
  const value = isFunction(node) ? node : given && unwrap(given);
  const key = keyOfName(node.name);
  if (!value || key === undefined || !(isFunction(value) || mayBeFunction(value))) return [];
  const part = ts.isGetAccessor(node) ? 'get' : ts.isSetAccessor(node) ? 'set' : 'value';
  const { parent } = node;
  const around = parent.parent;
  const listing: Listing = {
    key,
    part,
    value,
    place: node,
    holder: parent,
    onInstances: ts.isClassLike(parent) && !isStatic(node),
    isField: ts.isPropertyDeclaration(node) && !isStatic(node),
  };
  if (ts.isClassLike(parent)) return [listing];
  if (isAssignment(around) && keyOfAccess(around.left) === 'prototype')
    return [{ ...listing, ...targetOf(around.left) }];
  const several = ts.isPropertyAssignment(around) ? around.parent.parent : undefined;
  const name = ts.isPropertyAssignment(around) ? keyOfName(around.name) : undefined;
  if (
    several &&
    ts.isCallExpression(several) &&
    several.expression.getText() === 'Object.defineProperties' &&
    name !== undefined &&
    DESCRIBES.test(key)
  )
    return [{ ...listing, ...targetOf(several.arguments[0]), key: name, part: key as Part }];
  if (!ts.isCallExpression(around) || around.arguments[0] === parent) return [listing];
  const [object, named] = around.arguments;
  const callee = around.expression.getText();
  if (callee === 'Object.assign') return [{ ...listing, ...targetOf(object) }];
  const describes = callee === 'Object.defineProperty' && ts.isStringLiteralLike(named) && DESCRIBES.test(key);
  return describes ? [{ ...listing, ...targetOf(object), key: named.text, part: key as Part }] : [listing];
}

const listingsIn = cached((file: ts.SourceFile) =>
  groupedBy([...descendants(file)].flatMap(listingsAt), ({ key }) => key),
);

/** With no key, the members of every name. */
export function membersIn(
  definitions: Definitions,
  file: ts.SourceFile,
  key: string | undefined,
  part: Part,
): Member[] {
  const listings = key === undefined ? [...listingsIn(file).values()].flat() : (listingsIn(file).get(key) ?? []);
  return listings.flatMap((listing) => {
    if (listing.part !== part) return [];
    const { value, holder } = listing;
    return definitions.quietly(() => {
      const found = isFunction(value) ? { kind: 'function', node: value } : definitions.of(value);
      if (found?.kind !== 'function') return [];
      const owner =
        ts.isIdentifier(holder) || ts.isPropertyAccessExpression(holder) ? definitions.of(holder)?.node : holder;
      return [{ ...listing, node: found.node as FunctionNode, owner }];
    });
  });
}

/** The field that a getter only hands over, as `_x` in `get x() { return this._x; }`. */
export function fieldBehind({ body }: FunctionNode): string | undefined {
  const [only, ...rest] = ts.isBlock(body) ? body.statements : [];
  const result = only && rest.length === 0 && ts.isReturnStatement(only) && only.expression && unwrap(only.expression);
  return result && ts.isPropertyAccessExpression(result) && isThis(result.expression) && ts.isIdentifier(result.name)
    ? result.name.text
    : undefined;
}
