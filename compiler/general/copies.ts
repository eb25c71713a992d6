/** Copies of what a helper's module declares and does not export, made by running its declaration again. */
import { ts } from 'ts-morph';
import { linesOf } from '../code/module.js';
import { runsAtLoad } from '../read/definitions.js';
import { bindingOf, isInside, usesOf, type Binding } from '../read/scopes.js';
import { assignedIn, descendants, faultAt, isAccess, isAssignment } from '../read/syntax.js';
import { any, braced, call, Unit, withTemporaries, type Library, type Twin } from './context.js';
import { printClass } from './literals.js';
import { declarators, stepsOf } from './places.js';
import { contextFor } from './printer.js';
import { ownName } from './references.js';

/** The statements beside a declaration that go on to set it up, such as `V.prototype.dot = …` or a loop that fills a table. */
function setupOf(binding: Binding): ts.Statement[] {
  const changes = (name: ts.Identifier): boolean => {
    let top: ts.Node = name;
    while (isAccess(top.parent) && top.parent.expression === top) top = top.parent;
    const { parent } = top;
    const isCall =
      ts.isCallExpression(parent) &&
      (parent.expression === top
        ? top !== name
        : /^Object\./.test(parent.expression.getText()) && parent.arguments[0] === top);
    return (isAssignment(parent) && parent.left === top) || isCall;
  };
  const statementOf = (name: ts.Node): ts.Node | undefined =>
    ts.findAncestor(
      name,
      ({ parent }) => parent === binding.scope || (ts.isBlock(parent) && parent.parent === binding.scope),
    );
  const isAtLoad = (name: ts.Node): boolean =>
    !ts.findAncestor(name, (each) => (each === binding.scope ? 'quit' : ts.isFunctionLike(each) && !runsAtLoad(each)));
  const statements = usesOf(binding)
    .filter((name) => isAtLoad(name) && changes(name))
    .map(statementOf);
  return [...new Set(statements)].filter(
    (node): node is ts.Statement =>
      node !== undefined && ts.isStatement(node) && !ts.isVariableStatement(node) && !ts.isDeclarationStatement(node),
  );
}

export function hasSetup(binding: Binding): boolean {
  return setupOf(binding).length > 0;
}

/** A function that gives `{ value }`. It makes the copy when it is first called. */
export function addCopy(
  library: Library,
  binding: Binding | undefined,
  node: ts.Node,
  note: (twin: Twin) => void,
): void {
  const { module } = library;
  const addition = module.add(`${binding?.name ?? 'exported'}$copy`, 'end');
  const unit = new Unit();
  addition.needs = unit.needs;
  note({ addition, unit });
  const declaration = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
  if (ts.isParameter(declaration) || !runsAtLoad(declaration.parent))
    throw faultAt(node, 'outOfReach', binding?.name ?? node.getText());
  const setup = binding ? setupOf(binding) : [];
  const roots = [declaration, ...setup];
  const isOwn = (each: Binding): boolean =>
    each === binding || each.values.every((value) => roots.some((root) => isInside(value, root)));
  const context = contextFor(library, unit, declaration, { isOwn });
  const name = binding && ownName(context, (node as ts.NamedDeclaration).name as ts.Identifier);
  const text = withTemporaries(context, () => {
    if (ts.isExpression(declaration)) return `return { value: ${context.value(declaration)} };`;
    let start: string;
    if (ts.isClassDeclaration(declaration)) start = printClass(context, declaration);
    else if (ts.isFunctionDeclaration(declaration)) start = context.statements([declaration]);
    else if (!ts.isVariableDeclaration(declaration)) throw faultAt(node, 'outOfReach', binding!.name);
    else if (!declaration.initializer) start = `let ${name}${any(context)};`;
    else
      start = `let ${declarators(context, stepsOf(context, declaration.name, context.value(declaration.initializer)), binding).join(', ')};`;
    const others =
      module.typed && ts.isVariableDeclaration(declaration)
        ? [...descendants(declaration.name)]
            .filter(ts.isIdentifier)
            .filter((each) => (each.parent as ts.BindingElement).name === each && usesOf(bindingOf(each)!).length > 0)
            .map((each) => `void ${ownName(context, each)};`)
        : [];
    const value = ts.isFunctionDeclaration(declaration) ? call(context, '$closure', name!) : name;
    return [start, context.statements(setup), ...others, `return { value: ${value} };`].filter(Boolean).join('\n');
  });
  const kept = module.freshName(`${addition.name}$made`);
  const made = call(context, '$ordinarily', `() => ${braced(text)}`);
  addition.lines = linesOf(
    `// A copy of what ${declaration.getSourceFile().fileName.replace(/^.*\/|[\r\n\u2028\u2029]/g, '')} keeps to itself.\nvar ${kept}${any(context)};\nfunction ${addition.name}()${any(context)} ${braced(`return (${kept} ??= ${made});`)}`,
  );
}

/** Whether a function changes a variable of the factory that made it, which a second run of the factory would not share. */
export function hasOwnState(node: ts.Node): boolean {
  return assignedIn(node).some((target) => ts.isIdentifier(target) && !isLocalTo(target, node));
}

function isLocalTo(name: ts.Identifier, node: ts.Node): boolean {
  const binding = bindingOf(name);
  return !binding || isInside(binding.scope, node) || runsAtLoad(binding.scope);
}
