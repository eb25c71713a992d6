/** Variables: the region's own, those of inlined helpers, and outer ones. */
import { ts } from 'ts-morph';
import { constructorIn } from '../general/constructors.js';
import { functionsIn, resultsOf } from '../general/flows.js';
import { fixedValue, isShared, isStoredGlobal, placeOf, plainName } from '../general/references.js';
import { isOperation } from '../general/sealed.js';
import { call, loose, template, text, type Term } from '../ir/program.js';
import { namespaceOf, soleValueOf, type Definition } from '../read/definitions.js';
import type { Region } from '../read/regions.js';
import { isInBlock } from '../general/rules.js';
import { bindingAt, bindingOf, usesOf, writesOf, type Binding } from '../read/scopes.js';
import { cached, hasModifier, isFunction, isThis, unwrap, type FunctionNode } from '../read/syntax.js';
import type { Lowering } from './lowering.js';
import { holdNumber, leafOf, tracedOf, wholeTest } from './numbers.js';
import { partsOf } from '../ir/formula.js';
import { mayBeBoxed, plainOf, termOf } from './terms.js';
import {
  computed,
  constant,
  force,
  held,
  type Frame,
  type Held,
  type Named,
  type Scope,
  type Slot,
  type Value,
} from './values.js';

/** Once decisions have taken this many operations, a long value goes into the trace, so that no tape repeats it. */
const LONG = { decided: 1500, value: 24 };

export function scopeIn({ scope, path }: Lowering, node: ts.Node, parent: Scope | undefined = scope): Scope {
  return { node, parent, path, slots: new Map() };
}

export function addSlot(scope: Scope, binding: Binding): Slot {
  if (!scope.slots.has(binding))
    scope.slots.set(binding, { key: `${scope.path}:${binding.values[0].pos}${binding.name}`, name: binding.name });
  return scope.slots.get(binding)!;
}

export function slotOf(start: Scope, binding: Binding | undefined): Slot | undefined {
  for (let scope: Scope | undefined = start; binding && scope; scope = scope.parent) {
    if (scope.node === binding.scope || scope.slots.has(binding)) return addSlot(scope, binding);
  }
  return undefined;
}

/** Gives an input the declarations that name it. */
export function declared(value: Value, name: string, region: Region | undefined): Value {
  const own =
    region?.declarations.flatMap(({ hints, path }) =>
      path.length === 0 || path[0] === name ? [{ hints, path: path.slice(1) }] : [],
    ) ?? [];
  return value.kind === 'held' && own.length > 0 ? { ...value, declared: [...(value.declared ?? []), ...own] } : value;
}

/** Emitted code stands where the region does, and may not see what a helper sees. */
function isVisible({ region, source }: Lowering, name: ts.Identifier): boolean {
  return (
    name.getSourceFile() !== source.file ||
    bindingAt(region.block?.[0] ?? region.owner.body, name.text) === bindingOf(name)
  );
}

export function checkVisible(lowering: Lowering, name: ts.Identifier): void {
  if (!isVisible(lowering, name)) lowering.unsupported(`${name.text} cannot be named from the tagged code`);
}

/** A class or a function by the name that it has at the top of its file, if the region sees that. */
export function holdReached(lowering: Lowering, node: ts.Node): Held | undefined {
  const { twins, region, source } = lowering;
  const code = twins.reach({ kind: ts.isClassLike(node) ? 'class' : 'function', node } as Definition);
  if (code === undefined || bindingAt(region.block?.[0] ?? region.owner.body, code) !== bindingAt(source.file, code))
    return undefined;
  return outer(lowering, code, code.replace(/^.*\./s, ''), isReady(lowering, node), 'object');
}

export function valueOf(definition: Definition | undefined, node: ts.Expression): Value | undefined {
  if (definition?.kind === 'constant') return constant(definition.value);
  return definition && /builtin|function|class|module|space/.test(definition.kind)
    ? { kind: 'named', definition, node }
    : undefined;
}

/** An expression that never changes. It is `isFixed` if it has its value before the region can run. */
function outer(
  lowering: Lowering,
  code: string,
  name: string,
  isFixed: boolean,
  type: 'object' | 'unknown' = 'unknown',
): Held {
  lowering.foreign(code);
  if (!lowering.outers.has(code))
    lowering.outers.set(code, held(lowering.variable(name, { outer: code, isFixed, type })));
  return lowering.outers.get(code)!;
}

function isReady({ region, source }: Lowering, node: ts.Node | undefined): boolean {
  return node !== undefined && (node.getSourceFile() !== source.file || node.pos < region.start);
}

