/**
 * Reads and writes of objects that really exist. Each happens just as often as in the source. With a session, the
 * runtime keeps the exact value of a stored number; without one, the state does, behind guards against aliases.
 */
import { ts } from 'ts-morph';
import { accessorPairs } from '../general/places.js';
import { firstRead } from '../ir/inputs.js';
import { all, binary, call, choose, isType, not, tape, template, text, TRUE, use, type Term } from '../ir/program.js';
import { keyOf as declaredKey } from '../read/declarations.js';
import { fieldBehind, type Part } from '../read/members.js';
import { branch } from './flow.js';
import { guard, logStep } from './guards.js';
import type { Lowering } from './lowering.js';
import { exactTerm, formulaOf, roundedTerm } from './numbers.js';
import { DIRTY, isPlain, isUnboxed, mayBeBoxed, memberOf, plainOf, termOf, type Plain } from './terms.js';
import { constant, force, held, isSame, partOf, type Held, type State, type Value, type Write } from './values.js';

/** A value as a property key. */
export function keyOf(lowering: Lowering, value: Value): Plain {
  if (value.kind === 'constant') return constant(String(value.value));
  if (isPlain(lowering, value) && !mayBeBoxed(value)) return value;
  const formula = formulaOf(lowering, value);
  const name = `key ${formula.id}`;
  if (!lowering.state.known.has(name)) {
    const term =
      value.kind === 'held'
        ? choose(isUnboxed(value), termOf(value), tape('key', formula))
        : exactTerm(lowering, formula, 'key');
    lowering.state.known.set(
      name,
      lowering.define('index', term, { range: formula.range, integral: formula.integral || value.kind !== 'held' }),
    );
  }
  return lowering.state.known.get(name)!;
}

const nameOf = (key: Plain): string | undefined => (key.kind === 'constant' ? String(key.value) : undefined);
const isIndex = (key: Plain): boolean => key.kind === 'held' || /^\d+$/.test(String(key.value));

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

/** For a scratch object, only what is known of that object. */
function forget({ known }: State, prefix: string, object?: Held): void {
  const suffix = object?.home?.isScratch ? ` of ${object.variable.id}` : '';
  for (const key of [...known.keys()]) if (key.startsWith(prefix) && key.endsWith(suffix)) known.delete(key);
}

function ensure(lowering: Lowering, key: string, test: Term, isFixed = false): void {
  if (!guard(lowering, key, test, isFixed)) lowering.needSession();
}

/** Whether the two are known to be different places, or can be made sure to be. */
function areApart(lowering: Lowering, write: Write, object: Held, key: Plain): boolean {
  const [a, b] = [write.object.variable, object.variable];
  if (write.object.home && object.home && write.object.home.node !== object.home.node) return true;
  if (write.key.kind === 'held' || key.kind === 'held') return false;
  const differs = !isSame(write.key, key);
  // Typed arrays can share their elements.
  const mayOverlap = isIndex(key) && isIndex(write.key) && a !== b;
  if (differs && !mayOverlap) return true;
  if (a === b) return false;
  const apart = mayOverlap ? call('$areApart', use(a), use(b)) : binary(use(a), '!==', use(b));
  ensure(
    lowering,
    `apart ${a.id} ${b.id} ${differs} ${mayOverlap}`,
    differs ? binary(binary(use(a), '===', use(b)), '||', apart) : apart,
    a.isFixed && b.isFixed,
  );
  return true;
}

/** What has been read, or the exact value behind it if the region has stored one there. */
function recalled(lowering: Lowering, object: Held, key: Plain, value: Held): Value {
  let result: Value = value;
  for (const write of lowering.state.writes) {
    const { flag, stored } = write;
    const isStored = call('Object.is', termOf(value), use(stored));
    const ifMade = (test: Term): Term => (flag ? binary(binary(use(flag), '===', text('0')), '||', test) : test);
    if (write.value && isSame(write.object, object) && isSame(write.key, key)) {
      ensure(lowering, `stored ${value.variable.id}`, ifMade(isStored));
      if (isIndex(key)) ensure(lowering, `wide ${object.variable.id}`, not(call('$isNarrow', termOf(object))));
      const [exact, other]: Value[] = [force(write.value), result];
      result = flag
        ? branch(
            lowering,
            binary(use(flag), '===', text('1')),
            () => exact,
            () => other,
            'field',
          )
        : exact;
      if (!flag && isScratch(object, key)) lowering.state.known.set(`verified ${stored.id}`, object);
    } else if (!areApart(lowering, write, object, key))
      ensure(lowering, `other ${value.variable.id} ${stored.id}`, ifMade(not(isStored)));
  }
  return result;
}

const isScratch = ({ home }: Held, key: Plain): boolean => home?.isScratch === true && !isIndex(key);

/**
 * The general form may make a write to a scratch object again, and the reads that surely follow one, so those are left
 * out of the log. No step in the log may then be at such a place, under another name.
 */
function needsLog(lowering: Lowering, object: Held, key: Plain, isWrite: boolean): boolean {
  const { state, unlogged } = lowering;
  const place = `wrote ${object.variable.id} ${nameOf(key)}`;
  if (isScratch(object, key)) {
    if (isWrite && !unlogged.has(place)) unlogged.set(place, { object, key });
    if (isWrite) state.known.set(place, unlogged.get(place)!.object);
    else if (unlogged.has(place) && !state.known.has(place)) state.replayable = false;
    return !unlogged.has(place);
  }
  for (const other of state.replayable ? unlogged.values() : []) {
    const [a, b] = [other.object.variable, object.variable];
    if (a === b) state.replayable = key.kind === 'constant' && state.replayable;
    else if (!object.home && (key.kind === 'held' || isSame(key, other.key)))
      guard(lowering, `apart ${a.id} ${b.id} false false`, binary(use(a), '!==', use(b)), a.isFixed && b.isFixed);
  }
  return true;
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
    const target = like ? lowering.variable(hint, { boxed: true, holds: 'lazy' }) : value.variable;
    lowering.emit({ kind: 'read', target, object: base, key: termOf(key), plain: memberOf(base, key), like });
    // A tape also takes the values of a way that was not taken, and those must have no place.
    if (like) lowering.emit({ kind: 'set', target: value.variable, value: use(target) });
    else state.known.set(field, value);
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
  // A read that follows is likely to give another value.
  forget(state, isIndex(key) ? 'read ' : `read ${nameOf(key)} `, object);
  if (!isScratch(object, key)) forget(state, 'verified ');
  if (
    accessors.count > 0 ||
    (isComputed && (lowering.loopDepth > 0 || lowering.region.kind === 'computation' || lowering.decimal))
  )
    lowering.needSession();

  if (facts.hasSession) {
    const value = plainOf(lowering, given);
    const slow = call('$set', base, termOf(key), termOf(value), ...accessors.pairs());
    if (accessors.count > 0) lowering.generally('a setter');
    state.replayable = false;
    const isDirect = accessors.count > 0 ? undefined : all([not(DIRTY), isUnboxed(value)]);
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
