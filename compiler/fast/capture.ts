/** Pieces of the general form inside the fast one: a callback that is handed on, or what is thrown. */
import { ts } from 'ts-morph';
import { any, withTemporaries } from '../general/context.js';
import { contextFor } from '../general/printer.js';
import { ownName } from '../general/references.js';
import { call, template, text, type Term } from '../ir/program.js';
import { bindingOf, freeNamesIn, isInside, writesOf, type Binding } from '../read/scopes.js';
import { isFunction, isThis, ownNodesOf } from '../read/syntax.js';
import type { Lowering } from './lowering.js';
import { checkVisible, readName, slotOf } from './names.js';
import { plainOf, termOf } from './terms.js';
import type { Closure, Held } from './values.js';

/**
 * A function that evaluates the expression, and its `this` and arguments: copies of the variables that it uses. Unless
 * the expression is done with them at once (`isBrief`), nothing may ever assign them.
 */
export function captured(lowering: Lowering, node: ts.Expression, isBrief: boolean): Term[] {
  const names = new Map<Binding, ts.Identifier>();
  for (const name of freeNamesIn(node)) {
    const binding = bindingOf(name);
    if (name.text === 'arguments') lowering.unsupported('arguments');
    if (!slotOf(lowering.scope, binding)) checkVisible(lowering, name);
    else if (writesOf(binding!).some((write) => !isBrief || isInside(write, node)))
      lowering.unsupported(`a function that is handed on, and shares ${name.text}`);
    else names.set(binding!, name);
  }
  const own = ts.isArrowFunction(node) || !isFunction(node) ? ownNodesOf(node) : [];
  if (
    own.some(
      (each) => each.kind === ts.SyntaxKind.SuperKeyword || ts.isMetaProperty(each) || ts.isPrivateIdentifier(each),
    )
  )
    lowering.unsupported('a function that is handed on');
  const args = [...names.values()].map((name) => termOf(plainOf(lowering, readName(lowering, name))));
  const self = own.some(isThis) ? termOf(plainOf(lowering, lowering.frame.self())) : undefined;
  const context = contextFor(lowering.twins, lowering.general.unit, node, {
    isOwn: (binding) => names.has(binding) || isInside(binding.scope, node),
  });
  const body = withTemporaries(context, () => `return ${context.value(node)};`);
  const parameters = [
    ...(self && lowering.twins.module.typed ? ['this'] : []),
    ...[...names.values()].map((name) => ownName(context, name)),
  ];
  return [
    lowering.foreign(`function (${parameters.map((name) => name + any(context)).join(', ')}) { ${body} }`),
    self ?? text('undefined'),
    ...args,
  ];
}

/** Each use would make another function, so only one that stands in a call itself, or is only called, can be made. */
export function holdClosure(lowering: Lowering, { node, scope, frame }: Closure, isBrief = false): Held {
  if (!ts.isExpression(node) || (!isBrief && !ts.isCallExpression(node.parent)))
    return lowering.unsupported('a function that is kept');
  lowering.needSession();
  const [make, ...args] = lowering.with({ scope, frame }, () => captured(lowering, node, isBrief));
  return lowering.define('callback', call(template(text('('), make, ').call'), ...args), { type: 'object' });
}
