/** How a twin names a variable of its helper's module: the real one if that is exported, or else a copy. */
import { ts } from 'ts-morph';
import { namespaceOf, type Definition } from '../read/definitions.js';
import { nameOf } from '../read/regions.js';
import { bindingOf, type Binding } from '../read/scopes.js';
import { assignedIn, faultAt, type FunctionNode } from '../read/syntax.js';
import { call, type Context } from './context.js';
import { addCopy, hasOwnState, hasSetup } from './copies.js';
import { functionsIn } from './flows.js';
import { isContained, needOf, storesNumber } from './state.js';
import type { Open, Workshop } from './workshop.js';

/** The open call that has entered the module of a node. */
function entryTo({ open }: Workshop, node: ts.Node): Open | undefined {
  const file = node.getSourceFile();
  return open.findLast((each, i) => open[i - 1]?.node.getSourceFile() !== file && each.node.getSourceFile() === file);
}

/** Lets the real function run beside its twin, if that does no harm. */
function runsAsWell(shop: Workshop, entry: Open | undefined): boolean {
  const { open, source } = shop;
  if (
    !entry ||
    !isContained(source.definitions, entry.node, 'module') ||
    !shop.reach({ kind: 'function', node: entry.node })
  )
    return false;
  entry.alsoRuns = true;
  for (const each of open.slice(open.indexOf(entry) + 1)) each.leans = true;
  return true;
}

/** A twin is printed once, but each of its callers has to see that its module gets its effects. */
export function answerFor(shop: Workshop, node: FunctionNode): void {
  if (shop.printed.get(node)?.leans && !runsAsWell(shop, entryTo(shop, node)))
    throw faultAt(node, 'outOfReach', `what ${nameOf(node)} stores`);
}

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
  if (real !== undefined && !isAssigned && !(isCalled && definition.kind === 'value')) {
    from.unit.looks.push({ use: name, sees: (each) => each === binding });
    return real;
  }
  if (
    definition.kind === 'module' ||
    definition.kind === 'space' ||
    shop.isHere(node) ||
    (binding && namespaceOf(binding))
  )
    throw faultAt(name, 'outOfReach', name.text);

  const entry = entryTo(shop, node);
  const need =
    binding && definition.kind !== 'class' && definition.kind !== 'function'
      ? needOf(definitions, binding, entry?.node, real !== undefined)
      : 'copy';
  const isStateful = isCalled && functionsIn(definitions, name).some(hasOwnState);
  if (need === 'both' && runsAsWell(shop, entry)) {
    if (storesNumber(name)) from.unit.leaves.add(binding!);
  } else if (need !== 'copy' || isStateful) {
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
