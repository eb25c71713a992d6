/** The objects and arrays that the region makes. Each is taken apart, unless something else has to see it. */
import { ts } from 'ts-morph';
import { accessorPairs } from '../general/places.js';
import { all, call, choose, separated, template, text, TRUE, type Term } from '../ir/program.js';
import { isFunction, keyOfName } from '../read/syntax.js';
import { split } from './flow.js';
import type { Lowering } from './lowering.js';
import { keyOf, readMemory, writeMemory } from './memory.js';
import { isUnboxed, literal, plainOf, termOf, type Plain } from './terms.js';
import { constant, force, UNDEFINED, type Fields, type Held, type Stored, type Value, type Virtual } from './values.js';

const MOST_FIELDS = 256;

/** An argument or an element, or all that a real list holds. */
export type Item = Value | { kind: 'spread'; list: Held };

export const isIndexKey = (key: string): boolean => /^(0|[1-9]\d{0,8})$/.test(key);

export function siteOf(lowering: Lowering, node: ts.Node): string {
  return `${lowering.path}@${node.pos}`;
}

export function create(
  lowering: Lowering,
  site: string,
  fields: Fields,
  traits: Pick<Virtual, 'isArray' | 'type'>,
): Virtual {
  const object: Virtual = { kind: 'virtual', site, ...traits };
  lowering.state.objects.set(object, fields);
  return object;
}

export function fieldsOf(lowering: Lowering, object: Virtual): Fields {
  return lowering.state.objects.get(object) ?? lowering.escape(object);
}

export function elementsOf(lowering: Lowering, array: Virtual): Value[] {
  const fields = fieldsOf(lowering, array);
  const length = array.isArray ? force(fields.get('length')!) : undefined;
  if (length?.kind !== 'constant') return lowering.escape(array);
  return Array.from({ length: length.value as number }, (_, i) => force(fields.get(String(i)) ?? UNDEFINED));
}

/** A real one, which the session is told of if it may hold exact values. */
function made(lowering: Lowering, literalTerm: Term, values: readonly Plain[], isSpread: boolean): Held {
  lowering.needSession();
  const object = lowering.define('made', literalTerm, { type: 'object' }, true);
  const isSettled = isSpread || lowering.region.kind === 'computation' ? undefined : all(values.map(isUnboxed));
  const kept = call('$keep', termOf(object));
  return isSettled === TRUE
    ? object
    : lowering.define('made', isSettled ? choose(isSettled, termOf(object), kept) : kept, { type: 'object' }, true);
}

export function itemTerms(lowering: Lowering, items: readonly Item[]): Term[] {
  return items.map((item) =>
    item.kind === 'spread' ? template('...', call('$each', termOf(item.list))) : termOf(plainOf(lowering, item)),
  );
}

export function arrayOf(lowering: Lowering, items: readonly Item[], site: string): Value {
  const isSpread = items.some(({ kind }) => kind === 'spread');
  if (!isSpread && items.length <= MOST_FIELDS && !lowering.facts.escaped.has(site)) {
    const fields = new Map<string, Stored>([
      ['length', constant(items.length)],
      ...items.map((item, i) => [String(i), item as Value] as const),
    ]);
    return create(lowering, site, fields, { isArray: true });
  }
  if (isSpread) lowering.generally('spreading a list');
  const values = items.map((item) => (item.kind === 'spread' ? item : plainOf(lowering, item)));
  return made(
    lowering,
    template('[', ...separated(itemTerms(lowering, values)), ']'),
    values.filter((value) => value.kind !== 'spread'),
    isSpread,
  );
}

export function itemsOf(lowering: Lowering, nodes: readonly ts.Expression[]): Item[] {
  return nodes.flatMap((node, i): Item[] => {
    if (ts.isOmittedExpression(node)) return lowering.unsupported('a hole in an array');
    if (!ts.isSpreadElement(node)) return [lowering.visit.value(node)];
    const list = lowering.visit.value(node.expression);
    if (list.kind === 'virtual') return elementsOf(lowering, list);
    const isLast = i === nodes.length - 1;
    const real = lowering.visit.hold(list);
    // It is read now, before what follows it runs.
    return [
      { kind: 'spread', list: isLast ? real : (arrayOf(lowering, [{ kind: 'spread', list: real }], '') as Held) },
    ];
  });
}

