/** Names: the printed code's own variables, outer ones, and those of other modules. */
import { ts } from 'ts-morph';
import { linesOf } from '../code/module.js';
import { Fault } from '../diagnostics/catalogue.js';
import { quote } from '../marker.js';
import { keyOf } from '../read/declarations.js';
import { isOwnExports, namespaceOf, runsAtLoad, type Definition } from '../read/definitions.js';
import { memberHeldBy } from '../read/fields.js';
import type { Member } from '../read/members.js';
import { bindingOf, isInside, redeclaredIn, writesOf, type Binding } from '../read/scopes.js';
import { argumentIndexOf } from '../read/sloppy.js';
import {
  assignedIn,
  cached,
  excerpt,
  faultAt,
  isAccess,
  isFunction,
  isThis,
  keyOfAccess,
  unwrap,
  type FunctionNode,
} from '../read/syntax.js';
import { isInexactMath, SIGN } from './builtins.js';
import { mayBeCalled } from './called.js';
import { call, type Context, type Twin } from './context.js';
import { functionsIn, isListed } from './flows.js';
import { mayRound, sealed } from './sealed.js';
import { isInBlock } from './rules.js';

export function isForeign({ library }: Context, node: ts.Node): boolean {
  return node.getSourceFile() !== library.source.file;
}

/** A name from another file must not hide one of ours. Those hold a `$`, and none ends with `_`. */
export function ownName(context: Context, name: ts.Identifier): string {
  const text = isForeign(context, name) && name.text.includes('$') ? `${name.text}_` : name.text;
  const binding = bindingOf(name);
  const scope = binding?.scope;
  // Defaults are printed into the body, and must not see its variables.
  const isApart =
    scope &&
    isFunction(scope) &&
    name.pos >= scope.body.pos &&
    isInside(scope, context.root) &&
    redeclaredIn(scope).includes(binding);
  return isApart ? `${text}$inBody` : text;
}

