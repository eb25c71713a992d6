/** Assignments to variables, fields and patterns. */
import { ts } from 'ts-morph';
import { elementsOf as partsOf, isPattern } from '../general/places.js';
import { separated, template, text, use } from '../ir/program.js';
import { isAccess, keyOfName, unwrap } from '../read/syntax.js';
import { isUndefined } from './decisions.js';
import { branch, split } from './flow.js';
import { logStep } from './guards.js';
import type { Lowering } from './lowering.js';
import { iterableOf, keyOf } from './memory.js';
import { assignName, readName } from './names.js';
import { arrayOf, create, elementsOf, fieldsOf, readField, siteOf, writeField } from './objects.js';
import { termOf } from './terms.js';
import { constant, force, held, partOf, UNDEFINED, type Value } from './values.js';

export interface Place {
  read(): Value;
  write(value: Value): void;
}

export function accessKey(lowering: Lowering, node: ts.AccessExpression): Value {
  if (node.expression.kind === ts.SyntaxKind.SuperKeyword) lowering.unsupported('super');
  if (ts.isElementAccessExpression(node)) return lowering.visit.value(node.argumentExpression);
  return ts.isPrivateIdentifier(node.name) ? lowering.unsupported('a private member') : constant(node.name.text);
}

/** Evaluates the parts of a target, once. */
export function placeOf(lowering: Lowering, target: ts.Expression): Place {
  const node = unwrap(target);
  if (ts.isIdentifier(node))
    return { read: () => readName(lowering, node), write: (value) => assignName(lowering, node, value) };
  if (!isAccess(node)) return lowering.unsupported('this assignment');
  const object = lowering.visit.value(node.expression);
  const key = keyOf(lowering, accessKey(lowering, node));
  return {
    read: () => readField(lowering, object, key, node.expression),
    write: (value) => writeField(lowering, object, key, value, node.expression),
  };
}

export function withDefault(lowering: Lowering, value: Value, fallback: ts.Expression | undefined): Value {
  return fallback
    ? branch(
        lowering,
        isUndefined(lowering, value),
        () => lowering.visit.value(fallback),
        () => value,
      )
    : value;
}

/** The first elements of a list, or with `wantsAll` of an array that is taken apart, all of them. */
function unpacked(lowering: Lowering, list: Value, names: readonly string[], wantsAll: boolean): Value[] {
  if (list.kind === 'virtual') return elementsOf(lowering, list);
  if (wantsAll) return lowering.unsupported('a rest element');
  if (list.kind === 'choice') {
    const slots = names.map((name) => ({ key: name, name }));
    split(lowering, list, (option) => {
      const items = unpacked(lowering, option, names, false);
      slots.forEach((slot, i) => lowering.state.variables.set(slot, items[i] ?? UNDEFINED));
    });
    return slots.map((slot) => force(lowering.state.variables.get(slot)!));
  }
  const real = lowering.visit.hold(list);
  const { term, boxed } = iterableOf(lowering, real);
  const targets = names.map((name) => lowering.variable(name, { boxed }));
  lowering.emit({ kind: 'unpack', targets, value: term });
  logStep(
    lowering,
    termOf(real),
    template({ kind: 'global', name: 'Symbol' }, '.iterator'),
    template('[', ...separated(targets.map(use)), text(']')),
    false,
  );
  return targets.map((target, i) => ({ ...held(target), ...partOf(real, String(i), `[${i}]`) }));
}

/** `source` is the expression that the value comes from, if there is one. */
export function assign(
  lowering: Lowering,
  target: ts.BindingName | ts.Expression,
  value: Value,
  source?: ts.Expression,
): void {
  if (!isPattern(target)) return placeOf(lowering, target).write(value);
  const parts = partsOf(target);
  if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target)) {
    const names = parts.map((part) => (part.target && ts.isIdentifier(part.target) ? part.target.text : 'item'));
    const items = unpacked(
      lowering,
      value,
      names,
      parts.some(({ isRest }) => isRest),
    );
    parts.forEach(({ target: part, fallback, isRest }, i) => {
      if (part)
        assign(
          lowering,
          part,
          isRest
            ? arrayOf(lowering, items.slice(i), siteOf(lowering, part))
            : withDefault(lowering, items[i] ?? UNDEFINED, fallback),
        );
    });
    return;
  }
  if (parts.length === 0) lowering.unsupported('an empty pattern');
  const taken = new Set<unknown>();
  for (const { target: part, key, fallback, isRest } of parts) {
    if (isRest) {
      const site = siteOf(lowering, part!);
      if (value.kind !== 'virtual' || value.isArray || taken.has(undefined) || lowering.facts.escaped.has(site))
        lowering.unsupported('a rest element');
      assign(
        lowering,
        part!,
        create(lowering, site, new Map([...fieldsOf(lowering, value)].filter(([name]) => !taken.has(name))), {
          isArray: false,
        }),
      );
      continue;
    }
    const name = keyOf(
      lowering,
      ts.isComputedPropertyName(key!) ? lowering.visit.value(key.expression) : constant(keyOfName(key!)),
    );
    taken.add(name.kind === 'constant' ? name.value : undefined);
    const place = isPattern(part!) ? undefined : placeOf(lowering, part!);
    const field = withDefault(lowering, readField(lowering, value, name, source), fallback);
    if (place) place.write(field);
    else assign(lowering, part!, field);
  }
}
