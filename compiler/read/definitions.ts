/** What an expression always stands for, where nothing that the compiler can see changes it. It follows imports. */
import { ts } from 'ts-morph';
import { requiredBy, shippedSource, type Files } from './files.js';
import { bindingAt, bindingOf, writesOf, type Binding } from './scopes.js';
import {
  assignedIn,
  cached,
  descendants,
  groupedBy,
  hasModifier,
  isAccess,
  isAssignment,
  isFunction,
  keyOfAccess,
  unwrap,
  type FunctionNode,
} from './syntax.js';

export type Definition =
  | { kind: 'function'; node: FunctionNode }
  | { kind: 'class'; node: ts.ClassLikeDeclaration }
  | { kind: 'object'; node: ts.ObjectLiteralExpression }
  | { kind: 'type'; node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration }
  /** An enum or a namespace. */
  | { kind: 'space'; node: ts.EnumDeclaration | ts.ModuleDeclaration }
  | { kind: 'module'; node: ts.SourceFile }
  /** A variable, or an exported expression, whose value only running can tell. */
  | { kind: 'value'; node: ts.Node; binding?: Binding }
  | { kind: 'constant'; node?: undefined; value: number | string | boolean | null | undefined }
  /** A global such as `Math.sqrt`, or an export of a known library, such as `expcomp/runtime.sign`. */
  | { kind: 'builtin'; node?: undefined; name: string };

const LIBRARIES = ['expcomp/runtime', 'big.js'];

function isCalledAtOnce(node: ts.Node): boolean {
  const call = ts.findAncestor(
    node.parent,
    (each) => !ts.isParenthesizedExpression(each) && !ts.isPropertyAccessExpression(each),
  );
  if (!call || !ts.isCallExpression(call)) return false;
  const callee = unwrap(call.expression);
  // The factory of a UMD bundle is an argument of such a call.
  return isFunction(
    ts.isPropertyAccessExpression(callee) && callee.name.text === 'call' ? unwrap(callee.expression) : callee,
  );
}

/** Whether code runs once, when its module loads. */
export function runsAtLoad(node: ts.Node): boolean {
  return !ts.findAncestor(
    node,
    (each) => (ts.isFunctionLike(each) && !isCalledAtOnce(each)) || ts.isIterationStatement(each, false),
  );
}

function isConditional(node: ts.Node, scope: ts.Node): boolean {
  const isBranch = (each: ts.Node): boolean =>
    ts.isIfStatement(each) ||
    ts.isConditionalExpression(each) ||
    ts.isCaseBlock(each) ||
    ts.isTryStatement(each) ||
    ts.isIterationStatement(each, false) ||
    (ts.isBinaryExpression(each) && /^(&&|\|\||\?\?)/.test(each.operatorToken.getText())) ||
    (ts.isFunctionLike(each) && !isCalledAtOnce(each));
  return ts.findAncestor(node, (each) => (each === scope ? 'quit' : isBranch(each))) !== undefined;
}

/** The same, and under no condition. */
export function alwaysRunsAtLoad(node: ts.Node): boolean {
  return !isConditional(node.parent, node.getSourceFile());
}

/** The namespace that exports a variable as a field, which any code can then assign. */
export function namespaceOf({ values: [first], scope }: Binding): ts.ModuleDeclaration | undefined {
  const isField =
    first &&
    ts.isModuleBlock(scope) &&
    ts.isVariableDeclaration(first) &&
    hasModifier(first.parent.parent, ts.SyntaxKind.ExportKeyword) &&
    !(first.parent.flags & ts.NodeFlags.Const);
  return isField ? (scope as ts.ModuleBlock).parent : undefined;
}

/** Whether it is the `exports` or the `module.exports` that CommonJS gives a file. */
export function isOwnExports(node: ts.Node): boolean {
  const isMember = ts.isPropertyAccessExpression(node) && node.name.text === 'exports';
  const name = isMember ? node.expression : node;
  return (
    ts.isIdentifier(name) &&
    name.text === (isMember ? 'module' : 'exports') &&
    !bindingOf(name) &&
    !ts.isExternalModule(node.getSourceFile())
  );
}

