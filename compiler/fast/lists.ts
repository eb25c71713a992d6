/** The methods of arrays. On a real one, each stands behind a test that it is the engine's own. */
import type { ts } from 'ts-morph';
import { all, binary, call, not, template, use, type Statement, type Term } from '../ir/program.js';
import { generalCall } from './calls.js';
import { holdClosure } from './capture.js';
import { decide, unitOf } from './decisions.js';
import { branch, follow } from './flow.js';
import { guard } from './guards.js';
import { attempt, canInline, closureOf, inline, inlineDefined } from './inline.js';
import { DEAD_END, type Lowering } from './lowering.js';
import { constantOf, formulaOf } from './numbers.js';
import { arrayOf, elementsOf, fieldsOf, siteOf, writeField } from './objects.js';
import { listMethod } from './prelude.js';
import { DIRTY, isPlain, isUnboxed, literal, memberOf, plainOf, termOf } from './terms.js';
import { constant, copyOf, held, UNDEFINED, type Held, type Value, type Virtual } from './values.js';

const isCallback = (value: Value | undefined): boolean =>
  value?.kind === 'closure' || (value?.kind === 'named' && /function|builtin/.test(value.definition.kind));

function visit(lowering: Lowering, list: Value, name: string, args: readonly Value[], node: ts.CallExpression): Value {
  return inline(lowering, closureOf(lowering, listMethod(name, args.length)!), { self: list, args, node });
}

/** Undefined if the array has to exist for it. */
export function virtualMethod(
  lowering: Lowering,
  list: Virtual,
  name: string,
  args: readonly Value[],
  node: ts.CallExpression,
): Value | undefined {
  if (listMethod(name, args.length) && isCallback(args[0])) return visit(lowering, list, name, args, node);
  const items = elementsOf(lowering, list);
  if (fieldsOf(lowering, list).size !== items.length + 1) return undefined;
  const numbers = args.flatMap((arg) =>
    arg.kind === 'constant' && Number.isInteger(arg.value) ? [arg.value as number] : [],
  );
  const replace = (next: readonly Value[]): void => {
    writeField(lowering, list, constant('length'), constant(0));
    next.forEach((item, i) => writeField(lowering, list, constant(i), item));
  };
  if (name === 'push') return (replace([...items, ...args]), constant(items.length + args.length));
  if (name === 'pop') return (replace(items.slice(0, -1)), items.at(-1) ?? UNDEFINED);
  if (name === 'reverse') return (replace(items.toReversed()), list);
  if (name === 'at' && args.length === 1 && numbers.length === 1) return items.at(numbers[0]) ?? UNDEFINED;
  if (name === 'slice' && numbers.length === args.length)
    return arrayOf(lowering, items.slice(...numbers), siteOf(lowering, node));
  const isJoinable = (arg: Value): boolean =>
    arg.kind === 'virtual'
      ? !arg.isArray || fieldsOf(lowering, arg).size === elementsOf(lowering, arg).length + 1
      : arg.kind === 'computed' && arg.formula.op !== '?' && arg.formula.op !== 'leaf';
  if (name !== 'concat' || !args.every(isJoinable)) return undefined;
  return arrayOf(
    lowering,
    [...items, ...args.flatMap((arg) => (arg.kind === 'virtual' && arg.isArray ? elementsOf(lowering, arg) : [arg]))],
    siteOf(lowering, node),
  );
}

const ownMethod = (type: string, name: string): Term => template({ kind: 'global', name: type }, `.prototype.${name}`);

/** A comparator as a function in the fast form. The engine only looks at the sign of its result. */
function comparator(lowering: Lowering, callee: Value, node: ts.CallExpression): Held {
  const parameters = ['a', 'b'].map((name) => lowering.variable(name, { boxed: true }));
  const { state: before } = lowering;
  const body: Statement[] = [];
  const target = lowering.variable('compare', { type: 'object' });
  lowering.emit({ kind: 'function', target, parameters, body });
  lowering.with({ loopDepth: lowering.loopDepth + 1 }, () =>
    follow(lowering, body, { ...copyOf(before), replayable: false }, () => {
      const call = { self: UNDEFINED, args: parameters.map(held), node };
      const result =
        callee.kind === 'closure'
          ? inline(lowering, callee, call)
          : inlineDefined(lowering, (callee as Value & { definition: { node: never } }).definition.node, call);
      const { variables, objects } = lowering.state;
      const isUntouched =
        [...before.variables].every(([slot, value]) => variables.get(slot) === value) &&
        [...before.objects].every(([object, fields]) => objects.get(object) === fields);
      if (!isUntouched) lowering.unsupported('a comparator that assigns');
      // The engine would box a double that is returned, and not a small integer.
      const order = isPlain(lowering, result)
        ? termOf(result)
        : unitOf(use(decide(lowering, 'order', formulaOf(lowering, result), constantOf(lowering, 0))));
      lowering.emit({ kind: 'effect', parts: ['return ', order], leaves: true });
      throw DEAD_END;
    }),
  );
  return lowering.define('compare', call('$closure', use(target)), { type: 'object' });
}

/** Undefined unless it is one that the fast form has. */
export function realMethod(
  lowering: Lowering,
  list: Held,
  name: string,
  args: readonly Value[],
  node: ts.CallExpression,
): Value | undefined {
  const method = memberOf(termOf(list), constant(name), '?.');
  const isOwn = binary(method, '===', ownMethod('Array', name));
  const exact = call('$method', termOf(list), literal(name));
  const generally = (): Value =>
    generalCall(
      lowering,
      `${name} of an array`,
      exact,
      args.map((arg) => (arg.kind === 'closure' ? holdClosure(lowering, arg, true) : arg)),
    );
  const [first] = args;
  if (name === 'push') {
    lowering.needSession();
    const values = args.map((arg) => plainOf(lowering, arg));
    const pushed = (): Value =>
      lowering.define(
        'length',
        call(memberOf(termOf(list), constant(name)), ...values.map(termOf)),
        { type: 'number', integral: true },
        true,
      );
    lowering.state.replayable = false;
    return branch(lowering, all([isOwn, not(DIRTY), ...values.map(isUnboxed)]), pushed, () =>
      lowering.define('length', call(exact, ...values.map(termOf)), { boxed: true }, true),
    );
  }
  if (!isCallback(first) || (name !== 'sort' && !listMethod(name, args.length))) return undefined;
  if (lowering.facts.called.has(node)) return generally();
  if (name === 'sort') {
    const isInlined =
      first.kind === 'closure' ||
      (first.kind === 'named' && first.definition.kind === 'function' && canInline(lowering, first.definition.node));
    lowering.needSession();
    return isInlined
      ? branch(
          lowering,
          isOwn,
          () =>
            generalCall(lowering, 'sort, around a compiled comparator', exact, [
              attempt(lowering, node, () => comparator(lowering, first, node)),
            ]),
          generally,
        )
      : generally();
  }
  const makesArray = name === 'map' || name === 'filter';
  const test = makesArray
    ? all([isOwn, binary(memberOf(termOf(list), constant('constructor')), '===', { kind: 'global', name: 'Array' })])
    : binary(isOwn, '||', binary(method, '===', ownMethod('Float64Array', name)));
  const inlined = (): Value => attempt(lowering, node, () => visit(lowering, list, name, args, node));
  return guard(lowering, `${name} of ${list.variable.id}`, test, list.variable.isFixed)
    ? inlined()
    : branch(lowering, test, inlined, generally);
}
