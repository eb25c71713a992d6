/** Calls of methods. A hint picks the one to inline, and a guard makes sure that it is the one that would run. */
import { ts } from 'ts-morph';
import { borrowedBy } from '../general/flows.js';
import { pairsOf } from '../general/places.js';
import { all, binary, call, template, text, type Term } from '../ir/program.js';
import type { Member } from '../read/members.js';
import { isBuiltInMethod } from '../read/source.js';
import { bigMethod, mayBeBig } from './big.js';
import { areValues, callValue, generalCall, whyNotInlined } from './calls.js';
import { branch, split } from './flow.js';
import { guard } from './guards.js';
import { canInline, inlineDefined } from './inline.js';
import { realMethod, virtualMethod } from './lists.js';
import type { Lowering } from './lowering.js';
import { keyOf } from './memory.js';
import { holdNamed } from './names.js';
import { fieldsOf, type Item } from './objects.js';
import { memberOf, termOf, type Plain } from './terms.js';
import { constant, force, UNDEFINED, type Held, type Single, type Value, type Virtual } from './values.js';

interface Use {
  node: ts.CallExpression;
  /** The expression of the receiver. */
  source: ts.Expression;
  args: readonly Item[];
}

/** A test that `method` is the member, if it can be inlined and has a pair to compare with. */
function identityOf(
  lowering: Lowering,
  member: Member | undefined,
  method: Term,
  { node, args }: Use,
): Term | undefined {
  if (!member || member.isField || !areValues(args) || !canInline(lowering, member.node)) return undefined;
  const [name] = pairsOf(lowering.general, [member], node);
  if (name === undefined) return undefined;
  // The pair is undefined until its module has run.
  const pair = lowering.foreign(name);
  return all([binary(pair, '!==', text('undefined')), binary(method, '===', template(pair, '.real'))]);
}

function ofVirtual(lowering: Lowering, object: Virtual, name: string, use: Use): Value {
  const { node, args } = use;
  const own = fieldsOf(lowering, object).get(name);
  if (own) return callValue(lowering, force(own), object, args, node);
  if (object.isArray)
    return (areValues(args) && virtualMethod(lowering, object, name, args, node)) || lowering.escape(object);
  if (!object.type) return lowering.escape(object);
  const { owner, real } = object.type;
  const [member] = lowering.source.hints.members({ owner, isInstance: true }, name, 'value');
  const test = identityOf(
    lowering,
    member,
    memberOf(memberOf(termOf(real), constant('prototype')), constant(name)),
    use,
  );
  const key = `${name} of every ${real.variable.id}`;
  if (!test || !(real.variable.isFixed ? lowering.guards.set(key, test) : guard(lowering, key, test)))
    return lowering.escape(object);
  lowering.guardedKeys.add(name);
  return inlineDefined(lowering, member.node, { self: object, args: args as Value[], node });
}

function ofReal(lowering: Lowering, object: Held, key: Plain, use: Use): Value {
  const { node, args, source } = use;
  const { hints } = lowering.source;
  const name = key.kind === 'constant' ? String(key.value) : undefined;
  const hinted = [object.source, source].find((each) => each && hints.of(each)) ?? source;
  const members = [...new Set([hinted, source].flatMap((each) => lowering.source.candidates(each, name, 'value')))];
  const hint = hints.of(hinted);
  const [likeliest] = name === undefined ? [] : hint ? hints.members(hint, name, 'value') : [];
  const member =
    likeliest ?? (name !== undefined && members.length === 1 && !isBuiltInMethod(name) ? members[0] : undefined);
  const generally = (): Value => {
    const pairs = pairsOf(lowering.general, [...members, ...borrowedBy(lowering.source, source, name)], node).map(
      (pair) => lowering.foreign(pair),
    );
    return generalCall(
      lowering,
      whyNotInlined(lowering, member?.node),
      call('$method', termOf(object), termOf(key), ...pairs),
      args,
    );
  };
  if (name === undefined || !areValues(args)) return generally();
  if (members.length === 0)
    return mayBeBig(lowering, name, node)
      ? bigMethod(lowering, object, name, args)
      : (realMethod(lowering, object, name, args, node) ?? generally());

  const test = identityOf(lowering, member, memberOf(termOf(object), key), use);
  if (!test) return generally();
  const { id, isFixed } = object.variable;
  const inlined = (): Value => inlineDefined(lowering, member!.node, { self: object, args, node });
  // At the start it may be null on a path that never gets here.
  const isMissing = isFixed && object.variable.type !== 'object' && object.variable.outer !== 'this' && !object.home;
  if (
    !guard(
      lowering,
      `${name} of ${id}`,
      isMissing ? binary(binary(termOf(object), '==', text('null')), '||', test) : test,
      isFixed,
    )
  )
    return branch(lowering, test, inlined, generally);
  if (isMissing) lowering.define('method', memberOf(termOf(object), key), {}, true);
  lowering.guardedKeys.add(name);
  return inlined();
}

export function callMethod(lowering: Lowering, receiver: Value, name: Value, use: Use): Value {
  return split(lowering, receiver, (object: Single) => {
    const key = keyOf(lowering, name);
    const { node, args } = use;
    const isFunction = object.kind === 'closure' || (object.kind === 'named' && object.definition.kind === 'function');
    if (isFunction && key.kind === 'constant' && key.value === 'call' && areValues(args))
      return callValue(lowering, object, args[0] ?? UNDEFINED, args.slice(1), node);
    if (object.kind === 'computed' && object.isBig)
      return key.kind === 'constant' && areValues(args)
        ? bigMethod(lowering, object, String(key.value), args)
        : lowering.unsupported('this method of big.js');
    if (object.kind === 'virtual')
      return key.kind === 'constant' ? ofVirtual(lowering, object, String(key.value), use) : lowering.escape(object);
    const isClass = object.kind === 'named' && object.definition.kind === 'class';
    return ofReal(
      lowering,
      isClass ? { ...holdNamed(lowering, object, true), source: object.node } : lowering.visit.hold(object),
      key,
      use,
    );
  });
}