export function constantText(context: Context, value: Extract<Definition, { kind: 'constant' }>['value']): string {
  if (typeof value === 'string') return quote(value);
  if (value === Infinity || value === -Infinity) return call(context, '$bound', String(value));
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Makes the twin of a method known to every call, when the module loads. */
export function registerMember(context: Context, member: Member): Twin | undefined {
  const { library, unit } = context;
  if (!isForeign(context, member.node)) {
    const twin = library.register(member.node);
    if (twin) unit.needs.add(twin.addition);
    return twin;
  }
  const paired = library.pairOf(member);
  paired.registration ??= library.module.add('$registration', 'top');
  paired.registration.lines = linesOf(`${call(context, '$implicit', paired.name!)};`);
  unit.needs.add(paired.registration);
  return paired.twin;
}

/** Arranges for the twins of the methods that a variable was given, away from their object. Says whether there are any. */
function registerMembers(context: Context, name: ts.Expression): boolean {
  const { library, unit } = context;
  const { definitions, hints } = library.source;
  const held = memberHeldBy(definitions, name);
  if (!held) return false;
  const [object, key] = held;
  const hint = hints.of(object);
  const members = hint ? hints.members(hint, key, 'value') : [];
  const units = members.flatMap((member) => {
    const twin = registerMember(context, member);
    if (!twin && mayRound(member.node)) unit.faults.push(faultAt(name, 'outOfReach', excerpt(name)));
    return twin?.unit ?? [];
  });
  if (units.length > 0) unit.calls.push({ node: name, units });
  return members.length > 0;
}

/** Arranges for the twins of the functions that a value of this file may be. Says whether there are any. */
export function registerFunctions(context: Context, node: ts.Node): boolean {
  const { library, unit } = context;
  if (ts.isIdentifier(node) && registerMembers(context, node)) return true;
  const all = functionsIn(library.source.definitions, node);
  const twins = all.filter((each) => !isInside(each, context.root)).flatMap((each) => library.register(each) ?? []);
  for (const { addition } of twins) unit.needs.add(addition);
  // Nothing tells the runtime which function an unnamed element of another module's list is.
  const isLost = (each: FunctionNode): boolean =>
    isListed(each) &&
    isForeign(context, each) &&
    !isInside(each, context.root) &&
    mayRound(each) &&
    !library.register(each);
  if (all.some(isLost)) unit.faults.push(faultAt(node, 'outOfReach', `a function in ${excerpt(node)}`));
  if (twins.length === all.length && twins.length > 0) unit.calls.push({ node, units: twins.map((twin) => twin.unit) });
  return all.length > 0;
}

/** Whether a variable of this file may hold a closure that another module has made at load, and that computes. */
export function holdsForeignClosure(context: Context, name: ts.Identifier): boolean {
  const { library } = context;
  const binding = bindingOf(name);
  if (!binding || isForeign(context, name) || !runsAtLoad(binding.scope)) return false;
  const definition = library.source.definitions.of(name);
  if (definition?.kind !== 'value' || isForeign(context, definition.node)) return false;
  return functionsIn(library.source.definitions, name).some(
    (each) => isForeign(context, each) && !runsAtLoad(each.parent) && mayRound(each) && !library.register(each),
  );
}

/** The twin of a function, or undefined after noting why there is none. */
export function twinFor(context: Context, node: FunctionNode, use: ts.Node): string | undefined {
  const { library, unit } = context;
  try {
    const twin = library.twinNamed(node, context);
    if (twin) unit.calls.push({ node: use, units: [twin.unit] });
    else if (!registerFunctions(context, node)) unit.faults.push(faultAt(use, 'unknownCall', use.getText()));
    return twin?.text;
  } catch (error) {
    if (!(error instanceof Fault) || (isForeign(context, use) && !library.reach({ kind: 'function', node })))
      throw error;
    const { unit: failed, terms } = sealed(library.source.definitions, node, error);
    unit.calls.push({ node: use, units: [failed] });
    const real = terms && isForeign(context, node) ? library.reach({ kind: 'function', node }) : undefined;
    return real && `${call(context, '$sealed', `() => ${real}`, ...terms!)}.twin`;
  }
}

/** What another CommonJS file calls `exports` or `module.exports`. */
function exportsOf({ library }: Context, node: ts.Expression): string {
  const definition = library.source.definitions.of(node);
  const real = definition && library.reach(definition);
  if (real === undefined) throw faultAt(node, 'outOfReach', node.getText());
  return real;
}

/** The variable itself, as code outside the region would name it. */
export function plainName(context: Context, name: ts.Identifier, isCalled = false): string {
  const binding = bindingOf(name);
  if (binding && context.isOwn(binding)) return ownName(context, name);
  if (!isForeign(context, name)) return name.text;
  if (binding) return context.library.foreign(name, context, isCalled);
  return /^(exports|module)$/.test(name.text) ? exportsOf(context, name) : context.library.module.global(name.text);
}

/** The place under which the session keeps the exact value of an outer variable. */
export function placeOf(binding: Binding): [string, string] {
  const space = namespaceOf(binding);
  if (space) return [space.name.text, quote(binding.name)];
  return [quote(binding.name), String(binding.values[0].pos)];
}

export function isShared(context: Context, binding: Binding | undefined): binding is Binding {
  if (!binding || context.isOwn(binding)) return false;
  return (
    writesOf(binding).length > 0 ||
    namespaceOf(binding) !== undefined ||
    binding.values.some(
      (node) =>
        (isInside(node, context.root) && !ts.isParameter(node)) || (ts.isVariableDeclaration(node) && isInBlock(node)),
    )
  );
}

export function noteLook({ unit }: Context, definition: Definition | undefined, use: ts.Node): void {
  if (definition?.kind === 'value' && definition.node.getSourceFile() !== use.getSourceFile())
    unit.looks.push({ use, sees: (binding) => binding === definition.binding });
}

/** What a name, or a fixed member of a module, stands for as a value. Undefined for what is read as it stands. */
export function fixedValue(context: Context, node: ts.Expression): string | undefined {
  const { library, unit } = context;
  const definition = library.source.definitions.of(node);
  noteLook(context, definition, node);
  if (definition?.kind === 'constant') {
    const isInfinite = typeof definition.value === 'number' && !Number.isFinite(definition.value);
    return isInfinite || isForeign(context, node) ? constantText(context, definition.value) : undefined;
  }
  if (definition?.kind === 'builtin' && definition.name === SIGN) {
    return call(
      context,
      '$closure',
      `(x${library.module.typed ? ': any' : ''}) => ${call(context, '$builtin', '"sign"', 'x')}`,
    );
  }
  if (definition?.kind === 'builtin' && isInexactMath(definition.name))
    unit.faults.push(faultAt(node, 'inexact', definition.name));
  if (definition?.kind !== 'function' && isOwnExports(node) && isForeign(context, node))
    return exportsOf(context, node);
  if (definition?.kind !== 'function') return undefined;
  // The printed function is in the general form, but its own name still stands for the real one.
  const isRecursion = definition.node === context.root && mayBeCalled(context, node);
  if (isInside(definition.node, context.root) && !isRecursion) return undefined;
  const real = isForeign(context, node) ? library.reach(definition) : node.getText();
  if (real === undefined && ts.isIdentifier(node)) return library.foreign(node, context, true);
  const twin = twinFor(context, definition.node, node);
  if (real === undefined) return twin && call(context, '$closure', twin);
  return twin ? call(context, '$twin', real, twin) : real;
}

/** Whether a function of its file assigns a global, by its name or as a field of the global object. */
export function isStoredGlobal(name: ts.Identifier): boolean {
  return !bindingOf(name) && globalsStoredIn(name.getSourceFile()).has(name.text);
}

const globalsStoredIn = cached((file: ts.SourceFile) => {
  const nameOf = (target: ts.Expression): string | undefined => {
    if (ts.isIdentifier(target)) return bindingOf(target) ? undefined : target.text;
    const owner = isAccess(target) ? unwrap(target.expression) : undefined;
    const isGlobal = owner && ts.isIdentifier(owner) && /^(globalThis|window|self|global)$/.test(owner.text);
    return isGlobal && !bindingOf(owner) ? keyOfAccess(target) : undefined;
  };
  return new Set(
    assignedIn(file)
      .filter((target) => !runsAtLoad(target))
      .map(nameOf),
  );
});

export function printName(context: Context, name: ts.Identifier): string {
  const binding = bindingOf(name);
  const index = isForeign(context, name) ? argumentIndexOf(binding) : undefined;
  if (index !== undefined)
    return `(arguments.length > ${index} ? ${call(context, '$get', 'arguments', String(index))} : ${ownName(context, name)})`;
  if (binding && context.isOwn(binding)) {
    const isGeneral = binding.values.some((node) => ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node));
    return isGeneral && writesOf(binding).length === 0
      ? call(context, '$closure', ownName(context, name))
      : ownName(context, name);
  }
  const fixed = fixedValue(context, name);
  if (fixed !== undefined) return fixed;
  const isPassed = ts.isCallExpression(name.parent) && name.parent.expression !== name;
  const definition = binding && context.library.source.definitions.of(name);
  const isMade = definition?.kind === 'value' && functionsIn(context.library.source.definitions, name).length > 0;
  if (isMade && isForeign(context, definition.node) && isPassed) return context.library.foreign(name, context, true);
  if (isMade && isPassed && holdsForeignClosure(context, name))
    context.unit.notes.push(faultAt(name, 'unknownCall', name.text));
  if (isMade) registerFunctions(context, name);
  else if (binding) registerMembers(context, name);
  const text = plainName(context, name);
  if (isStoredGlobal(name)) return call(context, '$recall', 'globalThis', quote(name.text), text);
  return isShared(context, binding) ? call(context, '$recall', ...placeOf(binding), text) : text;
}

/** `p.x`, `p[0]` or `P.X()` as a name and its keys. */
export function pathOf(expression: ts.Expression): string[] | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node) || isThis(node)) return [node.getText()];
  if (ts.isCallExpression(node))
    return node.arguments.length === 0 && isAccess(node.expression) ? pathOf(node.expression) : undefined;
  const start = isAccess(node) && pathOf(node.expression);
  return start
    ? [...start, keyOfAccess(node) ?? keyOf((node as ts.ElementAccessExpression).argumentExpression.getText())]
    : undefined;
}

/** Marks what `decimal_type FOR` names, or an object that holds it. */
export function asDeclared(context: Context, path: string[] | undefined, text: string): string {
  const declared = context.unit.region?.declarations.filter((each) => each.decimal && each.path.length > 0) ?? [];
  const rests = declared.flatMap((each) =>
    path && each.path.every((key, i) => i >= path.length || key === path[i]) ? [each.path.slice(path.length)] : [],
  );
  return rests.length === 0
    ? text
    : call(context, '$asDecimal', text, ...rests.map((rest) => `[${rest.map(quote).join(', ')}]`));
}
