/** The general form of a region itself, and what cannot be made exact in it or in the helpers that it calls. */
import { ts } from 'ts-morph';
import { linesOf } from '../code/module.js';
import type { Printed } from '../code/print.js';
import { Fault } from '../diagnostics/catalogue.js';
import { quote } from '../marker.js';
import { hasDecimals, isDecimal, kindOf, type Region } from '../read/regions.js';
import { bindingOf, isHoisted, isInside, namesIn, usesOf, type Binding } from '../read/scopes.js';
import { keepsDefault } from '../read/signature.js';
import {
  assignedIn,
  faultAt,
  groupedBy,
  hasModifier,
  isFunction,
  isThis,
  ownNodesOf,
  parametersOf,
  placeIn,
} from '../read/syntax.js';
import { braced, call, Unit, withTemporaries, type Context } from './context.js';
import { aroundSuper } from './derived.js';
import { parameterProperties, printParameters } from './literals.js';
import { isMovable } from './placement.js';
import { contextFor } from './printer.js';
import { placeOf } from './references.js';
import { assignsThis, handsOnThis } from './rules.js';
import { outgoing } from './statements.js';
import type { Twins } from './twins.js';

export interface General {
  unit: Unit;
  /** Statements that can stand in the place of the region's. */
  lines: Printed[];
  /** Whether JavaScript may call a function of the user's by itself, in arithmetic or to iterate. */
  hasImplicitCalls: boolean;
  /** Whether it may call a helper that takes numbers for decimals, while its own are doubles. */
  isMixed: boolean;
}

/** Whether a variable lives only inside a block. */
export function isLocalTo({ start, end, block }: Region, binding: Binding): boolean {
  if (binding.scope.getSourceFile() !== block![0].getSourceFile()) return false;
  const isWithin = (node: ts.Node): boolean => node.getStart() >= start && node.end <= end;
  // A `var` in a loop may bring a value from the last pass.
  const outlives =
    binding.values.some(
      (node) => ts.isVariableDeclaration(node) && isHoisted(node.parent as ts.VariableDeclarationList),
    ) &&
    ts.findAncestor(block![0].parent, (node) =>
      node === binding.scope ? 'quit' : ts.isIterationStatement(node, false),
    );
  return binding.values.every(isWithin) && usesOf(binding).every(isWithin) && !outlives;
}

/** The variables that a block declares with `let` or `const`, and that code outside it uses. */
export function exportedBy(region: Region): ts.Identifier[] {
  return (region.block ?? []).flatMap((statement) => {
    if (ts.isVariableStatement(statement)) {
      const { declarationList: list } = statement;
      return isHoisted(list)
        ? []
        : list.declarations.flatMap(({ name }) => namesIn(name)).filter((name) => !isLocalTo(region, bindingOf(name)!));
    }
    const name = (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) && statement.name;
    if (name && !isLocalTo(region, bindingOf(name)!))
      throw faultAt(name, 'unsupported', `a use of ${name.text} after its block`, 'Declare it before the block.');
    return [];
  });
}

export function contextOfRegion(twins: Twins, region: Region): Context {
  const { owner, block } = region;
  const isOwn = (binding: Binding): boolean =>
    block ? isLocalTo(region, binding) : isInside(binding.scope, owner) && binding.values[0] !== owner;
  // For a block the root only has to tell what lies inside it.
  const root = block
    ? (Object.create(block[0], { end: { value: region.end }, parent: { value: block[0].parent } }) as ts.Node)
    : owner;
  return contextFor(twins, new Unit(region), root, { isOwn, leaves: owner });
}

const hasComputedDefault = (parameter: ts.ParameterDeclaration): boolean => !keepsDefault(parameter);