/** The one expression or declaration that gives a variable its value. */
export function soleValueOf(binding: Binding): ts.Node | undefined {
  const isEmpty = (node: ts.Node): boolean =>
    ts.isVariableDeclaration(node) && !node.initializer && ts.isVariableStatement(node.parent.parent);
  const sources = [
    ...binding.values.filter((node) => !isEmpty(node)),
    ...writesOf(binding).map(({ parent }) => parent),
  ];
  const [source] = sources;
  if (
    namespaceOf(binding) ||
    sources.length !== 1 ||
    ts.isParameter(source) ||
    hasModifier(source, ts.SyntaxKind.DeclareKeyword)
  )
    return undefined;
  if (isAssignment(source)) {
    const isPlain = source.operatorToken.kind === ts.SyntaxKind.EqualsToken && !isConditional(source, binding.scope);
    // Before it runs the variable is undefined, which only matters for what is not called.
    return isPlain && (isFunction(unwrap(source.right)) || ts.isClassExpression(unwrap(source.right)))
      ? source.right
      : undefined;
  }
  if (ts.isVariableDeclaration(source)) return isConditional(source, binding.scope) ? undefined : source.initializer;
  return ts.isExpression(source) && !isFunction(source) && !ts.isClassLike(source) ? undefined : source;
}

/** The right sides of `exports.name = …`, with `module.exports = …` under the empty name. */
const commonExportsOf = cached((file: ts.SourceFile) => {
  const nameOf = (left: ts.Expression): string | undefined =>
    /^(?:module\.exports|(?:module\.)?exports\.([\w$]+))$/.exec(left.getText())?.map((part) => part ?? '')[1];
  const assignments = file.text.includes('exports') ? [...descendants(file)].filter(isAssignment) : [];
  const isPlaceholder = (right: ts.Expression): boolean =>
    ts.isVoidExpression(right) || (isAssignment(right) && isPlaceholder(right.right));
  return groupedBy(
    assignments.filter(
      ({ left, right }) => ts.isPropertyAccessExpression(left) && nameOf(left) !== undefined && !isPlaceholder(right),
    ),
    ({ left }) => nameOf(left),
  );
});

export class Definitions {
  /** Guards against names that are defined by each other. */
  readonly #open = new Set<unknown>();
  #noting = true;

  constructor(readonly files: Files) {}

  /** Looks without making the result depend on the files that it passes. */
  quietly<Result>(look: () => Result): Result {
    const before = this.#noting;
    this.#noting = false;
    try {
      return look();
    } finally {
      this.#noting = before;
    }
  }

  of(expression: ts.Expression): Definition | undefined {
    const node = unwrap(expression);
    if (isFunction(node)) return { kind: 'function', node };
    if (ts.isClassExpression(node)) return { kind: 'class', node };
    if (ts.isObjectLiteralExpression(node)) return { kind: 'object', node };
    if (isOwnExports(node)) return this.#ownExports(node);
    if (ts.isIdentifier(node)) {
      const binding = bindingOf(node);
      return binding ? this.ofBinding(binding) : globalNamed(node.text);
    }
    const specifier = requiredBy(node);
    if (specifier !== undefined) {
      const module = this.#module(specifier, node);
      return module?.kind === 'module' && commonExportsOf(module.node).has('')
        ? this.#commonExport(module.node, '')
        : module;
    }
    if (ts.isCallExpression(node) && node.expression.getText() === 'Object.freeze' && node.arguments.length === 1)
      return this.of(node.arguments[0]);
    const key = keyOfAccess(node);
    if (key === undefined) return literalOf(node);
    const owner = this.of((node as ts.AccessExpression).expression);
    return owner && this.member(owner, key);
  }

  /** Only what cannot be replaced from outside: the members of objects and classes can. */
  member(owner: Definition, key: string): Definition | undefined {
    if (owner.kind === 'module') return this.exported(owner.node, key);
    if (owner.kind === 'builtin') return globalNamed(owner.name === 'globalThis' ? key : `${owner.name}.${key}`);
    if (owner.kind === 'object' && isExportsObject(owner.node)) return this.#property(owner.node, key);
    if (owner.kind !== 'space') return undefined;
    if (ts.isEnumDeclaration(owner.node)) return this.#enumMember(owner.node, key);
    const { body } = owner.node;
    if (body && ts.isModuleDeclaration(body)) return body.name.text === key ? { kind: 'space', node: body } : undefined;
    const binding = body && ts.isModuleBlock(body) ? bindingAt(body, key) : undefined;
    return binding && binding.scope === body ? this.ofBinding(binding) : undefined;
  }

