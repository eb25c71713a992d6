/** Writes formulas as tapes. runtime/tape/tape.ts has the format. */
import type { Factored } from '../analyze/quotients.js';
import { exactDouble, fold, nodesOf, type Expr } from '../ir/expr.js';
import type { Formula } from '../ir/formula.js';
import { firstRead, type Input, type Variable } from '../ir/inputs.js';

export interface Tape {
  /** Without its kind, its goal and its name. */
  text: string;
  /** One for each argument. */
  inputs: Input[];
  isTraced: boolean;
}

const OPERATORS: Partial<Record<Expr['op'], string>> = {
  add: '+',
  sub: '-',
  mul: '*',
  div: '/',
  neg: 'neg',
  abs: 'Math.abs',
  sqrt: 'Math.sqrt',
  min: 'Math.min',
  max: 'Math.max',
  select: '?',
};

/** Operands first, in an order that depends on the shape alone. It needs no stack. */
function inOrder(roots: readonly Formula[]): Formula[] {
  const done = new Set<Formula>();
  for (const path = roots.toReversed(); path.length > 0;) {
    const next = path.at(-1)!.args.find((arg) => !done.has(arg));
    if (next) path.push(next);
    else done.add(path.pop()!);
  }
  return [...done];
}

class Code {
  readonly #instructions = new Map<string, number>();

  constructor(private readonly leaves: number) {}

  add(operator: string, ...operands: (number | string)[]): number {
    const text = [operator, ...operands].join(' ');
    if (!this.#instructions.has(text)) this.#instructions.set(text, this.leaves + this.#instructions.size);
    return this.#instructions.get(text)!;
  }

  constant(value: number): number {
    return this.add('#', Object.is(value, -0) ? '-0' : value);
  }

  text(results: readonly number[]): string {
    return [...this.#instructions.keys(), ['=', ...results].join(' ')].join(',');
  }
}

/** The product of the factors, and of a unit for each divisor and radicand, which has no value unless that is as it must be. */
function quickCode(
  { factors, isNegated, divisors, radicands }: Factored,
  inputs: readonly Input[],
  decimal: boolean,
): string {
  const roots = [...factors, ...divisors, ...radicands];
  const isWritable = ({ op, input, constant }: Expr): boolean => {
    if (!constant) return input ? input.type === 'number' || input.type === 'flag' : op in OPERATORS;
    return (
      (!decimal && exactDouble(constant) !== undefined) ||
      [constant.numerator, constant.denominator].every((part) => Number.isSafeInteger(Number(part)))
    );
  };
  if (!nodesOf(roots).every(isWritable)) return '';
  const code = new Code(inputs.length);
  const placeOf = fold<number>(roots, ({ op, input, constant }, args) => {
    if (input) return inputs.findIndex(({ variable }) => firstRead(variable) === input.variable);
    if (!constant) return code.add(OPERATORS[op]!, ...args);
    const double = decimal && constant.denominator !== 1n ? undefined : exactDouble(constant);
    return double === undefined
      ? code.add('/', code.constant(Number(constant.numerator)), code.constant(Number(constant.denominator)))
      : code.constant(double);
  });
  const parts = [
    ...factors.filter((factor) => !divisors.has(factor)).map(placeOf),
    ...[...divisors].flatMap((divisor) => {
      const unit = code.add('unit', placeOf(divisor));
      return factors.filter((factor) => factor === divisor).length % 2 === 1 ? [unit] : [unit, unit];
    }),
    ...[...radicands]
      .map(placeOf)
      .map((radicand) => code.add('unit', code.add('+', radicand, code.add('Math.abs', radicand)))),
  ];
  const product = parts.length === 0 ? code.constant(1) : parts.reduce((a, b) => code.add('*', a, b));
  return code.text([isNegated ? code.add('neg', product) : product]);
}

/** With `isSteady`, a field that was read again is known to be the same, and is one argument. */
export function tapeOf(
  roots: readonly Formula[],
  { quick, decimal = false, isSteady = false }: { quick?: Factored; decimal?: boolean; isSteady?: boolean } = {},
): Tape {
  const parts = inOrder(roots);
  const keyOf = ({ variable }: Input): Variable => (isSteady ? firstRead(variable) : variable);
  const inputs = [
    ...new Map(
      parts.flatMap(({ input }) => (input ? [[keyOf(input), { ...input, variable: keyOf(input) }] as const] : [])),
    ).values(),
  ];
  const indices = new Map(inputs.map(({ variable }, i) => [variable, i]));
  const code = new Code(inputs.length);
  const places = new Map<Formula, number>();
  for (const part of parts) {
    const { op, input, constant, args } = part;
    places.set(
      part,
      input
        ? indices.get(keyOf(input))!
        : constant === undefined
          ? code.add(op, ...args.map((arg) => places.get(arg)!))
          : code.constant(constant),
    );
  }
  const firsts = new Map(inputs.map(({ variable }, i) => [firstRead(variable), i] as const).reverse());
  const words = inputs.map(({ variable, type }, i) => {
    const first = firsts.get(firstRead(variable))!;
    return variable.holds === 'traced' ? 'c' : type === 'Big' ? 'b' : first < i ? String(first) : 'n';
  });
  const text = [
    words.join(' '),
    code.text(roots.map((root) => places.get(root)!)),
    quick ? quickCode(quick, inputs, decimal) : '',
  ].join('; ');
  return { text, inputs, isTraced: words.includes('c') };
}
