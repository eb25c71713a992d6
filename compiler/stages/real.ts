/** The last stage where roots remain: the number type `Real`. */
import type { Forms } from '../analyze/forms.js';
import { named } from '../code/arithmetic.js';
import { access, callOf, list, raw, type Js } from '../code/js.js';
import { fold, nodesOf, type Expr } from '../ir/expr.js';
import type { ExactContext } from './bigint.js';

const METHODS: Partial<Record<Expr['op'], string>> = { add: 'plus', sub: 'minus', mul: 'times' };

export function emitReal({ guarded: { roots }, goal }: Forms, context: ExactContext): void {
  const { body, name } = context;
  const { math, dialect } = body;
  const leaves = nodesOf(roots).filter((node) => node.args.length === 0);
  const values = leaves.map((leaf) => {
    if (!leaf.constant) return context.argument(leaf);
    const { numerator, denominator } = leaf.constant;
    return raw(denominator === 1n ? `${numerator}n` : `{ numerator: ${numerator}n, denominator: ${denominator}n }`);
  });
  body.comment('Real numbers, with roots.');
  const reals = body.define(
    'reals',
    callOf(dialect.runtime('$reals'), name, list('[', values, ']'), raw(dialect.runtime('Real'))),
  );
  const locals = new Map(
    leaves.map((leaf, i) => [leaf, body.define(leaf.input?.variable.name ?? 'constant', body.element(reals, i))]),
  );
  const valueOf = fold<Js>(roots, (node, [a, b, c]) => {
    if (node.args.length === 0) return locals.get(node)!;
    if (node.op === 'select') return math.choose(math.share(access(a, '.sign()')), b, c);
    const operand = b ?? node.order?.toString() ?? '';
    return named(math.share(access(a, `.${METHODS[node.op] ?? node.op}(`, operand, ')')), node.name);
  });
  body.block(raw('try'), () => {
    const results = roots.map(valueOf);
    if (goal === 'values') context.finish('real', list('[', results, ']'));
    else if (goal === 'sign') context.finish('real', access(results[0], '.sign()'));
    else context.finish('real', callOf(dialect.runtime('$approximateReal'), results[0]));
  });
  const error = raw('error');
  body.block(raw('catch (error)'), () =>
    body.statement(list('throw ', [callOf(dialect.runtime('$fault'), name, error)], '')),
  );
}