/** The class, module or global itself. A function comes with its twin, unless `isBare`. */
export function holdNamed(lowering: Lowering, { definition, node }: Named, isBare = false): Held {
  const { general, twins, source } = lowering;
  const name = node.getText().replace(/^.*\./s, '');
  const root = ((base: ts.Expression): ts.Expression => {
    while (ts.isPropertyAccessExpression(base) || ts.isElementAccessExpression(base)) base = unwrap(base.expression);
    return base;
  })(node);
  if (!ts.isIdentifier(root)) return lowering.unsupported('a module that is not given a name');
  const reached = isBare && !isVisible(lowering, root) && definition.node && holdReached(lowering, definition.node);
  if (reached) return reached;
  checkVisible(lowering, root);
  const withTwin = isBare ? undefined : fixedValue(general, node);
  if (withTwin !== undefined) {
    lowering.needSession();
    return lowering.define(name, lowering.foreign(withTwin), { type: 'object' });
  }
  const isGlobal = definition.kind === 'builtin' && !bindingOf(root) && root.text !== 'module';
  const code =
    node.getSourceFile() === source.file
      ? node.getText()
      : isGlobal
        ? twins.module.global(node.getText())
        : twins.reach(definition);
  if (code === undefined) return lowering.unsupported(`${name} cannot be named from the tagged code`);
  if (definition.kind === 'builtin') return lowering.define(name, loose(lowering.foreign(code)), {}, true);
  return outer(
    lowering,
    code,
    name,
    isReady(lowering, definition.node) || ts.isFunctionDeclaration(definition.node!),
    'object',
  );
}

/** Whether `new` shares nothing with another object, as a view of a buffer or a constructor's own result may. */
function makesItsOwn({ source: { definitions, hints } }: Lowering, node: ts.NewExpression): boolean {
  const owner = hints.of(node)?.owner;
  const line = owner ? hints.lineOf(owner) : [];
  const results = line.flatMap((each) => {
    const constructor = ts.isClassLike(each) ? constructorIn(each) : each;
    return constructor && isFunction(constructor) ? resultsOf(constructor) : [];
  });
  if (!results.every((each) => isThis(each) || ts.isNewExpression(each))) return false;
  const [first] = node.arguments ?? [];
  const mayBeView = !owner || line.some((each) => hints.baseOf(each)?.kind === 'builtin');
  const isSize = (each: ts.Expression): boolean =>
    ts.isArrayLiteralExpression(each) ||
    definitions.of(each)?.kind === 'constant' ||
    (ts.isBinaryExpression(each) && isOperation(each));
  return !mayBeView || (!owner && (!first || isSize(first)));
}