export function objectOf(lowering: Lowering, node: ts.ObjectLiteralExpression): Value {
  const site = siteOf(lowering, node);
  const entries: ([key: Plain, value: Value] | [undefined, Held])[] = [];
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const source = lowering.visit.value(property.expression);
      if (source.kind === 'virtual' && !source.isArray)
        for (const [key, value] of fieldsOf(lowering, source)) entries.push([constant(key), force(value)]);
      else {
        const pairs = accessorPairs(lowering.general, property.expression, undefined, 'get', property).map((pair) =>
          lowering.foreign(pair),
        );
        const copy = call('$spread', termOf(plainOf(lowering, source)), text('[]'), ...pairs);
        lowering.generally('spreading an object');
        entries.push([undefined, lowering.define('copy', copy, {}, true)]);
      }
      continue;
    }
    const { name } = property;
    if (ts.isAccessor(property) || keyOfName(name) === '__proto__')
      lowering.unsupported('an accessor or a prototype in an object literal');
    const key = ts.isComputedPropertyName(name)
      ? keyOf(lowering, lowering.visit.value(name.expression))
      : constant(keyOfName(name));
    const { scope, frame } = lowering;
    const value: Value = isFunction(property)
      ? { kind: 'closure', node: property, scope, frame }
      : lowering.visit.value(ts.isPropertyAssignment(property) ? property.initializer : (name as ts.Identifier));
    entries.push([key, value]);
  }
  if (
    entries.every(([key]) => key?.kind === 'constant') &&
    entries.length <= MOST_FIELDS &&
    !lowering.facts.escaped.has(site)
  ) {
    return create(
      lowering,
      site,
      ordered(new Map(entries.map(([key, value]) => [String((key as Plain & { value: string }).value), value]))),
      { isArray: false },
    );
  }
  const values = entries.map(([, value]) => plainOf(lowering, value));
  const parts = entries.map(([key], i) => template(...(key ? [propertyName(key), ': '] : ['...']), termOf(values[i])));
  return made(
    lowering,
    template('{ ', ...separated(parts), ' }'),
    values,
    entries.some(([key]) => !key),
  );
}

export function propertyName(key: Plain): Term {
  if (key.kind === 'held') return template('[', termOf(key), ']');
  return /^[A-Za-z$][\w$]*$/.test(String(key.value)) ? text(String(key.value)) : template('[', literal(key.value), ']');
}

/** JavaScript lists the keys that are indices first. */
function ordered(fields: Fields): Fields {
  const indices = [...fields].filter(([key]) => isIndexKey(key)).sort(([a], [b]) => Number(a) - Number(b));
  return new Map([...indices, ...fields]);
}

/** Whether the object may inherit something of this name. */
export function inherits(lowering: Lowering, object: Virtual, key: string): boolean {
  if (isIndexKey(key)) return false;
  return object.type
    ? lowering.source.hints.members({ owner: object.type.owner, isInstance: true }, key, 'set').length > 0 ||
        key in Object.prototype
    : key in (object.isArray ? [] : {});
}

export function readField(lowering: Lowering, owner: Value, name: Value, source?: ts.Expression): Value {
  return split(lowering, owner, (object) => {
    const key = keyOf(lowering, name);
    if (object.kind !== 'virtual') return readMemory(lowering, lowering.visit.hold(object), key, source);
    if (key.kind === 'held') return lowering.escape(object);
    const own = fieldsOf(lowering, object).get(String(key.value));
    if (own) return force(own);
    if (object.type && key.value === 'constructor')
      return readMemory(
        lowering,
        readMemory(lowering, object.type.real, constant('prototype'), undefined) as Held,
        key,
        undefined,
      );
    return object.type || inherits(lowering, object, String(key.value)) ? lowering.escape(object) : UNDEFINED;
  });
}

export function writeField(lowering: Lowering, owner: Value, name: Value, value: Value, source?: ts.Expression): void {
  split(lowering, owner, (object) => {
    const key = keyOf(lowering, name);
    if (object.kind !== 'virtual') return writeMemory(lowering, lowering.visit.hold(object), key, value, source);
    const fields = new Map(fieldsOf(lowering, object));
    const known = key.kind === 'constant' ? String(key.value) : lowering.escape(object);
    const hasGetter =
      object.type &&
      lowering.source.hints.members({ owner: object.type.owner, isInstance: true }, known, 'get').length > 0;
    if (fields.size > MOST_FIELDS || (!fields.has(known) && (hasGetter || inherits(lowering, object, known))))
      lowering.escape(object);
    if (object.isArray) {
      const { length } = elementsOf(lowering, object);
      const wanted =
        known === 'length' && value.kind === 'constant' && isIndexKey(String(value.value))
          ? Number(value.value)
          : isIndexKey(known)
            ? Math.max(length, Number(known) + 1)
            : Infinity;
      if (wanted > MOST_FIELDS) lowering.escape(object);
      for (let i = wanted; i < length; i++) fields.delete(String(i));
      fields.set('length', constant(wanted));
    }
    if (!object.isArray || known !== 'length') fields.set(known, value);
    lowering.state.objects.set(object, ordered(fields));
  });
}