  ofBinding(binding: Binding): Definition | undefined {
    const [first] = [...binding.values, ...binding.types];
    if (binding.values.length === 0) return { kind: 'type', node: first as ts.InterfaceDeclaration };
    if (ts.isClassLike(first) && writesOf(binding).length === 0) return { kind: 'class', node: first };
    const sole = soleValueOf(binding);
    const unknown: Definition = { kind: 'value', node: first, binding };
    if (!sole) return unknown;
    return this.#guarded(binding, () => {
      if (ts.isImportSpecifier(sole) || ts.isImportClause(sole) || ts.isNamespaceImport(sole))
        return this.#import(sole);
      if (ts.isEnumDeclaration(sole) || ts.isModuleDeclaration(sole)) return { kind: 'space', node: sole };
      if (isFunction(sole)) return { kind: 'function', node: sole };
      const aliased = ts.isImportEqualsDeclaration(sole) ? this.#entity(sole.moduleReference) : undefined;
      if (aliased && aliased.kind !== 'value') return aliased;
      const found = ts.isBindingElement(sole)
        ? this.#element(sole)
        : ts.isExpression(sole)
          ? (this.of(lastAssigned(sole)) ?? this.#folded(sole))
          : undefined;
      // A copy of a variable keeps the value that it had then.
      const isStable = found?.kind !== 'value' || !found.binding || soleValueOf(found.binding) !== undefined;
      return found && isStable ? found : unknown;
    });
  }

  exported(file: ts.SourceFile, name: string): Definition | undefined {
    const found = this.#guarded(`${file.fileName} ${name}`, () => this.#exported(file, name));
    if (found && this.#noting) this.files.dependOn(file);
    return found;
  }

  /** Every name that a file exports, those of `export *` included. */
  exportNames(file: ts.SourceFile): string[] {
    const names = this.#guarded(file, () =>
      file.statements.flatMap((node): string[] => {
        if (ts.isExportAssignment(node) || hasModifier(node, ts.SyntaxKind.DefaultKeyword)) return ['default'];
        if (!ts.isExportDeclaration(node))
          return hasModifier(node, ts.SyntaxKind.ExportKeyword) ? declaredBy(node) : [];
        const { exportClause: clause } = node;
        if (node.isTypeOnly) return [];
        if (clause)
          return ts.isNamedExports(clause)
            ? clause.elements.filter((each) => !each.isTypeOnly).map(({ name }) => name.text)
            : [clause.name.text];
        const next = this.files.imported((node.moduleSpecifier as ts.StringLiteral).text, file);
        return next ? this.exportNames(next).filter((name) => name !== 'default') : [];
      }),
    );
    const whole = commonExportsOf(file).get('')?.[0].right;
    const listed =
      whole && ts.isObjectLiteralExpression(whole)
        ? whole.properties.flatMap(({ name }) => (name && ts.isIdentifier(name) ? [name.text] : []))
        : [];
    return [...(names ?? []), ...listed, ...[...commonExportsOf(file).keys()].map((name) => name || 'default')];
  }

  /** The class or constructor that a variable gets from a function that is called at once, as in ES5. */
  classIn(definition: Definition | undefined): ts.Node | undefined {
    const sole = definition?.kind === 'value' && definition.binding && soleValueOf(definition.binding);
    const call = sole && ts.isExpression(sole) ? unwrap(sole) : undefined;
    const maker = call && ts.isCallExpression(call) && runsAtLoad(call) ? unwrap(call.expression) : undefined;
    if (!maker || !isFunction(maker) || !ts.isBlock(maker.body) || maker.asteriskToken || maker.modifiers)
      return undefined;
    const results = [...descendants(maker.body, (each) => !ts.isFunctionLike(each))].filter(ts.isReturnStatement);
    const result = results.length === 1 && results[0].parent === maker.body && results[0].expression;
    const found = result ? this.of(result) : undefined;
    return found?.kind === 'class' || (found?.kind === 'function' && ts.isFunctionDeclaration(found.node))
      ? found.node
      : undefined;
  }

  #ownExports(node: ts.Node): Definition | undefined {
    const file = node.getSourceFile();
    const [whole] = commonExportsOf(file).get('') ?? [];
    if (!whole) return { kind: 'module', node: file };
    // `exports` is left behind, unless it is assigned too.
    const isKept = [whole.parent, whole.right].some((each) => isAssignment(each) && each.left.getText() === 'exports');
    return isKept || !ts.isIdentifier(node) ? this.#guarded(whole, () => this.#commonExport(file, '')) : undefined;
  }

  #guarded<Result>(key: unknown, find: () => Result): Result | undefined {
    if (this.#open.has(key)) return undefined;
    this.#open.add(key);
    try {
      return find();
    } finally {
      this.#open.delete(key);
    }
  }

  #module(specifier: string, place: ts.Node): Definition | undefined {
    if (LIBRARIES.includes(specifier)) return { kind: 'builtin', name: specifier };
    // Its functions have the signs of ours, which are exact also where they underflow.
    const path =
      specifier === 'robust-predicates'
        ? shippedSource('expcomp/robust-predicates')
        : this.files.resolve(specifier, place.getSourceFile());
    const node = this.files.load(path);
    return node && { kind: 'module', node };
  }

  #import(node: ts.ImportSpecifier | ts.ImportClause | ts.NamespaceImport): Definition | undefined {
    const { moduleSpecifier } = ts.findAncestor(node, ts.isImportDeclaration)!;
    const module = this.#module((moduleSpecifier as ts.StringLiteral).text, node);
    if (!module || ts.isNamespaceImport(node)) return module;
    const name = ts.isImportClause(node) ? 'default' : (node.propertyName ?? node.name).text;
    const isCommon = module.kind === 'module' && !ts.isExternalModule(module.node);
    return this.member(module, name) ?? (name === 'default' && isCommon ? module : undefined);
  }

  /** The right side of `import name = Space.name`. */
  #entity(name: ts.ModuleReference): Definition | undefined {
    if (!ts.isQualifiedName(name)) return ts.isIdentifier(name) ? this.of(name) : undefined;
    const owner = this.#entity(name.left);
    return owner && this.member(owner, name.right.text);
  }

  #element(element: ts.BindingElement): Definition | undefined {
    const { parent } = element.parent;
    const key = element.propertyName ?? element.name;
    const isSimple = ts.isObjectBindingPattern(element.parent) && !element.dotDotDotToken && ts.isIdentifier(key);
    const owner = isSimple && ts.isVariableDeclaration(parent) && parent.initializer && this.of(parent.initializer);
    return owner ? this.member(owner, key.text) : undefined;
  }

  #exported(file: ts.SourceFile, name: string): Definition | undefined {
    const local = (text: string): Definition | undefined => {
      const binding = bindingAt(file, text) ?? bindingAt(file, text, 'types');
      return binding && this.ofBinding(binding);
    };
    const stars: ts.ExportDeclaration[] = [];
    for (const node of file.statements) {
      if (ts.isExportAssignment(node)) {
        if (name === 'default') return this.#expression(node.expression);
      } else if (ts.isExportDeclaration(node)) {
        const { exportClause: clause, moduleSpecifier: from } = node;
        const module = (): Definition | undefined => this.#module((from as ts.StringLiteral).text, node);
        if (!clause) stars.push(node);
        else if (!ts.isNamedExports(clause)) {
          if (clause.name.text === name) return module();
        } else {
          const element = clause.elements.find((each) => each.name.text === name);
          const original = (element?.propertyName ?? element?.name)?.text;
          if (original !== undefined) return from ? module() && this.member(module()!, original) : local(original);
        }
      } else if (hasModifier(node, ts.SyntaxKind.DefaultKeyword)) {
        if (name === 'default' && isFunction(node)) return { kind: 'function', node };
        if (name === 'default' && ts.isClassDeclaration(node)) return { kind: 'class', node };
      } else if (hasModifier(node, ts.SyntaxKind.ExportKeyword) && declaredBy(node).includes(name)) return local(name);
    }
    for (const { moduleSpecifier } of name === 'default' ? [] : stars) {
      const module = this.#module((moduleSpecifier as ts.StringLiteral).text, file);
      const found = module?.kind === 'module' && this.exported(module.node, name);
      if (found) return found;
    }
    if (ts.isExternalModule(file)) return undefined;
    const whole = this.#commonExport(file, '');
    return this.#commonExport(file, name) ?? (name === 'default' ? whole : whole && this.member(whole, name));
  }

  #commonExport(file: ts.SourceFile, name: string): Definition | undefined {
    const assignments = commonExportsOf(file).get(name);
    if (assignments && this.#noting) this.files.dependOn(file);
    if (assignments?.length !== 1) return undefined;
    const [{ right }] = assignments;
    const found = this.#guarded(right, () => this.#expression(right));
    // A field of `exports` is a setting or a counter as often as a constant.
    return found?.kind === 'constant' && name !== '' ? { kind: 'value', node: right } : found;
  }

  #expression(node: ts.Expression): Definition {
    return isAssignment(node)
      ? this.#expression(node.right)
      : (this.of(node) ?? this.#folded(node) ?? { kind: 'value', node });
  }

  #property(object: ts.ObjectLiteralExpression, key: string): Definition | undefined {
    const property = object.properties.findLast(({ name }) => !name || ('text' in name && name.text === key));
    if (!property || ts.isSpreadAssignment(property) || ts.isAccessor(property)) return undefined;
    if (exportsAssignedIn(object).has(key)) return undefined;
    if (ts.isMethodDeclaration(property))
      return property.getText().includes('this') ? undefined : { kind: 'function', node: property as FunctionNode };
    const node = ts.isPropertyAssignment(property) ? property.initializer : property.name;
    const found = this.#expression(node);
    return found.kind === 'constant' ? { kind: 'value', node } : found;
  }

  #enumMember({ members }: ts.EnumDeclaration, key: string): Definition | undefined {
    let value: unknown = -1;
    for (const { name, initializer } of members) {
      const given = initializer && (this.of(initializer) ?? this.#folded(initializer));
      value = initializer
        ? given?.kind === 'constant'
          ? given.value
          : undefined
        : typeof value === 'number'
          ? value + 1
          : undefined;
      if ('text' in name && name.text === key)
        return value === undefined ? undefined : { kind: 'constant', value: value as number };
    }
    return undefined;
  }

  /** Arithmetic outside a region is done in doubles. Only what every engine rounds alike is folded. */
  #folded(expression: ts.Expression): Definition | undefined {
    const numberIn = (node: ts.Expression): number | undefined => {
      const found = this.of(node) ?? this.#folded(node);
      return found?.kind === 'constant' && typeof found.value === 'number' ? found.value : undefined;
    };
    const node = unwrap(expression);
    if (!runsAtLoad(node)) return undefined;
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
      const operand = numberIn(node.operand);
      return operand === undefined ? undefined : { kind: 'constant', value: -operand };
    }
    if (!ts.isBinaryExpression(node) || node.end - node.pos > 500) return undefined;
    const [a, b] = [numberIn(node.left), numberIn(node.right)];
    if (a === undefined || b === undefined) return undefined;
    const isExactPower = a === 2 && Number.isInteger(b) && Math.abs(b) < 1000;
    const results: Record<string, number | undefined> = {
      '+': a + b,
      '-': a - b,
      '*': a * b,
      '/': a / b,
      '<<': a << b,
      '|': a | b,
      '**': isExactPower ? a ** b : undefined,
    };
    const value = results[node.operatorToken.getText()];
    return value === undefined ? undefined : { kind: 'constant', value };
  }
}

