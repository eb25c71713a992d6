/** Without a session, the state keeps the exact values that a region has stored. Guards rule out aliases. */
import { ts } from 'ts-morph';
import { binary, call, not, text, use, type Term } from '../ir/program.js';
import { cached } from '../read/syntax.js';
import { branch } from './flow.js';
import { guard } from './guards.js';
import type { Lowering } from './lowering.js';
import { termOf, type Plain } from './terms.js';
import { force, isSame, type Held, type State, type Value, type Write } from './values.js';

export const nameOf = (key: Plain): string | undefined => (key.kind === 'constant' ? String(key.value) : undefined);
export const isIndex = (key: Plain): boolean => key.kind === 'held' || /^\d+$/.test(String(key.value));

/** For a scratch object, only what is known of that object. */
export function forget({ known }: State, prefix: string, object?: Held): void {
  const suffix = object?.home?.isScratch ? ` of ${object.variable.id}` : '';
  for (const key of [...known.keys()]) if (key.startsWith(prefix) && key.endsWith(suffix)) known.delete(key);
}

export function ensure(lowering: Lowering, key: string, test: Term, isFixed = false): void {
  if (!guard(lowering, key, test, isFixed)) lowering.needSession();
}

/** Whether the two are known to be different places, or can be made sure to be. */
export function areApart(lowering: Lowering, write: Write, object: Held, key: Plain): boolean {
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

/** Whether a read may find, through the prototypes of its object, what has been written to another. */
function mayInherit({ object: { home }, key: written }: Write, key: Plain): boolean {
  // A scratch object becomes a prototype only in its own module.
  const mayBeBase = !home?.isScratch || servesAsBase(home.node);
  return mayBeBase && isSame(written, key) && !isIndex(key);
}

const servesAsBase = cached((node: ts.Node): boolean => {
  const name = ts.findAncestor(node, ts.isVariableDeclaration)?.name.getText();
  const handovers = node
    .getSourceFile()
    .text.match(/(\.create\(|setPrototypeOf\(|(prototype|__proto__)\s*[:=])[^;\n]*/g);
  return name === undefined || !!handovers?.some((text) => text.split(/[^\w$]+/).includes(name));
});

/** What has been read, or the exact value behind it if the region has stored one there. */
export function recalled(lowering: Lowering, object: Held, key: Plain, value: Held): Value {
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
    else if (mayInherit(write, key)) {
      const [a, b] = [write.object.variable, object.variable];
      const inherits = call('Object.prototype.isPrototypeOf.call', use(a), use(b));
      ensure(lowering, `unrelated ${stored.id} ${b.id}`, ifMade(not(inherits)));
    }
  }
  return result;
}

export const isScratch = ({ home }: Held, key: Plain): boolean => home?.isScratch === true && !isIndex(key);

/**
 * The general form may make a write to a scratch object again, and the reads that surely follow one, so those are left
 * out of the log. No step in the log may then be at such a place, under another name.
 */
export function needsLog(lowering: Lowering, object: Held, key: Plain, isWrite: boolean): boolean {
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
