/**
 * Which class an object probably has, from annotations, JSDoc and `new`. A hint only chooses which methods get twins
 * and which one is inlined behind a guard, so a wrong one costs speed alone.
 */
import { dirname, extname } from 'node:path';
import { ts } from 'ts-morph';
import type { Definition, Definitions } from './definitions.js';
import { pathAt } from './fields.js';
import { membersIn, type Member, type Part } from './members.js';
import { bindingAt, bindingOf, writesOf } from './scopes.js';
import {
  cached,
  descendants,
  isAssignment,
  isFunction,
  isStatic,
  isThis,
  keyOfAccess,
  keyOfName,
  ownNodesOf,
  unwrap,
  type FunctionNode,
} from './syntax.js';

/** `owner` is a class, a constructor function, an object literal, an interface or a literal type. */
export type Hint =
  { owner: ts.Node; isInstance: boolean; element?: undefined } | { owner?: undefined; element: () => Hint | undefined };

const DEEPEST = 12;
const LISTS = /^(Readonly)?Array$|^Iterable$|^ArrayLike$/;

const fieldWritesIn = cached((owner: ts.Node) =>
  [...descendants(owner)]
    .filter(isAssignment)
    .filter(({ left }) => ts.isPropertyAccessExpression(left) && isThis(left.expression)),
);

export class Hints {
  #depth = 0;
  readonly #known = new Map<ts.Node, Hint | undefined>();

  constructor(private readonly definitions: Definitions) {}

  of(expression: ts.Expression): Hint | undefined {
    return this.#remembered(expression, () => this.#ofExpression(expression));
  }

  /** The class itself, then those that it extends. */
  lineOf(owner: ts.Node): ts.Node[] {
    const line = [owner];
    for (let base; line.length < DEEPEST && (base = this.baseOf(line.at(-1)!)?.node);) line.push(base);
    return line;
  }

  baseOf(owner: ts.Node): Definition | undefined {
    const clause = ts.isClassLike(owner)
      ? owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
      : undefined;
    return (
      clause &&
      (this.definitions.quietly(() => this.definitions.of(clause.types[0].expression)) ?? {
        kind: 'builtin',
        name: 'unknown',
      })
    );
  }

  /** The members of this name that the hinted object has, the one that hides the others first. */
  members({ owner, ...hint }: Hint, key: string | undefined, part: Part): Member[] {
    return (owner ? this.lineOf(owner) : []).flatMap((each) =>
      membersIn(this.definitions, each.getSourceFile(), key, part)
        .filter(
          (member) =>
            member.owner === each &&
            (ts.isObjectLiteralExpression(each) || member.onInstances === (hint as { isInstance: boolean }).isInstance),
        )
        .reverse(),
    );
  }