/** `parameters` are the names that the compiled function has for its arguments. */
export function generalForm(twins: Twins, region: Region, parameters: readonly string[]): General {
  const { owner, block, kind } = region;
  const context = contextOfRegion(twins, region);
  if (!block && (owner.asteriskToken || hasModifier(owner, ts.SyntaxKind.AsyncKeyword))) {
    throw faultAt(
      owner,
      'unsupported',
      owner.asteriskToken ? 'a generator' : 'an async function',
      'Tag a block inside it instead.',
    );
  }
  const anchor = block || !ts.isBlock(owner.body) ? region.start : owner.body.statements[0]?.getStart();
  const isMixed = (unit: Unit): boolean =>
    !isDecimal(region) && unitsFrom(unit).some((each) => each.region && hasDecimals(each.region));
  const rules = (unit: Unit): string[] => [quote(region.name), quote(kindOf(region, isMixed(unit)))];
  const usesArguments = ownNodesOf(owner).some((node) => ts.isIdentifier(node) && node.text === 'arguments');
  if (!block && isMovable(owner) && !usesArguments && !ts.isConstructorDeclaration(owner)) {
    const { addition, unit } = twins.twinBeside(owner);
    const args = parametersOf(owner).map(({ dotDotDotToken }, i) => (dotDotDotToken ? '...' : '') + parameters[i]);
    const isBound = ownNodesOf(owner).some((node) => isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword);
    const run = call(
      context,
      region.kind === 'computation' ? '$compute' : '$run',
      ...rules(unit),
      addition.name,
      isBound ? 'this' : 'undefined',
      ...args,
    );
    return {
      unit,
      lines: linesOf(ts.isSetAccessor(owner) ? `${run};` : `return ${run};`, anchor),
      hasImplicitCalls: implicitTwins(twins, unit),
      isMixed: isMixed(unit),
    };
  }
  const opening = (): string[] => (block ? [] : printParameters(context, owner, parameters).prologue);
  // The compiler of TypeScript assigns a parameter property before the region starts, in doubles.
  const isRedone = (parameter: ts.ParameterDeclaration): boolean =>
    hasComputedDefault(parameter) || (kind === 'computation' && hasDecimals(region));
  const redoes =
    !block && owner.parameters.some((each) => ts.isParameterPropertyDeclaration(each, owner) && isRedone(each));
  const isLazy =
    kind === 'computation' && (redoes || (block ?? [owner]).some((node) => assignsThis(node) || handsOnThis(node)));
  const onThis = (): string[] => [
    ...(isLazy ? [`${call(context, '$own', 'this')};`] : []),
    ...(!block && ts.isConstructorDeclaration(owner) ? parameterProperties(context, owner, isRedone) : []),
  ];
  const finished = (text: string): General => ({
    unit: context.unit,
    lines: linesOf(text, anchor),
    hasImplicitCalls: implicitTwins(twins, context.unit),
    isMixed: isMixed(context.unit),
  });
  const derived = block ? undefined : aroundSuper(context, owner, () => rules(context.unit), opening, onThis);
  if (derived !== undefined) return finished(derived);
  const text = withTemporaries(context, () => {
    const lines = [...opening(), ...onThis()];
    if (!block && !ts.isBlock(owner.body))
      return [...lines, `return ${outgoing(context, context.value(owner.body))};`].join('\n');
    const statements = context.statements(block ?? (owner.body as ts.Block).statements);
    if (kind !== 'computation' || !block) return [...lines, statements].join('\n');
    const targets = [
      ...block.flatMap(assignedIn).filter(ts.isIdentifier),
      ...block
        .filter(ts.isVariableStatement)
        .flatMap(({ declarationList }) => declarationList.declarations.flatMap(({ name }) => namesIn(name))),
    ];
    const outer = [...new Set(targets.map(bindingOf))].filter(
      (binding) => binding !== undefined && !context.isOwn(binding),
    ) as Binding[];
    const closing = outer.map(
      (binding) =>
        `  ${binding.name} = ${call(context, '$lazy', call(context, '$recall', ...placeOf(binding), binding.name + (twins.module.typed ? '!' : '')), 'true')};`,
    );
    return [
      ...lines,
      outer.length > 0
        ? `try {\n${statements.replace(/^/gm, '  ')}\n} finally {\n${closing.join('\n')}\n}`
        : statements,
    ].join('\n');
  });
  const session = twins.module.freshName('$session');
  const guarded = `const ${session} = ${call(context, '$enter', ...rules(context.unit))};\ntry ${braced(text)} finally ${braced(`${call(context, '$leave', session)};`)}`;
  return finished(guarded);
}

function unitsFrom(root: Unit): Unit[] {
  const units = new Set([root]);
  for (const { calls } of units) for (const each of calls.flatMap((call) => call.units)) units.add(each);
  return [...units];
}

