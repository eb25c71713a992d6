/** Calls of functions: inlined where the function is fixed, and else as the general form makes them. */
import { ts } from 'ts-morph';
import { isExactBuiltin, isInexactMath, SIGN } from '../general/builtins.js';
import { twinFor } from '../general/references.js';
import { call, type Term } from '../ir/program.js';
import { excerpt } from '../read/syntax.js';
import { split } from './flow.js';
import { canInline, inline, inlineDefined } from './inline.js';
import type { Lowering } from './lowering.js';
import { holdNamed } from './names.js';
import { itemTerms, type Item } from './objects.js';
import { builtinCall } from './operators.js';
import { literal, plainOf, termOf } from './terms.js';
import { constant, UNDEFINED, type Held, type Named, type Value } from './values.js';

export function areValues(items: readonly Item[]): items is readonly Value[] {
  return items.every(({ kind }) => kind !== 'spread');
}

/** `callee` gives the exact form of what is called. */
export function generalCall(lowering: Lowering, reason: string, callee: Term, args: readonly Item[]): Held {
  const terms = itemTerms(lowering, args);
  lowering.generally(reason);
  return lowering.define('result', call(callee, ...terms), { boxed: true }, true);
}

export function whyNotInlined({ facts }: Lowering, node: ts.Node | undefined): string {
  const cause = node && facts.called.get(node);
  return cause ? `not inlined, for ${cause.reason}` : 'a call that is not inlined';
}

function callBuiltin(lowering: Lowering, callee: Named, name: string, args: readonly Item[]): Value | undefined {
  if (name === 'expcomp/runtime.assertCompiled') return UNDEFINED;
  const [first] = args;
  if (name === 'Array.isArray' && areValues(args) && args.length === 1 && first.kind !== 'spread') {
    return split(lowering, first, (value) =>
      value.kind === 'held'
        ? lowering.define('isArray', call(name, termOf(value)), { type: 'boolean', inlinable: true })
        : constant(value.kind === 'virtual' && value.isArray),
    );
  }
  const result = areValues(args) ? builtinCall(lowering, name, args) : undefined;
  if (result || !(name === SIGN || isExactBuiltin(name) || isInexactMath(name))) return result;
  return generalCall(lowering, excerpt(callee.node), { kind: 'runtime', name: '$builtin' }, [
    constant(name === SIGN ? 'sign' : name),
    ...args,
  ]);
}

/** For a global's method, `owner` is that global. */
export function callValue(
  lowering: Lowering,
  whole: Value,
  self: Value,
  args: readonly Item[],
  node: ts.CallExpression,
  owner?: Named,
): Value {
  return split(lowering, whole, (callee) => {
    if (callee.kind === 'closure')
      return areValues(args)
        ? inline(lowering, callee, { self, args, node })
        : lowering.unsupported('spreading a list into a local function');
    const { definition } = callee.kind === 'named' ? callee : { definition: undefined };
    if (callee.kind === 'named' && definition?.kind === 'builtin') {
      const result = callBuiltin(lowering, callee, definition.name, args);
      if (result) return result;
    } else if (callee.kind === 'named' && definition?.kind === 'function') {
      if (areValues(args) && canInline(lowering, definition.node))
        return inlineDefined(lowering, definition.node, { self, args, node });
      const twin = self === UNDEFINED ? twinFor(lowering.general, definition.node, callee.node) : undefined;
      if (twin) return generalCall(lowering, whyNotInlined(lowering, definition.node), lowering.foreign(twin), args);
    }
    const target = owner ? holdNamed(lowering, owner, true) : plainOf(lowering, self);
    const exact = call(
      '$callee',
      termOf(plainOf(lowering, callee)),
      target === UNDEFINED ? literal(undefined) : termOf(target),
    );
    return generalCall(lowering, whyNotInlined(lowering, definition?.node), exact, args);
  });
}
