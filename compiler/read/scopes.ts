/** Which declaration a name refers to, within one file. */
import { ts } from 'ts-morph';
import { assignedIn, cached, descendants, groupedBy, hasModifier, isFunction, type FunctionNode } from './syntax.js';

export interface Binding {
  readonly name: string;
  readonly scope: ts.Node;
  /** Those that give it a value: a variable, a parameter, a function with a body, a class, an enum or an import. */
  readonly values: ts.Node[];
  readonly types: ts.Node[];
}

export function namesIn(name: ts.BindingName): ts.Identifier[] {
  return ts.isIdentifier(name)
    ? [name]
    : name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : namesIn(element.name)));
}

const holdsVariables = (node: ts.Node): boolean =>
  ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node);

export function isHoisted(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

function statementsOf(scope: ts.Node): readonly ts.Node[] {
  if (ts.isFunctionLike(scope)) return isFunction(scope) && ts.isBlock(scope.body) ? scope.body.statements : [];
  if (ts.isBlock(scope)) return ts.isFunctionLike(scope.parent) ? [] : scope.statements;
  if (ts.isSourceFile(scope) || ts.isModuleBlock(scope)) return scope.statements;
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap((clause) => clause.statements);
  return ts.isIterationStatement(scope, false) && 'initializer' in scope && scope.initializer
    ? [scope.initializer as ts.Node]
    : [];
}

const bindingsIn = cached((scope: ts.Node): Map<string, Binding> => {
  const bindings = new Map<string, Binding>();
  const add = (name: ts.Identifier, ...roles: ('values' | 'types')[]): void => {
    if (!bindings.has(name.text)) bindings.set(name.text, { name: name.text, scope, values: [], types: [] });
    for (const role of roles) bindings.get(name.text)![role].push(name.parent);
  };
  const addAll = (declaration: { name: ts.BindingName }): void =>
    namesIn(declaration.name).forEach((name) => add(name, 'values'));
  if (ts.isFunctionLike(scope)) scope.parameters.forEach(addAll);
  if (ts.isCatchClause(scope) && scope.variableDeclaration) addAll(scope.variableDeclaration);
  for (const node of statementsOf(scope)) {
    const list = ts.isVariableStatement(node) ? node.declarationList : node;
    if (ts.isVariableDeclarationList(list)) (isHoisted(list) ? [] : list.declarations).forEach(addAll);
    else if (ts.isImportDeclaration(node) && node.importClause) {
      const { name, namedBindings: named } = node.importClause;
      const rest = !named
        ? []
        : ts.isNamespaceImport(named)
          ? [named.name]
          : named.elements.map((element) => element.name);
      for (const each of name ? [name, ...rest] : rest) add(each, 'values', 'types');
    } else if (ts.isDeclarationStatement(node) && node.name && ts.isIdentifier(node.name)) {
      const isSignature =
        ts.isFunctionDeclaration(node) && !node.body && !hasModifier(node, ts.SyntaxKind.DeclareKeyword);
      if (isSignature || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) add(node.name, 'types');
      else add(node.name, 'values', ...(ts.isFunctionDeclaration(node) ? [] : (['types'] as const)));
    }
  }
  if (holdsVariables(scope)) {
    for (const node of descendants(scope, (inner) => !holdsVariables(inner) && !ts.isExpression(inner))) {
      if (ts.isVariableDeclarationList(node) && isHoisted(node)) node.declarations.forEach(addAll);
    }
  }
  const hasOwnName =
    (ts.isFunctionExpression(scope) || ts.isClassExpression(scope)) && scope.name && !bindings.has(scope.name.text);
  if (hasOwnName) add(scope.name!, 'values', 'types');
  return bindings;
});

function isScope(node: ts.Node): boolean {
  return (
    holdsVariables(node) ||
    ts.isBlock(node) ||
    ts.isCaseBlock(node) ||
    ts.isCatchClause(node) ||
    ts.isClassExpression(node) ||
    ts.isIterationStatement(node, false)
  );
}

const scopes = new WeakMap<ts.Node, ts.Node | undefined>();

/** The node or the nearest scope around it. It is remembered, since a long sum is as deep as it has terms. */
function scopeAround(place: ts.Node | undefined): ts.Node | undefined {
  const passed: ts.Node[] = [];
  let node = place;
  for (; node && !isScope(node) && !scopes.has(node); node = node.parent) passed.push(node);
  const scope = node && (scopes.get(node) ?? (isScope(node) ? node : undefined));
  for (const each of passed) scopes.set(each, scope);
  return scope;
}

/** The declarations of a namespace, which may be written in several parts. */
function partsOf(space: ts.ModuleDeclaration): ts.ModuleDeclaration[] {
  const outer = ts.isModuleBlock(space.parent) ? space.parent.parent : space.parent;
  const bodies: ts.Node[] = ts.isModuleDeclaration(outer) ? partsOf(outer).flatMap(({ body }) => body ?? []) : [outer];
  return bodies
    .flatMap((body) => (ts.isModuleDeclaration(body) ? [body] : statementsOf(body)))
    .filter(ts.isModuleDeclaration)
    .filter(({ name }) => name.text === space.name.text);
}

/** What another part of a namespace exports under a name. */
function sharedWith(block: ts.ModuleBlock, name: string): Binding | undefined {
  const isExported = (node: ts.Node): boolean =>
    (ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Export) !== 0;
  return partsOf(block.parent)
    .flatMap(({ body }) => (body && body !== block && ts.isModuleBlock(body) && bindingsIn(body).get(name)) || [])
    .find(({ values, types }) => [...values, ...types].some(isExported));
}

/** What a name means at a place. */
export function bindingAt(place: ts.Node, name: string, role: 'values' | 'types' = 'values'): Binding | undefined {
  for (let scope = scopeAround(place); scope; scope = scopeAround(scope.parent)) {
    const binding = bindingsIn(scope).get(name);
    if (binding?.[role].length) return binding;
    const shared = ts.isModuleBlock(scope) ? sharedWith(scope, name) : undefined;
    if (shared?.[role].length) return shared;
  }
  return undefined;
}

export function isDeclaredAtTop(file: ts.SourceFile, name: string): boolean {
  return bindingsIn(file).has(name);
}

/** Undefined for a global. */
export const bindingOf = cached((name: ts.Identifier): Binding | undefined => {
  const { parent } = name;
  const isOwnName = (ts.isFunctionDeclaration(parent) || ts.isClassDeclaration(parent)) && parent.name === name;
  let binding = bindingAt(isOwnName ? parent.parent : name, name.text);
  // A parameter's default does not see what the body declares.
  const isHidden = ({ scope, values }: Binding): boolean =>
    isFunction(scope) && name.end <= scope.body.pos && values[0].pos >= scope.body.pos;
  while (binding && isHidden(binding)) binding = bindingAt(binding.scope.parent, name.text);
  return binding;
});

/** The names in the defaults of a function's parameters that its body declares anew. */
export const redeclaredIn = cached((node: FunctionNode): Binding[] =>
  node.parameters
    .flatMap((parameter) => [...descendants(parameter, (each) => !ts.isTypeNode(each))])
    .filter(ts.isIdentifier)
    .filter(isReference)
    .flatMap(({ text }) => bindingsIn(node).get(text) ?? [])
    .filter(({ values }) => values.some((value) => value.pos >= node.body.pos)),
);

/** Whether an identifier uses a variable or a type, rather than declaring one or naming a property or a label. */
export function isReference(name: ts.Identifier): boolean {
  const parent = name.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node; right?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent))
    return (parent.propertyName ?? parent.name) === name && !parent.parent.parent.moduleSpecifier;
  return (
    parent.name !== name &&
    parent.propertyName !== name &&
    parent.label !== name &&
    !(ts.isQualifiedName(parent) && parent.right === name)
  );
}