/** An object that its module makes once, by a literal or `new`. */
function homeOf(lowering: Lowering, definition: Definition | undefined): Held['home'] {
  const declaration = definition?.kind === 'object' ? definition.node.parent : definition?.node;
  if (
    !declaration ||
    !ts.isVariableDeclaration(declaration) ||
    !ts.isIdentifier(declaration.name) ||
    !declaration.initializer
  )
    return undefined;
  const binding = bindingOf(declaration.name)!;
  const value = unwrap(declaration.initializer);
  const isMade =
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    (ts.isNewExpression(value) && makesItsOwn(lowering, value));
  if (!isMade || !ts.isSourceFile(binding.scope) || !soleValueOf(binding)) return undefined;
  const isShown = ({ parent }: ts.Node): boolean =>
    ts.isExportSpecifier(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isBinaryExpression(parent);
  const isExported =
    hasModifier(declaration.parent.parent, ts.SyntaxKind.ExportKeyword) || usesOf(binding).some(isShown);
  return { node: declaration, isScratch: !isExported && !lowering.facts.leaked.has(declaration) };
}

/** The variable itself, or for one that another module keeps to itself, a copy. */
function outerName(lowering: Lowering, name: ts.Identifier): string {
  const calls: FunctionNode[] = [];
  for (let frame: Frame | undefined = lowering.frame; frame; frame = frame.caller) calls.unshift(frame.node);
  const { twins, general, source } = lowering;
  const definition = source.definitions.of(name);
  // A function that a factory in another module made is called through a copy, which is in the general form.
  const isMade =
    definition?.kind === 'value' &&
    definition.node.getSourceFile() !== source.file &&
    ts.isCallExpression(name.parent) &&
    functionsIn(source.definitions, name).length > 0;
  if (isMade) lowering.needSession();
  return (
    twins.nameWithin(calls, () => (isMade ? twins.foreign(name, general, true) : plainName(general, name))) ??
    lowering.unsupported(`${name.text}, which other functions of its module look at`)
  );
}

function readOuter(lowering: Lowering, name: ts.Identifier, definition: Definition | undefined): Value {
  const { general, facts, state } = lowering;
  checkVisible(lowering, name);
  const binding = bindingOf(name);
  const code = outerName(lowering, name);
  const isField = binding !== undefined && namespaceOf(binding) !== undefined;
  if (isField) lowering.needSession();
  const origin = definition?.kind === 'value' ? definition.binding : undefined;
  const isConstant =
    definition?.kind === 'object' ||
    (origin !== undefined &&
      !isField &&
      writesOf(origin).length === 0 &&
      origin.values.length === 1 &&
      !isInBlock(origin.values[0]) &&
      !ts.isEnumDeclaration(origin.values[0]));
  const traits = { label: name.text, source: name, home: isConstant ? homeOf(lowering, definition) : undefined };
  if (isConstant && /^[\w$]+$/.test(code))
    return declared(
      { ...outer(lowering, code, name.text, isReady(lowering, definition?.node)), ...traits },
      name.text,
      lowering.region,
    );
  const key = `outer ${code}`;
  if (isConstant && state.known.has(key)) return state.known.get(key)!;
  const isNoted = facts.hasSession && isShared(general, binding);
  const read = loose(lowering.foreign(lowering.twins.module.typed && code === name.text ? `${code}!` : code));
  const value = {
    ...lowering.define(
      name.text,
      isNoted ? call('$recall', ...placeOf(binding).map(text), read) : read,
      { boxed: isNoted },
      true,
    ),
    ...traits,
  };
  if (isConstant) state.known.set(key, value);
  return declared(value, name.text, lowering.region);
}

export function readName(lowering: Lowering, name: ts.Identifier): Value {
  const slot = slotOf(lowering.scope, bindingOf(name));
  const stored = slot && lowering.state.variables.get(slot);
  if (stored) return force(stored);
  if (name.text === 'arguments') lowering.unsupported('arguments');
  if (isStoredGlobal(name)) lowering.unsupported(`the global ${name.text}, which is assigned`);
  const definition = lowering.source.definitions.of(name);
  if (slot && definition?.node !== lowering.region.owner)
    lowering.unsupported(`a use of ${name.text} before it has a value`);
  return valueOf(definition, name) ?? readOuter(lowering, name, definition);
}

/** Whether the variable goes into an index by sums and products alone, or counts the passes of a loop. */
const isIndex = cached((binding: Binding): boolean =>
  usesOf(binding).some((name) => {
    let node: ts.Node = name;
    while (
      ts.isParenthesizedExpression(node.parent) ||
      (ts.isBinaryExpression(node.parent) && /^([-+*%]|[-+]=)$/.test(node.parent.operatorToken.getText()))
    )
      node = node.parent;
    const { parent } = node;
    return (
      (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) ||
      (ts.isForStatement(parent) && parent.incrementor === node && /[-+]= ?\d+$/.test(node.getText()))
    );
  }),
);

function settled(lowering: Lowering, binding: Binding, value: Value): Value {
  if (value.kind !== 'computed' || value.isBig) return value;
  const { formula } = value;
  if (formula.args.length > 0) formula.expr.name ??= binding.name;
  if (!formula.range && formula.op !== '/' && isIndex(binding) && wholeTest(formula))
    return holdNumber(lowering, value, true);
  const isLong = lowering.decided > LONG.decided && partsOf([formula]).length > LONG.value;
  return isLong ? computed(leafOf(lowering, held(tracedOf(lowering, value, binding.name)))) : value;
}

export function assignName(lowering: Lowering, name: ts.Identifier, value: Value): void {
  const binding = bindingOf(name);
  const slot = slotOf(lowering.scope, binding);
  if (slot) {
    if (ts.getCombinedNodeFlags(binding!.values[0]) & ts.NodeFlags.Const && writesOf(binding!).includes(name))
      lowering.unsupported('an assignment to a constant');
    const isNew = value.kind === 'held' && !value.variable.outer && value.variable.id >= lowering.statementStart;
    if (isNew && !lowering.named.has(value.variable))
      lowering.named.add(Object.assign(value.variable, { name: slot.name, inlinable: false }));
    return void lowering.state.variables.set(slot, settled(lowering, binding!, value));
  }
  checkVisible(lowering, name);
  if (lowering.region.kind === 'computation' && lowering.region.block)
    lowering.unsupported('a block whose variables stay lazy');
  const stored = plainOf(lowering, value);
  if (mayBeBoxed(stored) || lowering.state.writes.length > 0) lowering.needSession();
  const place =
    lowering.facts.hasSession && isShared(lowering.general, binding) ? placeOf(binding).map(text) : undefined;
  if (!place && mayBeBoxed(stored)) lowering.unsupported('a computed value in a global');
  const term: Term = place ? call('$note', ...place, termOf(stored)) : loose(termOf(stored));
  lowering.emit({ kind: 'effect', parts: [template(lowering.foreign(outerName(lowering, name)), ' = ', term)] });
  lowering.state.replayable = false;
}
