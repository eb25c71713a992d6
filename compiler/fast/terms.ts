/** Values that are ready for JavaScript's own operators, and the tests that say when those are right for them. */
import { binary, call, FALSE, isType, not, runtime, template, text, TRUE, use, type Term } from '../ir/program.js';
import type { Range, ValueType } from '../ir/inputs.js';
import { quote } from '../marker.js';
import type { Lowering } from './lowering.js';
import type { Constant, Held, Test, Value } from './values.js';

export type Plain = Constant | Held;

/** Under the paper's tags an infinite constant is more than that double: it may be compared, and an input may not. */
export function isPlain({ strict }: Lowering, value: Value): value is Plain {
  return (
    value.kind === 'held' ||
    (value.kind === 'constant' && !(strict && (value.value === Infinity || value.value === -Infinity)))
  );
}

export function plainOf(lowering: Lowering, value: Value): Plain {
  return isPlain(lowering, value) ? value : lowering.visit.hold(value);
}

export function literal(value: Constant['value']): Term {
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  return text(typeof value === 'string' ? quote(value) : Object.is(value, -0) ? '-0' : String(value));
}

export function termOf(value: Plain): Term {
  return value.kind === 'held' ? use(value.variable) : literal(value.value);
}

export function testTerm(test: Test): Term {
  return typeof test === 'boolean' ? literal(test) : test;
}

export function negated(test: Test): Test {
  return typeof test === 'boolean' ? !test : not(test);
}

export function typeOf(value: Plain): ValueType {
  if (value.kind === 'held') return value.variable.type;
  const type = typeof value.value;
  return type === 'number' || type === 'string' || type === 'boolean' ? type : 'unknown';
}

export function rangeIn(value: Plain): Range | undefined {
  if (value.kind === 'held') return value.variable.range;
  return Number.isSafeInteger(value.value) ? [value.value as number, value.value as number] : undefined;
}

export const mayBeBoxed = (value: Plain): boolean => value.kind === 'held' && value.variable.boxed === true;

export function isUnboxed(value: Plain): Term {
  return mayBeBoxed(value) ? not(call('$isBoxed', termOf(value))) : TRUE;
}

export function isInt32(value: Plain): Term {
  if (rangeIn(value)) return TRUE;
  if (value.kind === 'constant') return FALSE;
  const fits = binary(binary(termOf(value), '|', text('0')), '===', termOf(value));
  return typeOf(value) === 'number' ? fits : binary(isType(termOf(value), 'number'), '&&', fits);
}

/** A number on which comparing, rounding and taking a remainder mean what they mean in JavaScript. */
export function isUsable({ strict }: Lowering, value: Plain): Term {
  if (value.kind === 'constant')
    return literal(strict ? Number.isFinite(value.value) : typeof value.value === 'number');
  if (rangeIn(value) || (!strict && typeOf(value) === 'number')) return TRUE;
  return strict ? call('Number.isFinite', termOf(value)) : isType(termOf(value), 'number');
}

/** A value whose equality and truth mean what they mean in JavaScript. */
export function isOrdinary({ strict }: Lowering, value: Plain): Term {
  if (value.kind === 'constant')
    return literal(!strict || typeof value.value !== 'number' || Number.isFinite(value.value));
  if (!strict) return isUnboxed(value);
  return rangeIn(value) || !/number|unknown/.test(typeOf(value)) ? TRUE : call('$isOrdinary', termOf(value));
}

export function memberOf(object: Term, key: Plain, dot = '.'): Term {
  const name = key.kind === 'constant' && typeof key.value === 'string' ? key.value : '';
  if (/^[A-Za-z_$][\w$]*$/.test(name)) return template(object, dot + name);
  return template(object, dot === '.' ? '[' : '?.[', /^(0|[1-9]\d{0,8})$/.test(name) ? name : termOf(key), ']');
}

/** In a session: whether some object holds a number whose exact value is kept beside it. */
export const DIRTY = template(runtime('$state'), '.dirty');
