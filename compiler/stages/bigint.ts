/** Exact integer arithmetic on scaled inputs. It decides everything that has no square root left in it. */
import type { Check } from '../analyze/clear.js';
import type { Forms } from '../analyze/forms.js';
import { homogenize } from '../analyze/homogenize.js';
import { named } from '../code/arithmetic.js';
import type { Body } from '../code/body.js';
import { binaryOf, callOf, js, list, raw, type Js } from '../code/js.js';
import { fold, nodesOf, type Expr } from '../ir/expr.js';

export interface ExactContext {
  body: Body;
  /** The name of the predicate, as a literal. */
  name: Js;
  /** An input as the caller passed it, or 0 where its branch did not run. */
  argument: (input: Expr) => Js;
  finish: (stage: string, result: Js) => void;
}

/** What one attempt evaluates: a sign, or a numerator and a denominator for each value. */
interface Attempt {
  stage: 'integer-roots' | 'bigint';
  results: Expr[];
  checks: Check[];
}

const CAUSES = { divisor: 'division by zero', radicand: 'root of a negative' };

export function attemptsOf({ goal, cleared, signs }: Forms, small: boolean): Attempt[] {
  if (!cleared) return [];
  const { values, checks } = cleared;
  const results = values.flatMap((value) => (goal === 'sign' ? [value.sign] : [value.numerator, value.denominator]));
  // The sign of a product of roots needs none of them.
  const needed = nodesOf([...results, ...checks.map((check) => check.sign)]);
  if (!needed.some((node) => node.op === 'sqrt')) return [{ stage: 'bigint', results, checks }];
  // Taking a root shows that its radicand is not negative.
  const taken = new Set(nodesOf(results).flatMap((node) => (node.op === 'sqrt' ? [node] : [])));
  const rest = checks.filter(({ root }) => !root || !taken.has(root));
  const attempts: Attempt[] = small ? [] : [{ stage: 'integer-roots', results, checks: rest }];
  return signs ? [...attempts, { stage: 'bigint', results: [signs.sign], checks: signs.checks }] : attempts;
}

export function emitAttempts(forms: Forms, attempts: Attempt[], context: ExactContext): void {
  const { body } = context;
  const { math, dialect } = body;
  const rootsOf = ({ results, checks }: Attempt): Expr[] => [...results, ...checks.map((check) => check.sign)];
  // Only a sign takes a second attempt, so the fractions all come first.
  const pairs = forms.goal === 'sign' ? [] : forms.roots.map((_, i) => [2 * i, 2 * i + 1] as const);
  const { roots, leaves: used, constantOf } = homogenize(attempts.flatMap(rootsOf), Infinity, pairs);
  // An input that has dropped out is still checked.
  const leaves = [...new Set([...used, ...forms.inputs.filter(({ input }) => input!.type !== 'flag')])];
  const values = leaves.map((leaf) => {
    const constant = constantOf(leaf);
    return constant === undefined ? context.argument(leaf) : math.literal(constant);
  });
  const scale = dialect.runtime('$integers');
  const scaling = callOf(scale, context.name, list('[', values, ']'));
  // Even where no input is left, the call must stay: it is what refuses a bad one.
  if (used.length === 0) body.statement(scaling);
  const scaled = body.define('scaled', scaling);
  const locals = new Map(
    leaves.map((leaf, i) => [leaf, body.define(leaf.input!.variable.name, body.element(scaled, i))]),
  );
  const valueOf = fold<Js>(roots, (node, args) =>
    node.input ? (locals.get(node) ?? context.argument(node)) : named(operation(body, node, args), node.name),
  );
  const rest = [...roots];
  for (const attempt of attempts)
    emitAttempt(forms, attempt, rest.splice(0, rootsOf(attempt).length), valueOf, context);
}

function emitAttempt(
  forms: Forms,
  attempt: Attempt,
  roots: Expr[],
  valueOf: (node: Expr) => Js,
  context: ExactContext,
): void {
  const { body } = context;
  const { runtime } = body.dialect;
  const conclude = (): void => {
    attempt.checks.forEach(({ kind }, i) => {
      const sign = body.loose(valueOf(roots[attempt.results.length + i]));
      const fault = callOf(runtime('$fault'), context.name, raw(JSON.stringify(CAUSES[kind])));
      body.when(binaryOf(sign, kind === 'divisor' ? '===' : '<', raw('0n')), () => body.statement(js`throw ${fault}`));
    });
    const results = roots.slice(0, attempt.results.length).map(valueOf);
    const convert =
      forms.goal === 'sign'
        ? body.dialect.global('Number')
        : runtime(forms.goal === 'values' ? '$fractions' : '$approximate');
    context.finish(attempt.stage, callOf(convert, ...results));
  };
  if (attempt.stage === 'bigint') {
    body.comment(
      forms.hasRoots ? 'The sign of A + B√C follows from those of A, B, C and A² − B²C.' : 'Exact integers.',
    );
    conclude();
    return;
  }
  body.comment('Exact integers, as long as every square root is one.');
  const radicals = nodesOf(roots).filter((node) => node.op === 'sqrt');
  body.block(raw('roots:'), () => {
    for (const radical of radicals) {
      body.when(binaryOf(valueOf(radical), '<', raw('0n')), () => body.statement(js`break roots`));
    }
    conclude();
  });
}

function operation({ math, dialect }: Body, node: Expr, args: Js[]): Js {
  const [a, b, c] = args;
  switch (node.op) {
    case 'constant':
      if (node.constant!.denominator !== 1n) throw new Error('expcomp: a fraction reached the bigint stage');
      return math.literal(node.constant!.numerator);
    case 'add':
    case 'sub':
    case 'mul':
      return math[node.op](a, b);
    case 'signProduct':
      return math.mul(a, b);
    case 'neg':
      return math.neg(a);
    case 'select':
      return math.choose(a, b, c);
    case 'sqrt':
      return math.call(dialect.runtime('$squareRoot'), a);
    case 'sign':
      return math.call(dialect.runtime('$sign'), a);
    case 'isNegative':
      return math.choose(math.binary(a, '<', math.literal(0n)), math.literal(1n), math.literal(0n));
    default:
      return math.call(dialect.runtime('$radicalSign'), ...args);
  }
}