/** The object in `var V = module.exports = {}`. */
function lastAssigned(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  const isPlain = isAssignment(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isPlain && isOwnExports(node.left) ? lastAssigned(node.right) : expression;
}

/** The fields of `module.exports = { … }` that its file assigns again, also through a variable for it. */
const exportsAssignedIn = cached((object: ts.Node) => {
  const holder = ts.findAncestor(object, (each) => !ts.isExpression(each))!;
  const name = ts.isVariableDeclaration(holder) ? holder.name.getText() : undefined;
  const isIt = (node: ts.Node): boolean => isOwnExports(node) || (ts.isIdentifier(node) && node.text === name);
  return new Set(
    assignedIn(object.getSourceFile())
      .filter((target) => isAccess(target) && isIt(target.expression))
      .map(keyOfAccess),
  );
});

function isExportsObject({ parent }: ts.Node): boolean {
  return isAssignment(parent) && parent.left.getText() === 'module.exports';
}

function declaredBy(node: ts.Statement): string[] {
  if (!ts.isVariableStatement(node)) return ts.isDeclarationStatement(node) && node.name ? [node.name.text] : [];
  return node.declarationList.declarations.flatMap(({ name }) =>
    [...descendants(name)].filter(ts.isIdentifier).map(({ text }) => text),
  );
}

function globalNamed(name: string): Definition {
  if (name === 'undefined') return { kind: 'constant', value: undefined };
  const [, owner, key] = /^(Math|Number)\.([A-Z][A-Z\d_]*|NaN)$/.exec(name) ?? [];
  const value = owner
    ? Reflect.get(owner === 'Math' ? Math : Number, key)
    : /^(Infinity|NaN)$/.test(name)
      ? Number(name)
      : undefined;
  return typeof value === 'number' ? { kind: 'constant', value } : { kind: 'builtin', name };
}

export function literalOf(node: ts.Node): Definition | undefined {
  if (ts.isNumericLiteral(node)) return { kind: 'constant', value: Number(node.text) };
  if (ts.isStringLiteralLike(node)) return { kind: 'constant', value: node.text };
  if (node.kind === ts.SyntaxKind.NullKeyword) return { kind: 'constant', value: null };
  const isBoolean = node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
  return isBoolean ? { kind: 'constant', value: node.kind === ts.SyntaxKind.TrueKeyword } : undefined;
}