  #remembered(node: ts.Node, find: () => Hint | undefined): Hint | undefined {
    if (!this.#known.has(node) && this.#depth < DEEPEST) {
      this.#known.set(node, undefined);
      this.#depth++;
      try {
        this.#known.set(node, this.definitions.quietly(find));
      } finally {
        this.#depth--;
      }
    }
    return this.#known.get(node);
  }

  #ofExpression(expression: ts.Expression): Hint | undefined {
    if (ts.isAsExpression(expression)) return this.#ofType(expression.type) ?? this.of(expression.expression);
    const node = unwrap(expression);
    if (isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword) return this.#ofThis(node);
    if (ts.isNewExpression(node)) {
      const owner =
        keyOfAccess(node.expression) === 'constructor'
          ? this.of((node.expression as ts.AccessExpression).expression)?.owner
          : this.#classAt(unwrap(node.expression));
      return owner && { owner, isInstance: true };
    }
    if (ts.isArrayLiteralExpression(node)) return { element: () => node.elements[0] && this.of(node.elements[0]) };
    if (ts.isConditionalExpression(node)) return this.of(node.whenTrue) ?? this.of(node.whenFalse);
    if (ts.isBinaryExpression(node))
      return /^(=|\|\||\?\?)$/.test(node.operatorToken.getText())
        ? (this.of(node.right) ?? this.of(node.left))
        : undefined;
    if (ts.isCallExpression(node)) return this.#ofCall(node);
    const found = this.definitions.of(node);
    if (found?.kind === 'class' || found?.kind === 'function' || found?.kind === 'object') {
      return (
        (ts.isIdentifier(node) && this.#declaredType(bindingOf(node)?.values[0])) || {
          owner: found.node,
          isInstance: false,
        }
      );
    }
    if (found?.kind === 'value' && found.binding) {
      const write = writesOf(found.binding).find(({ parent }) => isAssignment(parent));
      return this.#ofDeclaration(found.node) ?? (write && this.of(write.parent as ts.Expression));
    }
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
    return this.#ofField(this.of(node.expression), keyOfAccess(node));
  }

  /** Also a class that is the only value that a field is given, as in `Shapes.Point = Point`. */
  #classAt(node: ts.Expression): ts.Node | undefined {
    const { definitions } = this;
    const end = pathAt(definitions, node)?.end;
    const isClass = end?.kind === 'class' || end?.kind === 'function';
    return definitions.classIn(end) ?? (isClass ? end : definitions.of(node))?.node;
  }

  #ofThis(node: ts.Node): Hint | undefined {
    const around = ts.findAncestor(
      node,
      (each) => (ts.isFunctionLike(each) && !ts.isArrowFunction(each)) || ts.isClassElement(each),
    );
    if (!around) return undefined;
    if (ts.isClassLike(around.parent)) return { owner: around.parent, isInstance: !isStatic(around) };
    const member = membersIn(this.definitions, around.getSourceFile(), undefined, 'value').find(
      (each) => each.node === around,
    );
    return member?.owner
      ? { owner: member.owner, isInstance: member.onInstances }
      : { owner: around, isInstance: true };
  }

  #declaredType(node: ts.Node | undefined): Hint | undefined {
    const type = node && ((node as { type?: ts.TypeNode }).type ?? ts.getJSDocType(node));
    return type && !ts.isFunctionLike(node) ? this.#ofType(type) : undefined;
  }

  #ofDeclaration(node: ts.Node): Hint | undefined {
    return this.#remembered(node, () => {
      const { initializer } = node as { initializer?: ts.Expression };
      const own = this.#declaredType(node) ?? (initializer && this.of(initializer));
      if (own) return own;
      if (ts.isBindingElement(node)) {
        const key = ts.isObjectBindingPattern(node.parent) ? keyOfName(node.propertyName ?? node.name) : undefined;
        return this.#ofField(this.#ofDeclaration(node.parent.parent), key);
      }
      const user = ts.isParameter(node) ? node.parent.parent : node.parent.parent;
      if (user && ts.isForOfStatement(user)) return this.of(user.expression)?.element?.();
      const isVisitor =
        ts.isParameter(node) && ts.isCallExpression(user) && ts.isPropertyAccessExpression(user.expression);
      return isVisitor ? this.of((user.expression as ts.PropertyAccessExpression).expression)?.element?.() : undefined;
    });
  }

  #ofField(hint: Hint | undefined, key: string | undefined): Hint | undefined {
    if (!hint?.owner) return key === undefined || /^\d+$/.test(key) ? hint?.element() : undefined;
    if (key === 'prototype') return { owner: hint.owner, isInstance: true };
    for (const owner of this.lineOf(hint.owner)) {
      const members: ts.NamedDeclaration[] = [
        ...((owner as ts.ClassDeclaration).members ?? (owner as ts.ObjectLiteralExpression).properties ?? []),
      ];
      const declared = members.flatMap((member): ts.NamedDeclaration[] =>
        ts.isConstructorDeclaration(member) ? [...member.parameters].filter((each) => each.modifiers) : [member],
      );
      const member = declared.find(({ name }) => name && 'text' in name && name.text === key);
      const write = fieldWritesIn(owner).find(({ left }) => keyOfAccess(left) === key);
      const own =
        member &&
        (isFunction(member)
          ? ts.isGetAccessor(member) && this.#ofResult(member)
          : ts.isShorthandPropertyAssignment(member)
            ? this.of(member.name)
            : this.#ofDeclaration(member));
      const found =
        own || (write && (this.#declaredType(write.parent) ?? this.#declaredType(write) ?? this.of(write.right)));
      if (found) return found;
    }
    return undefined;
  }

  #ofCall({ expression }: ts.CallExpression): Hint | undefined {
    const callee = this.definitions.of(expression);
    if (callee?.kind === 'function') return this.#ofResult(callee.node);
    const key = keyOfAccess(expression);
    const receiver = key === undefined ? undefined : this.of((expression as ts.AccessExpression).expression);
    if (receiver?.element) return /^(at|find|pop|shift)$/.test(key!) ? receiver.element() : receiver;
    const [method] = receiver ? this.members(receiver, key, 'value') : [];
    return method && this.#ofResult(method.node);
  }

  #ofResult(node: FunctionNode): Hint | undefined {
    const type = node.type ?? ts.getJSDocReturnType(node);
    const results = ts.isBlock(node.body)
      ? ownNodesOf(node.body)
          .filter(ts.isReturnStatement)
          .flatMap(({ expression }) => expression ?? [])
      : [node.body];
    return (
      (type && this.#ofType(type)) ??
      results.reduce<Hint | undefined>((found, result) => found ?? this.of(result), undefined)
    );
  }

  #ofType(type: ts.TypeNode): Hint | undefined {
    return this.#remembered(type, () => {
      if (ts.isArrayTypeNode(type)) return { element: () => this.#ofType(type.elementType) };
      if (ts.isTupleTypeNode(type)) return { element: () => type.elements[0] && this.#ofType(type.elements[0]) };
      if (ts.isTypeLiteralNode(type)) return { owner: type, isInstance: true };
      if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type))
        return type.types.map((each) => this.#ofType(each)).find(Boolean);
      if (ts.isImportTypeNode(type)) return this.#ofImportType(type);
      if (!ts.isTypeReferenceNode(type))
        return 'type' in type && type.type && !ts.isFunctionTypeNode(type)
          ? this.#ofType(type.type as ts.TypeNode)
          : undefined;
      const [argument] = type.typeArguments ?? [];
      if (argument && LISTS.test(type.typeName.getText())) return { element: () => this.#ofType(argument) };
      return argument && type.typeName.getText() === 'Readonly'
        ? this.#ofType(argument)
        : this.#ofNamed(this.#named(type.typeName));
    });
  }

  #ofNamed(found: Definition | undefined): Hint | undefined {
    if (found?.kind === 'type' && ts.isTypeAliasDeclaration(found.node)) return this.#ofType(found.node.type);
    return found?.kind === 'class' || found?.kind === 'function' || found?.kind === 'type'
      ? { owner: found.node, isInstance: true }
      : undefined;
  }

  #ofImportType({ argument, qualifier }: ts.ImportTypeNode): Hint | undefined {
    const file = this.definitions.files.imported(argument.getText().slice(1, -1), argument.getSourceFile());
    return file && this.#ofNamed(this.definitions.exported(file, qualifier?.getText() ?? 'default'));
  }

  #named(name: ts.EntityName): Definition | undefined {
    const { definitions } = this;
    if (ts.isQualifiedName(name)) {
      const owner = this.#named(name.left);
      return owner && definitions.member(owner, name.right.text);
    }
    const file = name.getSourceFile();
    const binding = bindingAt(name, name.text, 'types') ?? bindingAt(file, name.text);
    if (binding) return definitions.ofBinding(binding);
    if (!ts.findAncestor(name, ts.isJSDoc)) return undefined;
    // JSDoc may name a class that the file does not import. It is looked for where such comments say, and next door.
    const mentioned = [...file.text.matchAll(/(?:@import\b[^'"]*|\{\s*import\(\s*)['"]([^'"\n]+)['"]/g)].map(
      ([, specifier]) => definitions.files.imported(specifier, file),
    );
    const sibling = definitions.files.load(`${dirname(file.fileName)}/${name.text}${extname(file.fileName)}`);
    for (const candidate of [...mentioned, sibling, ...definitions.files.neighbours(file)]) {
      const found =
        candidate && (definitions.exported(candidate, name.text) ?? definitions.exported(candidate, 'default'));
      if (found?.kind === 'class' && found.node.name?.text === name.text) return found;
    }
    return undefined;
  }
}
