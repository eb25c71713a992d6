/**
 * A twin cannot reach a variable that its helper's module keeps to itself, so it works on a copy. That is right for a
 * constant and for scratch space. It is not for state, which lives from one call to the next: this tells them apart.
 */
import { ts } from 'ts-morph';
import { literalOf, runsAtLoad, type Definitions } from '../read/definitions.js';
import { bindingOf, isInside, isReference, usesOf, writesOf, type Binding } from '../read/scopes.js';
import {
  assignedIn,
  descendants,
  isAccess,
  isAssignment,
  isFunction,
  isIncrement,
  keyOfAccess,
  parametersOf,
  unwrap,
  type FunctionNode,
} from '../read/syntax.js';

/** `update` reads and writes in a statement of its own. `fill` is a method that overwrites. `lend` hands the object on. */
type Use = 'read' | 'write' | 'update' | 'fill' | 'lend' | 'leak';

const FILLS = /^(set[A-Z]\w*|copy|fill|clear|reset|from[A-Z]\w*|identity)$/;
const GROWS = /^(push|pop|shift|unshift|splice|delete|add|sort|reverse)$/;
const LOOKS =
  /^(get|has|includes|indexOf|lastIndexOf|join|concat|filter|flat|flatMap|toString|toSorted|toReversed|at|slice|map|reduce|some|every|find\w*|forEach|keys|values|entries|clone)$/;

/** Calls that only read the one object that they are given. */
const READS =
  /^(Array\.from|Object\.(keys|values|entries)|JSON\.stringify|structuredClone|console\.\w+)$|\.(copy|set|equals|add|sub|dot|cross|distance\w*|concat|from\w*)$/;

/** The whole chain of fields that starts with a name. */
export function topOf(name: ts.Identifier): ts.Node {
  let top: ts.Node = name;
  while ((isAccess(top.parent) && top.parent.expression === top) || ts.isNonNullExpression(top.parent))
    top = top.parent;
  return top;
}

function useOf(name: ts.Identifier): Use {
  const top = topOf(name);
  const { parent } = top;
  const isAlone = ts.isExpressionStatement(parent.parent);
  if (isAssignment(parent) && parent.left === top)
    return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken ? 'write' : isAlone ? 'update' : 'read';
  if (isIncrement(parent) || ts.isDeleteExpression(parent)) return isAlone ? 'update' : 'read';
  if (ts.isCallExpression(parent) && parent.expression === top && top !== name) {
    const key = keyOfAccess(top) ?? '';
    return FILLS.test(key) || key === 'set'
      ? 'fill'
      : GROWS.test(key) && isAlone
        ? 'update'
        : LOOKS.test(key) || GROWS.test(key)
          ? 'read'
          : 'lend';
  }
  if (top !== name) return 'read';
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return 'leak';
  if (!ts.isCallExpression(parent) || parent.expression === name)
    return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? 'lend' : 'read';
  const callee = parent.expression.getText();
  if (callee === 'Object.assign') return parent.arguments[0] === name ? 'fill' : 'read';
  return parent.arguments.length === 1 && READS.test(callee) ? 'read' : 'lend';
}

/** Whether the functions of a module assign one of its variables as a whole, so that handing it on is reading it. */
function isRebound(name: ts.Identifier): boolean {
  const binding = bindingOf(name)!;
  return runsAtLoad(binding.scope) && writesOf(binding).some((write) => !runsAtLoad(write));
}

/** The same, but an object that is lent to a variable or a parameter is changed as that is. */
function deepUseOf(definitions: Definitions, name: ts.Identifier, depth = 0): Use {
  const use = useOf(name);
  const { parent } = name;
  if (use !== 'lend' || depth > 2) return use;
  if (isRebound(name)) return 'read';
  const callee = ts.isCallExpression(parent) && definitions.quietly(() => definitions.of(parent.expression));
  const holder = ts.isVariableDeclaration(parent)
    ? parent.name
    : callee && callee.kind === 'function' && parametersOf(callee.node)[parent.arguments.indexOf(name)]?.name;
  const names = holder && ts.isIdentifier(holder) ? usesOf(bindingOf(holder)!) : [];
  const isMoved = (each: ts.Node): boolean => isAssignment(each.parent) || isIncrement(each.parent);
  const uses = names.filter((each) => !isMoved(each)).map((each) => deepUseOf(definitions, each, depth + 1));
  return uses.find(changes) ?? (uses.length > 0 && uses.every((each) => each === 'read') ? 'read' : use);
}

