/** The methods and accessors that a file defines, by name. Which of them runs is only found out at run time. */
import { ts } from 'ts-morph';
import type { Definitions } from './definitions.js';
import { bindingOf, usesOf } from './scopes.js';
import {
  cached,
  descendants,
  groupedBy,
  hasModifier,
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

/** The key of a member whose name only running can tell. */
export const ANY_KEY = '[computed]';

interface Listing {
  key: string;
  /** What gives a computed name. */
  named?: ts.Expression;
  part: Part;
  /** The function, or an expression that may give one. */
  value: FunctionNode | ts.Expression;
  /** The class or literal that declares it, or else the expression for what it is assigned to. */
  holder: ts.Node;
  /** Whether it belongs to the instances of that, rather than to the thing itself. */
  onInstances: boolean;
  /** Whether each instance has a function of its own. */
  isField: boolean;
  /** Whether a descriptor gives it, so that the function is not named after its key. */
  isDescribed?: boolean;
  /** The declaration or assignment. */
  place: ts.Node;
}

export interface Member extends Listing {
  node: FunctionNode;
  /** A class, a constructor function or an object literal. */
  owner: ts.Node | undefined;
}

const isPart = (key: string | undefined): key is Part => key === 'get' || key === 'set' || key === 'value';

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

type Name = Pick<Listing, 'key' | 'named'>;
type Described = Name & Partial<ReturnType<typeof targetOf>>;

function namedBy(name: ts.PropertyName): Name {
  const key = keyOfName(name);
  return key === undefined ? { key: ANY_KEY, named: (name as ts.ComputedPropertyName).expression } : { key };
}

/** What gets the properties, if this is the table of descriptors in a call of `Object.defineProperties` or `create`. */
function targetOfTable(table: ts.Node): Omit<Described, keyof Name> | undefined {
  const { parent: call } = table;
  if (!ts.isCallExpression(call) || call.arguments[1] !== table) return undefined;
  const callee = call.expression.getText();
  if (callee === 'Object.defineProperties') return targetOf(call.arguments[0]);
  if (callee !== 'Object.create') return undefined;
  return isAssignment(call.parent) ? targetOf(call.parent.left) : {};
}

/** The property that an object literal describes, if it is a descriptor. */
function describedBy(literal: ts.ObjectLiteralExpression): Described | undefined {
  const { parent } = literal;
  if (ts.isPropertyAssignment(parent)) {
    const target = targetOfTable(parent.parent);
    return target && { ...target, ...namedBy(parent.name) };
  }
  if (ts.isCallExpression(parent) && parent.arguments[2] === literal) {
    const [object, name] = parent.arguments;
    if (!/^(Object|Reflect)\.defineProperty$/.test(parent.expression.getText())) return undefined;
    if (ts.isStringLiteralLike(name)) return { ...targetOf(object), key: name.text, named: undefined };
    // A bundler's loop over a module's exports is of this form too, and only hands them on.
    const target = targetOf(object);
    return target.onInstances ? { ...target, key: ANY_KEY, named: name } : undefined;
  }
  // Babel writes a class as a list of descriptors, each with its key.
  const [first] = ts.isArrayLiteralExpression(parent) && ts.isCallExpression(parent.parent) ? literal.properties : [];
  const name = first && ts.isPropertyAssignment(first) && keyOfName(first.name) === 'key' && first.initializer;
  return name && ts.isStringLiteralLike(name) ? { key: name.text, named: undefined } : undefined;
}

/** The property behind `table.area.get = …`, where that table is handed to `Object.defineProperties`. */
function describedByAssignment(descriptor: ts.Expression): Described | undefined {
  const isEntry = ts.isPropertyAccessExpression(descriptor) && ts.isIdentifier(descriptor.expression);
  const binding = isEntry ? bindingOf(descriptor.expression as ts.Identifier) : undefined;
  const target = binding && usesOf(binding).map(targetOfTable).find(Boolean);
  return target && { ...target, key: keyOfAccess(descriptor)! };
}

/** A namespace may add its functions to a class, a function or another namespace of its name. */
function exportsOfNamespace(statement: ts.Statement, holder: ts.Node): Listing[] {
  if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return [];
  const places: readonly ts.Node[] = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement];
  return places.flatMap((place): Listing[] => {
    const { name, initializer } = place as ts.VariableDeclaration;
    const value = isFunction(place) ? place : initializer && unwrap(initializer);
    return value && (isFunction(value) || mayBeFunction(value)) && ts.isIdentifier(name)
      ? [{ key: name.text, part: 'value', value, place, holder, onInstances: false, isField: false }]
      : [];
  });
}

function legacyAccessor(place: ts.CallExpression): Listing[] {
  const method = keyOfAccess(place.expression);
  const part = method === '__defineGetter__' ? 'get' : method === '__defineSetter__' ? 'set' : undefined;
  if (!part || place.arguments.length !== 2) return [];
  const [name, value] = place.arguments.map(unwrap);
  const key = ts.isStringLiteralLike(name) ? { key: name.text } : { key: ANY_KEY, named: name };
  const target = targetOf((place.expression as ts.AccessExpression).expression);
  return mayBeFunction(value) ? [{ ...key, part, value, place, ...target, isDescribed: true }] : [];
}