export const identifiersIn = cached((file: ts.SourceFile) =>
  groupedBy([...descendants(file)].filter(ts.isIdentifier), ({ text }) => text),
);

/** How many of the names, which are in the order of the text, start before a position. */
function countBefore(names: readonly ts.Identifier[], position: number): number {
  let [low, high] = [0, names.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (names[middle].pos < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const usesOf = cached((binding: Binding): ts.Identifier[] => {
  const { scope } = binding;
  const names = identifiersIn(scope.getSourceFile()).get(binding.name)!;
  // A namespace may go on in another block.
  const near = ts.isModuleBlock(scope)
    ? names
    : names.slice(countBefore(names, scope.pos), countBefore(names, scope.end));
  return near.filter(
    (name) => isReference(name) && (bindingOf(name) === binding || bindingAt(name, name.text, 'types') === binding),
  );
});

const writesIn = cached((file: ts.SourceFile) => groupedBy(assignedIn(file).filter(ts.isIdentifier), bindingOf));

/** The places that assign to it, apart from its declarations. */
export function writesOf(binding: Binding): ts.Identifier[] {
  return writesIn(binding.scope.getSourceFile()).get(binding) ?? [];
}

export function isInside(node: ts.Node, outer: ts.Node): boolean {
  return node.pos >= outer.pos && node.end <= outer.end && node.getSourceFile() === outer.getSourceFile();
}

/** The references inside a node to what is declared outside it. */
export const freeNamesIn = cached((root: ts.Node): ts.Identifier[] =>
  [...descendants(root, (node) => !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node))]
    .filter(ts.isIdentifier)
    .filter(
      (name) =>
        isReference(name) &&
        !ts.isTypeReferenceNode(name.parent) &&
        !(bindingOf(name) && isInside(bindingOf(name)!.scope, root)),
    ),
);
