/** Ordinary JavaScript in a routine. */
import { binaryOf, callOf, choose, node, PRIMARY, raw, unaryOf, type Js, type Part } from '../code/js.js';
import { operandsOf, partsOf, type Formula } from '../ir/formula.js';
import type { Term } from '../ir/program.js';
import { errorOf } from '../stages/estimate.js';
import { isDefinedSlope } from '../stages/slopes.js';
import type { Emission } from './emission.js';

/** Code that is not `isShared` stays behind the tests that guard it. */
function native({ values }: Emission, root: Formula, isShared: boolean): Js {
  const { math, dialect } = values.body;
  const done = new Map<Formula, Js>();
  const share = (value: Js): Js => (isShared ? math.share(value) : value);
  for (const part of partsOf([root])) {
    const { input, constant } = part;
    const op = part.op.replace(/^~(?=.)/, '');
    const args = operandsOf(part).map((arg) => done.get(arg)!);
    if (input) done.set(part, isShared ? values.estimate(part.expr!).value : values.valueOf(input.variable));
    else if (constant !== undefined)
      done.set(part, Object.is(constant, -0) ? share(raw('-0')) : math.literal(constant));
    else if (op === '?') done.set(part, share(choose(args[0], args[1], args[2])));
    else if (/^(Math\.|Number|\*\*)/.test(op))
      done.set(part, share(callOf(dialect.global(op === '**' ? 'Math.pow' : op), ...args)));
    else if (args.length === 2) done.set(part, share(binaryOf(args[0], op, args[1])));
    else done.set(part, op === 'neg' ? share(unaryOf('-', args[0])) : done.get(part.args[0])!);
  }
  return done.get(root)!;
}

export function printTemplate(emission: Emission, parts: readonly (string | Term)[]): Js {
  // Only an operand that comes first is called or indexed.
  const spell = (part: string | Term, i: number): Part =>
    typeof part === 'string' ? part : [printTerm(emission, part), i ? 0 : PRIMARY];
  const [first] = parts;
  return node(parts.map(spell), typeof first === 'string' && first.startsWith('{') ? PRIMARY - 1 : PRIMARY);
}

export function printTerm(emission: Emission, term: Term): Js {
  const { values } = emission;
  const { body } = values;
  const print = (inner: Term): Js => printTerm(emission, inner);
  switch (term.kind) {
    case 'text':
      // A number cannot be followed by a dot.
      return /^\d/.test(term.text) ? node([term.text], PRIMARY - 1) : raw(term.text);
    case 'runtime':
    case 'global':
      return raw(body.dialect[term.kind](term.name));
    case 'variable':
      return values.valueOf(term.variable);
    case 'native':
      return native(
        emission,
        term.formula,
        term.inDoubles === true || (term.formula.range !== undefined && term.formula.weight > 12),
      );
    case 'tape':
      return emission.evaluate(term.goal, term.formulas);
    case 'finite': {
      const isDefined = term.orInfinite && isDefinedSlope(term.formula, values);
      if (isDefined) return values.whileSteady([term.formula], isDefined)!;
      const estimate = values.estimate(term.formula.expr);
      const size = body.math.add(errorOf(body, estimate), body.math.abs(estimate.value));
      return values.whileSteady([term.formula], binaryOf(size, '<', raw('Infinity')))!;
    }
    case 'loose':
      return body.loose(print(term.term));
    case 'unary':
      return unaryOf(term.operator, print(term.operand));
    case 'binary':
      return binaryOf(print(term.left), term.operator, print(term.right));
    case 'choose':
      return choose(print(term.test), print(term.yes), print(term.no));
    case 'template':
      return printTemplate(emission, term.parts);
  }
}