function listingsAt(node: ts.Node): Listing[] {
  if (isAssignment(node)) {
    const [key, value] = [keyOfAccess(node.left), unwrap(node.right)];
    if (key === undefined || !mayBeFunction(value)) return [];
    const { expression: object } = node.left as ts.AccessExpression;
    const listing: Listing = { key, part: 'value', value, place: node, ...targetOf(object) };
    const described = isPart(key) ? describedByAssignment(object) : undefined;
    return described ? [{ ...listing, ...described, part: key as Part, isDescribed: true }] : [listing];
  }
  if (ts.isCallExpression(node)) return legacyAccessor(node);
  if (ts.isModuleBlock(node)) return node.statements.flatMap((each) => exportsOfNamespace(each, node.parent.name));
  if (!(ts.isClassElement(node) || ts.isObjectLiteralElement(node)) || !node.name) return [];
  const given = ts.isShorthandPropertyAssignment(node)
    ? node.name
    : ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)
      ? node.initializer
      : undefined;
  const value = isFunction(node) ? node : given && unwrap(given);
  const { key, named } = namedBy(node.name);
  // A twin that stands in its class evaluates the name once more.
  if (named && !ts.isIdentifier(named) && !ts.isPropertyAccessExpression(named)) return [];
  if (!value || !(isFunction(value) || mayBeFunction(value))) return [];
  const part = ts.isGetAccessor(node) ? 'get' : ts.isSetAccessor(node) ? 'set' : 'value';
  const { parent } = node;
  const around = parent.parent;
  const listing: Listing = {
    key,
    named,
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
  const described = isPart(key) && part === 'value' ? describedBy(parent as ts.ObjectLiteralExpression) : undefined;
  // With no target in sight it may be an ordinary record as well.
  if (described)
    return [{ ...listing, ...described, part: key as Part, isDescribed: true }, ...(described.holder ? [] : [listing])];
  const isAssigned =
    ts.isCallExpression(around) && around.arguments[0] !== parent && around.expression.getText() === 'Object.assign';
  return [isAssigned ? { ...listing, ...targetOf(around.arguments[0]) } : listing];
}

const listingsIn = cached((file: ts.SourceFile) =>
  groupedBy([...descendants(file)].flatMap(listingsAt), ({ key }) => key),
);

/** With no key, the members of every name. An accessor whose name is not known counts for every public key. */
export function membersIn(
  definitions: Definitions,
  file: ts.SourceFile,
  key: string | undefined,
  part: Part,
): Member[] {
  const all = listingsIn(file);
  const mayBeIt = ({ named }: Listing): boolean => {
    const name = definitions.quietly(() => definitions.of(named!));
    return name?.kind === 'constant' ? String(name.value) === key : part !== 'value' && !key!.startsWith('#');
  };
  const listings =
    key === undefined
      ? [...all.values()].flat()
      : [...(all.get(ANY_KEY) ?? []).filter((each) => each.part === part && mayBeIt(each)), ...(all.get(key) ?? [])];
  return listings.flatMap((listing) => {
    if (listing.part !== part) return [];
    const { value, holder } = listing;
    return definitions.quietly(() => {
      const found = isFunction(value) ? { kind: 'function', node: value } : definitions.of(value);
      if (found?.kind !== 'function') return [];
      return [{ ...listing, node: found.node as FunctionNode, owner: ownerOf(definitions, holder) }];
    });
  });
}

function ownerOf(definitions: Definitions, holder: ts.Node): ts.Node | undefined {
  if (!ts.isIdentifier(holder) && !ts.isPropertyAccessExpression(holder)) return holder;
  const found = definitions.of(holder);
  return definitions.classIn(found) ?? found?.node;
}

const fieldAssignmentsIn = cached((file: ts.SourceFile) =>
  groupedBy([...descendants(file)].filter(isAssignment), ({ left }) => keyOfAccess(left)),
);

/** What assigns a field of an object or of its prototype, whatever the value, in these files and their neighbours. */
export function assignmentsTo(
  definitions: Definitions,
  files: readonly ts.SourceFile[],
  owner: ts.Node | undefined,
  key: string,
  onInstances: boolean,
): ts.BinaryExpression[] {
  return [...new Set(files.flatMap((file) => [file, ...definitions.files.neighbours(file)]))]
    .flatMap((file) => fieldAssignmentsIn(file).get(key) ?? [])
    .filter(({ left }) => {
      const target = targetOf((left as ts.AccessExpression).expression);
      const isAlike = !target.isField && target.onInstances === onInstances;
      return isAlike && definitions.quietly(() => ownerOf(definitions, target.holder)) === owner;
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
