/**
 * Reads and writes of objects that really exist. Each happens just as often as in the source. With a session, the
 * runtime keeps the exact value of a stored number; without one, writes.ts does.
 */
import { ts } from 'ts-morph';
import { accessorPairs } from '../general/places.js';
import { firstRead } from '../ir/inputs.js';
import { all, binary, call, choose, isType, not, tape, template, text, TRUE, use, type Term } from '../ir/program.js';
import { keyOf as declaredKey } from '../read/declarations.js';
import { fieldBehind, type Part } from '../read/members.js';
import { guard, logStep } from './guards.js';
import type { Lowering } from './lowering.js';
import { exactTerm, formulaOf, roundedTerm } from './numbers.js';
import { DIRTY, isPlain, isUnboxed, mayBeBoxed, memberOf, plainOf, termOf, type Plain } from './terms.js';
import { constant, force, held, isSame, partOf, type Held, type Value } from './values.js';
import { areApart, ensure, forget, isIndex, isScratch, nameOf, needsLog, recalled } from './writes.js';

/** A value as a property key. */
export function keyOf(lowering: Lowering, value: Value): Plain {
  if (value.kind === 'constant') return constant(String(value.value));
  if (isPlain(lowering, value) && !mayBeBoxed(value)) return value;
  const formula = formulaOf(lowering, value);
  const name = `key ${formula.id}`;
  if (!lowering.state.known.has(name)) {
    const term =
      value.kind === 'held'
        ? choose(
            value.variable.integral ? isType(termOf(value), 'number') : isUnboxed(value),
            termOf(value),
            tape('key', formula),
          )
        : exactTerm(lowering, formula, 'key');
    lowering.state.known.set(
      name,
      lowering.define('index', term, { range: formula.range, integral: formula.integral || value.kind !== 'held' }),
    );
  }
  return lowering.state.known.get(name)!;
}

/** The accessors in sight that the use may run, and whether all of them only hand over a field. */
function accessorsOf(
  lowering: Lowering,
  source: ts.Expression | undefined,
  key: Plain,
  part: Part,
): { pairs: () => Term[]; count: number; areTrivial: boolean } {
  // A key that is probably a number names no accessor.
  const name =
    key.kind === 'held' && key.variable.integral !== true && !key.variable.range ? undefined : (nameOf(key) ?? '0');
  const members = name !== undefined && /^\d+$/.test(name) ? [] : lowering.source.candidates(source, name, part);
  const pairs = (): Term[] =>
    members.length > 0
      ? accessorPairs(lowering.general, source, name, part, lowering.node).map((pair) => lowering.foreign(pair))
      : [];
  return {
    pairs,
    count: members.length,
    areTrivial: part === 'get' && members.every(({ node }) => fieldBehind(node) !== undefined),
  };
}

/** A test that the object has no lazy field. For a parameter, the routine starts with it. */
export function isEager(lowering: Lowering, object: Held): Term {
  const { variable } = object;
  const { hasSession } = lowering.facts;
  const test = binary(memberOf(use(variable), constant('$lazy'), '?.'), '===', text('undefined'));
  if (variable.isFixed && !lowering.expectsLazy && (lowering.state.replayable || !hasSession)) {
    lowering.plain.add(variable);
    return TRUE;
  }
  if (object.home && !lowering.expectsLazy && !hasSession && guard(lowering, `eager ${variable.id}!`, test))
    return TRUE;
  // The runtime reads a decimal by the rules of the session.
  if (lowering.decimal) lowering.needSession();
  if (hasSession) return test;
  const key = `eager ${variable.id}`;
  if (!lowering.state.known.has(key))
    lowering.state.known.set(
      key,
      lowering.define(`${variable.name}IsPlain`, test, { type: 'boolean', inlinable: true }),
    );
  return termOf(lowering.state.known.get(key)!);
}

export function readMemory(lowering: Lowering, object: Held, key: Plain, given: ts.Expression | undefined): Value {
  const { state, facts } = lowering;
  const [base, name] = [termOf(object), nameOf(key)];
  const source = object.home ? object.source : given;
  const accessors = accessorsOf(lowering, source, key, 'get');
  const index =
    given && ts.isElementAccessExpression(given.parent) ? given.parent.argumentExpression.getText() : undefined;
  const { label, declared } = partOf(
    object,
    name ?? (index && declaredKey(index)),
    isIndex(key) ? `[${name ?? index}]` : `.${name}`,
  );
  const hint =
    name === undefined
      ? `${object.variable.name}At`
      : object.variable.name === 'this'
        ? name
        : object.variable.name + (name.length > 1 ? name[0].toUpperCase() + name.slice(1) : name);
  const slow = (): Term => call('$get', base, termOf(key), ...accessors.pairs());
  if (!accessors.areTrivial || (accessors.count > 0 && (facts.hasSession || state.writes.length > 0))) {
    lowering.generally('a getter');
    return { ...lowering.define(hint, slow(), { boxed: true }, true), label, declared };
  }

  // A scratch object that has just given back what was stored will do so again, until other code may have run.
  const write = state.writes.find((each) => each.value && isSame(each.object, object) && isSame(each.key, key));
  if (write && state.known.has(`verified ${write.stored.id}`)) return force(write.value!);
  if (!isScratch(object, key)) forget(state, 'verified ');
  const isLogged = needsLog(lowering, object, key, false);
  const place = `read ${name ?? `#${firstRead((key as Held).variable).id}`} of ${firstRead(object.variable).id}`;
  const earlier = state.known.get(place)?.variable;
  const traits = { repeats: earlier, integral: name === 'length' };
  let value: Held;
  if (
    !facts.hasSession &&
    !lowering.decimal &&
    accessors.count === 0 &&
    (lowering.expectsLazy || declared?.some(({ hints }) => hints.lazy))
  ) {
    value = held(
      lowering.variable(hint, { ...traits, repeats: earlier?.holds ? earlier : undefined, boxed: true, holds: 'lazy' }),
    );
    const field = `lazy ${object.variable.id} ${name ?? `#${(key as Held).variable.id}`}`;
    const like = state.known.get(field)?.variable;
    lowering.emit({
      kind: 'read',
      target: value.variable,
      object: base,
      key: termOf(key),
      plain: memberOf(base, key),
      like,
    });
    if (!like) state.known.set(field, value);
  } else {
    const isDirect = all([facts.hasSession ? not(DIRTY) : TRUE, isEager(lowering, object)]);
    // A getter of a lazy object runs as its twin, in a session.
    if (isDirect !== TRUE && accessors.count > 0) ensure(lowering, `eager ${object.variable.id}!`, isDirect);
    const isSure = isDirect === TRUE || accessors.count > 0;
    value = lowering.define(
      hint,
      isSure ? memberOf(base, key) : choose(isDirect, memberOf(base, key), slow()),
      { ...traits, repeats: earlier?.holds ? undefined : earlier, boxed: !isSure },
      true,
    );
  }
  if (!earlier) state.known.set(place, value);
  if (isLogged) logStep(lowering, base, termOf(key), termOf(value), false);
  return recalled(lowering, object, key, { ...value, label, declared });
}