/** Where a region would read back, from another module's variable, what a helper has computed in doubles. */
function staleReads(units: readonly Unit[]): Fault[] {
  const left = [...new Set(units.flatMap(({ leaves }) => [...leaves]))];
  return units
    .flatMap(({ looks }) => looks)
    .flatMap(({ use, sees }) =>
      left
        .filter(sees)
        .map(({ name }) => faultAt(use, 'outOfReach', `the exact value that a helper stores in ${name}`)),
    );
}

/** Where a helper leaves what doubles give in a variable that other code sees. */
function roundedEffects(units: readonly Unit[]): Fault[] {
  return units
    .flatMap(({ rounds }) => rounds)
    .map((name) => faultAt(name, 'outOfReach', `the exact value that a helper stores in ${name.text}`));
}

/**
 * The faults that a region surely runs into if it gets to them: a call counts if every function that it may run has
 * one. Under BEGIN_EXACT they are warnings.
 */
export function faultsOf(region: Region, root: Unit): Fault[] {
  const isStrict = region.kind !== 'exact';
  const units = unitsFrom(root);
  // The twin of a factory makes functions of its own. Should the real one turn up instead, the runtime refuses it.
  const isRemade = ({ node }: Unit): boolean =>
    !!node &&
    units.some((each) => each.node && isFunction(each.node) && each.node !== node && isInside(node, each.node));
  const known = new Map<Unit, Fault[]>();
  const visit = (unit: Unit): Fault[] => {
    if (!known.has(unit)) {
      known.set(unit, []);
      // A helper with a tag of its own answers for itself when its file is compiled.
      const isSettled = unit !== root && unit.region && !unit.region.block;
      const own = isStrict
        ? unit.faults.filter(({ problem }) => !(problem === 'outOfReach' && unit.isSealed && isRemade(unit)))
        : [...unit.faults, ...unit.notes].filter(
            ({ problem }) => problem !== 'sideEffect' && problem !== 'roundedResult',
          );
      // Many ways may lead to one fault.
      known.set(unit, isSettled ? [] : [...new Set([...own, ...unit.calls.flatMap((each) => through(unit, each))])]);
    }
    return known.get(unit)!;
  };
  const through = (unit: Unit, { node, units: called }: Unit['calls'][number]): Fault[] => {
    const all = called.map(visit);
    const faults = all.every(({ length }) => length > 0) || !isStrict ? all[0] : [];
    if (unit !== root) return faults;
    const call = { name: region.name, place: placeIn(node.getSourceFile(), node.getStart(), node.end) };
    return faults.map(({ place, problem, details }) => Object.assign(new Fault(place, problem, details), { call }));
  };
  // A refusal is said once, and a warning at each of its places.
  const keyOf = ({ place, problem, details }: Fault): string =>
    isStrict ? `${problem} ${details.join()}` : `${place.file} ${place.start}`;
  return [...groupedBy([...visit(root), ...staleReads(units), ...roundedEffects(units)], keyOf).values()].map(
    ([first]) => first,
  );
}

/** The twins of what JavaScript calls by itself: `valueOf` in arithmetic, and iterators. */
function implicitTwins(twins: Twins, unit: Unit): boolean {
  const members = ['valueOf', 'Symbol.toPrimitive', 'Symbol.iterator'].flatMap((key) =>
    twins.source.candidates(undefined, key, 'value'),
  );
  for (const member of members) {
    const twin = member.node.getSourceFile() === twins.source.file ? twins.register(member.node) : undefined;
    const pair = twin ? undefined : twins.pairOf(member).name;
    if (twin) unit.needs.add(twin.addition);
    else if (pair) {
      const addition = twins.module.add('$registration', 'end');
      addition.lines = [{ depth: 0, text: `${twins.module.runtime('$implicit')}(${pair});` }];
      unit.needs.add(addition);
    }
  }
  for (const addition of twins.bindings()) unit.needs.add(addition);
  // A fast form looks out for an iterator where it iterates.
  const converts = members.length > twins.source.candidates(undefined, 'Symbol.iterator', 'value').length;
  return converts || unitsFrom(unit).some((each) => each.hasImplicitCalls);
}
