/** How a twin names a variable of its helper's module: the real one if that is exported, or else a copy. */
import { ts } from 'ts-morph';
import { namespaceOf, type Definition } from '../read/definitions.js';
import { bindingOf, type Binding } from '../read/scopes.js';
import { assignedIn, faultAt } from '../read/syntax.js';
import { call, type Context } from './context.js';
import { addCopy, hasOwnState, hasSetup } from './copies.js';
import { functionsIn } from './flows.js';
import { isContained, needOf } from './state.js';
import type { Workshop } from './workshop.js';

export function foreign(shop: Workshop, name: ts.Identifier, from: Context, isCalled: boolean): string {
  const { definitions } = shop.source;
  const definition = definitions.of(name);
  if (!definition?.node) return reimported(shop, name);
  const { node } = definition;
  const real = shop.reach(definition);
  const binding = bindingFor(definition);
  if (definition.kind === 'function' && real === undefined && !(binding && hasSetup(binding))) {
    const twin = shop.library.twinNamed(definition.node, from)!;
    from.unit.calls.push({ node: name, units: [twin.unit] });
    return call(from, '$closure', twin.text);
  }
  const isAssigned =
    binding !== undefined &&
    shop.open.some((each) =>
      assignedIn(each.node).some((target) => ts.isIdentifier(target) && bindingOf(target) === binding),
    );
  if (real !== undefined && !isAssigned && !(isCalled && definition.kind === 'value')) return real;
  if (
    definition.kind === 'module' ||
    definition.kind === 'space' ||
    shop.isHere(node) ||
    (binding && namespaceOf(binding))
  )
    throw faultAt(name, 'outOfReach', name.text);

  const entry = shop.open.findLast(
    (_, i) =>
      shop.open[i - 1]?.node.getSourceFile() !== node.getSourceFile() &&
      shop.open[i].node.getSourceFile() === node.getSourceFile(),
  );
  const need =
    binding && definition.kind !== 'class' && definition.kind !== 'function'
      ? needOf(definitions, binding, entry?.node, real !== undefined)
      : 'copy';
  const isStateful = isCalled && functionsIn(definitions, name).some(hasOwnState);
  if (
    need === 'both' &&
    entry &&
    isContained(definitions, entry.node, 'module') &&
    shop.reach({ kind: 'function', node: entry.node })
  )
    entry.alsoRuns = true;
  else if (need !== 'copy' || isStateful) {
    if (real !== undefined && isCalled) return (from.unit.faults.push(faultAt(name, 'unknownCall', name.text)), real);
    throw faultAt(name, 'outOfReach', name.text);
  }
  const declaration = binding?.values[0] ?? node;
  return `${shop.once(shop.copies, declaration, (note) => addCopy(shop.library, binding, declaration, note)).addition.name}().value`;
}

/** An import of a library, or of a module whose source is not known, as the compiled file can write it. */
function reimported(shop: Workshop, name: ts.Identifier): string {
  const [declaration] = bindingOf(name)!.values;
  const clause = ts.findAncestor(declaration, ts.isImportDeclaration);
  const required = /^require\(['"]([^'"]+)['"]\)(?:\.(\w+))?$/.exec(
    ts.findAncestor(declaration, ts.isVariableDeclaration)?.initializer?.getText() ?? '',
  );
  const specifier = clause ? (clause.moduleSpecifier as ts.StringLiteral).text : required?.[1];
  const found = shop.source.definitions.of(name);
  if (specifier === undefined && found?.kind === 'builtin' && !found.name.includes('/'))
    return shop.module.global(found.name);
  if (specifier === undefined || specifier.startsWith('.')) throw faultAt(name, 'outOfReach', name.text);
  const listed =
    ts.isImportSpecifier(declaration) || ts.isBindingElement(declaration)
      ? (declaration.propertyName ?? declaration.name).getText()
      : undefined;
  return shop.module.imported(
    specifier,
    listed ?? required?.[2] ?? (ts.isNamespaceImport(declaration) ? '*' : 'default'),
    !clause,
  );
}

function bindingFor(definition: Definition): Binding | undefined {
  if (definition.kind === 'value') return definition.binding;
  const holder = definition.node && ts.findAncestor(definition.node, (node) => !ts.isExpression(node));
  const name =
    holder && (ts.isVariableDeclaration(holder) || ts.isFunctionDeclaration(holder) || ts.isClassDeclaration(holder))
      ? holder.name
      : undefined;
  return name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
}