/** The uses in a function, in order, with those of the functions of its file that it calls. */
function usesIn(definitions: Definitions, node: FunctionNode, binding: Binding, open: readonly ts.Node[] = []): Use[] {
  if (open.includes(node) || open.length > 4) return [];
  const endOf = (use: ts.Node): number =>
    ((ts.isIdentifier(use) && useOf(use) === 'write' && ts.findAncestor(use, isAssignment)) || use).end;
  return [...descendants(node)]
    .filter(
      (each) =>
        ts.isCallExpression(each) ||
        (ts.isIdentifier(each) && each.text === binding.name && isReference(each) && bindingOf(each) === binding),
    )
    .sort((a, b) => endOf(a) - endOf(b))
    .flatMap((each) => {
      if (ts.isIdentifier(each)) return [deepUseOf(definitions, each)];
      const callee = definitions.quietly(() => definitions.of((each as ts.CallExpression).expression));
      return callee?.kind === 'function' && callee.node.getSourceFile() === node.getSourceFile()
        ? usesIn(definitions, callee.node, binding, [...open, node])
        : [];
    });
}

const changes = (use: Use): boolean => use === 'write' || use === 'update' || use === 'fill';

export function isReadBy(definitions: Definitions, node: FunctionNode, binding: Binding): boolean {
  const first = usesIn(definitions, node, binding).find((use) => use !== 'update');
  return first !== undefined && !changes(first);
}

export function isWrittenBy(definitions: Definitions, node: FunctionNode, binding: Binding): boolean {
  return usesIn(definitions, node, binding).some((use) => changes(use) || use === 'lend');
}

/** Whether a use changes its variable, or what that holds. */
export function isStore(definitions: Definitions, name: ts.Identifier): boolean {
  const top = topOf(name);
  return (
    changes(deepUseOf(definitions, name)) ||
    (ts.isCallExpression(top.parent) && top.parent.expression === top && GROWS.test(keyOfAccess(top) ?? '')) ||
    assignedIn(ts.findAncestor(name, isFunction)!).includes(top as ts.Expression)
  );
}

function exportsNode(definitions: Definitions, file: ts.SourceFile, node: ts.Node | undefined): boolean {
  const isIt = (name: string): boolean => definitions.exported(file, name)?.node === node;
  return node !== undefined && definitions.quietly(() => definitions.exportNames(file).some(isIt));
}

/** Whether other modules can name what a variable of a module holds. */
export function isExported(definitions: Definitions, binding: Binding): boolean {
  const node = definitions.quietly(() => definitions.ofBinding(binding))?.node;
  return node !== undefined && exportsNode(definitions, node.getSourceFile(), node);
}

/** Whether a use puts its object into a literal that the module exports. */
function isGivenOut({ parent }: ts.Node): boolean {
  if (ts.isObjectLiteralElement(parent) || ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent))
    return isGivenOut(parent);
  return (
    ts.isExportAssignment(parent) ||
    (isAssignment(parent) && /^(module\.)?exports\b/.test(parent.left.getText())) ||
    (ts.isVariableDeclaration(parent) && (ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export) !== 0)
  );
}

/** Whether a use may put a computed number into the variable. A count or a flag is the same in doubles. */
export function storesNumber(name: ts.Identifier): boolean {
  const isPlain = (value: ts.Expression): boolean =>
    literalOf(unwrap(value)) !== undefined ||
    (ts.isBinaryExpression(value) && /^([<>]=?|[=!]==?)$/.test(value.operatorToken.getText()));
  const use = useOf(name);
  const { parent } = topOf(name);
  if (isAssignment(parent) && parent.left === topOf(name))
    return !(
      isPlain(parent.right) &&
      (use === 'write' || (parent.operatorToken.getText() === '+=' && /^\d+$/.test(parent.right.getText())))
    );
  if (ts.isCallExpression(parent) && parent.expression === topOf(name) && parent.arguments.every(isPlain)) return false;
  return use !== 'read' && use !== 'leak' && !isIncrement(parent);
}