export function writeMemory(
  lowering: Lowering,
  object: Held,
  key: Plain,
  given: Value,
  source: ts.Expression | undefined,
): void {
  const { state, facts } = lowering;
  const base = termOf(object);
  const accessors = accessorsOf(lowering, object.home ? object.source : source, key, 'set');
  const isComputed = given.kind === 'computed' && !given.isBig && !given.formula.range;
  const assign = (value: Term): Term => template(memberOf(base, key), ' = ', value);
  if (key.kind === 'constant') lowering.writtenKeys.add(String(key.value));
  // A Float32Array makes a float of a decimal, and that must not be read back as one.
  const mayNarrow = lowering.decimal && isIndex(key);
  // A Float64Array that a computation has returned is lazy only until it is written to.
  if (isIndex(key)) forget(state, 'lazy ');
  // A read that follows is likely to give another value.
  forget(state, isIndex(key) ? 'read ' : `read ${nameOf(key)} `, object);
  if (!isScratch(object, key)) forget(state, 'verified ');
  if (
    accessors.count > 0 ||
    mayNarrow ||
    (isComputed && (lowering.loopDepth > 0 || lowering.region.kind === 'computation' || lowering.decimal))
  )
    lowering.needSession();

  if (facts.hasSession) {
    const value = plainOf(lowering, given);
    const slow = call('$set', base, termOf(key), termOf(value), ...accessors.pairs());
    if (accessors.count > 0) lowering.generally('a setter');
    state.replayable = false;
    const isDirect = accessors.count > 0 || mayNarrow ? undefined : all([not(DIRTY), isUnboxed(value)]);
    const effect = (term: Term) => [{ kind: 'effect' as const, parts: [term] }];
    return lowering.emit(
      isDirect ? { kind: 'if', test: isDirect, yes: effect(assign(termOf(value))), no: effect(slow) } : effect(slow)[0],
    );
  }

  let stored: Plain;
  if (isComputed) {
    stored = lowering.define(
      'stored',
      isScratch(object, key)
        ? { kind: 'native', formula: given.formula, inDoubles: true }
        : roundedTerm(lowering, given, 'rounded'),
    );
    // A narrower array converts the exact value, and rounding twice may give another.
    if (isIndex(key)) ensure(lowering, `fits ${stored.variable.id}`, call('$convertsAlike', base, termOf(stored)));
  } else {
    stored = plainOf(lowering, given);
    if (mayBeBoxed(stored))
      ensure(
        lowering,
        `unboxed ${(stored as Held).variable.id}`,
        binary(isType(termOf(stored), 'number'), '||', isUnboxed(stored)),
      );
  }
  const others = state.writes.flatMap((write) => {
    if (isSame(write.object, object) && isSame(write.key, key)) return [];
    return [areApart(lowering, write, object, key) ? write : { ...write, value: undefined }];
  });
  const isLogged = needsLog(lowering, object, key, true);
  lowering.emit({ kind: 'effect', parts: [assign(termOf(stored))] });
  if (isLogged) logStep(lowering, base, termOf(key), termOf(stored), true);
  state.writes = isComputed ? [...others, { object, key, stored: (stored as Held).variable, value: given }] : others;
}

/** What to iterate over, to get the exact values of a list. */
export function iterableOf(lowering: Lowering, list: Held): { term: Term; boxed: boolean } {
  if (lowering.state.writes.length > 0) lowering.needSession();
  if (lowering.facts.hasSession) lowering.state.replayable = false;
  else if (lowering.source.candidates(undefined, 'Symbol.iterator', 'value').length > 0)
    ensure(lowering, `iterates ${list.variable.id}`, call('$iteratesPlainly', termOf(list)), list.variable.isFixed);
  const isDirect = lowering.facts.hasSession ? undefined : isEager(lowering, list);
  const slow = call('$each', termOf(list));
  return { term: isDirect ? choose(isDirect, termOf(list), slow) : slow, boxed: isDirect !== TRUE };
}