/**
 * For a call that enters the module at `entry`. `copy`: a copy will do. `both`: it will for the result, but other
 * functions look at what the call leaves there. `real`: only the real variable has the value that it needs.
 */
export function needOf(
  definitions: Definitions,
  binding: Binding,
  entry: FunctionNode | undefined,
  isReachable: boolean,
): 'copy' | 'both' | 'real' {
  const names = usesOf(binding).filter((name) => !runsAtLoad(name));
  const users = [...new Set(names.map((name) => ts.findAncestor(name, isFunction)))].flatMap((user) => user ?? []);
  const targets = new Set(users.flatMap((user) => assignedIn(user)));
  const isObject = binding.values.some(
    (node) =>
      ts.isVariableDeclaration(node) && node.initializer && /^(\{|\[|new\b)/.test(unwrap(node.initializer).getText()),
  );
  const direct = (user: FunctionNode): Use[] =>
    names
      .filter((name) => isInside(name, user))
      .map((name) => (targets.has(name) && useOf(name) === 'read' ? 'update' : deepUseOf(definitions, name)));
  const hasSetter = users.some(
    (user) => user !== entry && direct(user).every((use) => changes(use) || (use === 'leak' && isObject)),
  );
  if (!hasSetter && !users.some((user) => direct(user).some(changes))) return 'copy';
  const own = entry ? usesIn(definitions, entry, binding) : ['read' as const];
  const first = own.find((use) => use !== 'update');
  const accumulates = own[0] === 'update' && first !== undefined && first !== 'write' && first !== 'fill';
  if (first === 'read' || first === 'leak' || accumulates || (first === 'lend' && hasSetter)) return 'real';
  const isWatched = users.some(
    (user) =>
      user !== entry &&
      /^(read|leak)$/.test(usesIn(definitions, user, binding)[0]) &&
      (!(entry && calls(definitions, entry, user)) || exportsNode(definitions, user.getSourceFile(), user)),
  );
  const isShown = isObject && usesOf(binding).some((name) => runsAtLoad(name) && isGivenOut(name));
  return own.some(changes) && (isReachable || isWatched || isShown) ? 'both' : 'copy';
}

function calls(definitions: Definitions, caller: FunctionNode, callee: FunctionNode): boolean {
  return [...descendants(caller)].some(
    (node) => ts.isCallExpression(node) && definitions.quietly(() => definitions.of(node.expression))?.node === callee,
  );
}

/** Whether code changes nothing but its own variables, and either those of its module or the fields of `this`. */
export function isContained(definitions: Definitions, root: ts.Node, allowed: 'module' | 'this', depth = 0): boolean {
  const isAllowed = (target: ts.Expression): boolean => {
    let base = target;
    while (isAccess(base)) base = unwrap(base.expression);
    if (!ts.isIdentifier(base))
      return (
        allowed === 'this' &&
        base.kind === ts.SyntaxKind.ThisKeyword &&
        (target as ts.AccessExpression).expression === base
      );
    const binding = bindingOf(base);
    const isOuter = binding !== undefined && runsAtLoad(binding.scope);
    if (!isOuter) return base === target;
    // A twin works on an exported object itself, which would then be changed twice.
    const isLook = ts.isCallExpression(target.parent) && LOOKS.test(keyOfAccess(target) ?? '');
    return allowed === 'module' && (base === target || isLook || !isExported(definitions, binding));
  };
  const isQuiet = (node: ts.CallExpression): boolean => {
    if (node.expression.kind === ts.SyntaxKind.SuperKeyword) return allowed === 'this';
    const callee = definitions.quietly(() => definitions.of(node.expression));
    if (callee?.kind === 'function')
      return depth < 4 && isContained(definitions, callee.node, allowed === 'module' ? allowed : 'this', depth + 1);
    if (callee?.kind === 'builtin')
      return /^(Math\.(?!random)|Number|is[A-Z]|expcomp\/runtime\.sign)/.test(callee.name);
    return allowed === 'module' && isAccess(node.expression) && isAllowed(node.expression);
  };
  return assignedIn(root).every(isAllowed) && [...descendants(root)].filter(ts.isCallExpression).every(isQuiet);
}
