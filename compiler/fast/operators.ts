/** Arithmetic operators and the built-in functions of numbers. */
import { SIGN } from '../general/builtins.js';
import type { Arithmetic } from '../ir/formula.js';
import type { Range } from '../ir/inputs.js';
import {
  all,
  binary,
  call,
  choose,
  isType,
  not,
  tape,
  text,
  TRUE,
  unary,
  type Rounding,
  type Term,
} from '../ir/program.js';
import { classify, equality, order, signOf, truth, valueOfTest } from './decisions.js';
import { branch } from './flow.js';
import type { Lowering } from './lowering.js';
import { folded, formulaOf, holdNumber, isSelection, operation, raised, wholeTest } from './numbers.js';
import {
  isInt32,
  isPlain,
  isUnboxed,
  isUsable,
  literal,
  plainOf,
  rangeIn,
  termOf,
  typeOf,
  type Plain,
} from './terms.js';
import { computed, constant, held, UNDEFINED, type Constant, type Value } from './values.js';

const HIGHEST_POWER = 64;
const BITS: Range = [-(2 ** 31), 2 ** 32];

const NATIVE: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '~': (a) => ~a,
};

const numberIn = (value: Value): number => (value as Constant).value as number;
const ofMath = (name: string, ...args: Value[]): number =>
  (Reflect.get(Math, name.slice('Math.'.length)) as (...x: number[]) => number)(...args.map(numberIn));

/** An operation that no filter follows, as the general form does it. */
export function generalOperation(
  lowering: Lowering,
  reason: string,
  callee: string,
  ...args: (Value | string)[]
): Value {
  const terms = args.map((arg) => (typeof arg === 'string' ? literal(arg) : termOf(plainOf(lowering, arg))));
  lowering.generally(reason);
  return lowering.define('value', call(callee, ...terms), { boxed: true }, true);
}

/** For doubles on which JavaScript's operation is exact. Under `decimal_type`, only integers are what they seem. */
function onDoubles(
  lowering: Lowering,
  op: string,
  args: Plain[],
  native: Term,
  range?: Range,
  extra: Term = TRUE,
): Plain {
  const isInteger = (arg: Plain): boolean => rangeIn(arg) !== undefined;
  if (args.every((arg) => arg.kind === 'constant' && isInteger(arg)) && extra === TRUE) {
    return constant(op in NATIVE ? NATIVE[op](numberIn(args[0]), args[1] && numberIn(args[1])) : ofMath(op, ...args));
  }
  const guard = all([...args.map((arg) => (lowering.decimal ? isInt32(arg) : isUsable(lowering, arg))), extra]);
  const slow = tape(
    'value',
    lowering.formulas.apply(
      op,
      args.map((arg) => formulaOf(lowering, arg)),
    ),
  );
  const integral = op !== 'Math.fround';
  return lowering.define(
    'value',
    choose(guard, native, slow),
    guard === TRUE ? { type: 'number', range, integral, inlinable: true } : { boxed: true, integral },
    guard !== TRUE,
  );
}

/** The integer that a computed value rounds to. Where that is in doubt, `exactly` says what to evaluate instead. */
function whole(lowering: Lowering, rounding: Rounding, formula: Arithmetic, exactly: 'operand' | 'result'): Plain {
  if (formula.range) return holdNumber(lowering, computed(formula));
  const otherwise = tape(
    'value',
    exactly === 'operand' ? formula : lowering.formulas.apply(`Math.${rounding}`, [formula]),
  );
  const traits = { boxed: true, integral: true };
  const filtered = (): Plain => {
    const target = lowering.variable('whole', traits);
    lowering.emit({ kind: 'whole', target, formula, rounding, otherwise });
    return held(target);
  };
  // A quotient of integers below 2^52 is too far from every integer and half that it is not, to round to one.
  const parts = formula.op === '/' ? formula.args : [formula];
  const tests = parts.map((part) => wholeTest(part));
  if (!tests.every((test) => test !== undefined)) return filtered();
  const value: Term = { kind: 'native', formula };
  const isSmall =
    parts.length === 1 ? TRUE : binary(call('Math.abs', { kind: 'native', formula: parts[0] }), '<', text('1e15'));
  const isDivisible =
    parts.length === 1 || parts[1].constant ? TRUE : binary({ kind: 'native', formula: parts[1] }, '!==', text('0'));
  return branch(
    lowering,
    all([...tests, isSmall, isDivisible]),
    () => lowering.define('whole', call(`Math.${rounding}`, value), { integral: true, inlinable: true }),
    filtered,
    'whole',
  ) as Plain;
}

/** A boolean as arithmetic takes it. */
function counted(lowering: Lowering, value: Value): Value {
  if (!isPlain(lowering, value) || typeOf(value) !== 'boolean') return value;
  if (value.kind === 'constant') return constant(Number(value.value));
  return lowering.define('count', choose(termOf(value), text('1'), text('0')), { range: [0, 1], inlinable: true });
}

function bitsOf(lowering: Lowering, given: Value): Plain {
  const value = counted(lowering, given);
  if (value.kind !== 'computed' || value.formula.integral || isSelection(value.formula))
    return plainOf(lowering, value);
  return whole(lowering, 'trunc', formulaOf(lowering, value), 'operand');
}

function power(lowering: Lowering, op: string, base: Value, exponent: Value): Value {
  const count = exponent.kind === 'constant' ? exponent.value : undefined;
  if (count !== 0.5 && !(Number.isInteger(count) && count !== 0 && Math.abs(count as number) <= HIGHEST_POWER)) {
    const args = op === '**' ? [base, op, exponent] : [op, base, exponent];
    return generalOperation(
      lowering,
      'an exponent that is no small constant',
      op === '**' ? '$op' : '$builtin',
      ...args,
    );
  }
  const x = formulaOf(lowering, base);
  const equal = count === 0.5 ? operation(lowering, 'Math.sqrt', x) : raised(lowering, x, count as number);
  return folded(
    lowering,
    operation(lowering, `~${op}`, equal, x, formulaOf(lowering, exponent)),
    () => numberIn(base) ** (count as number),
  );
}

export function binaryOperation(lowering: Lowering, left: Value, operator: string, right: Value): Value {
  if (/^[<>]=?$/.test(operator)) return valueOfTest(lowering, order(lowering, left, operator, right));
  if (/^[=!]==?$/.test(operator)) return valueOfTest(lowering, equality(lowering, left, operator, right));
  if (operator === '**') return power(lowering, operator, left, right);
  const isText = (value: Value): boolean => isPlain(lowering, value) && typeOf(value) === 'string';
  if (operator === '+' && (isText(left) || isText(right))) return concatenation(lowering, left, right);
  if (/^[-+*/]$/.test(operator)) {
    // Beside a string, a boolean is its name.
    const isNumeric = (value: Value): boolean => isPlain(lowering, value) && /number|boolean/.test(typeOf(value));
    const converts = operator !== '+' || (isNumeric(left) && isNumeric(right));
    const [x, y] = [left, right].map((value) => (converts ? counted(lowering, value) : value));
    const formula = operation(lowering, operator, formulaOf(lowering, x), formulaOf(lowering, y));
    return folded(lowering, formula, () => NATIVE[operator](numberIn(x), numberIn(y)));
  }
  const [a, b] = [left, right].map((value) => (operator === '%' ? plainOf(lowering, value) : bitsOf(lowering, value)));
  const native = binary(termOf(a), operator, termOf(b));
  if (operator !== '%') return onDoubles(lowering, operator, [a, b], native, BITS);
  const isDivisor = b.kind === 'constant' && b.value !== 0;
  const size = isDivisor && rangeIn(a) && rangeIn(b) ? Math.abs(numberIn(b)) : undefined;
  return onDoubles(
    lowering,
    operator,
    [a, b],
    native,
    size ? [-size, size] : undefined,
    isDivisor ? TRUE : binary(termOf(b), '!==', text('0')),
  );
}

function concatenation(lowering: Lowering, left: Value, right: Value): Value {
  if (left.kind === 'constant' && right.kind === 'constant') return constant(String(left.value) + String(right.value));
  const [a, b] = [left, right].map((value) => plainOf(lowering, value));
  const slow = tape(
    'value',
    lowering.formulas.apply(
      '+',
      [a, b].map((value) => formulaOf(lowering, value)),
    ),
  );
  // In a session a list may hold exact values.
  const isPrimitive = (value: Plain): Term =>
    lowering.facts.hasSession && value.kind === 'held' && /object|unknown/.test(typeOf(value))
      ? not(isType(termOf(value), 'object'))
      : isUnboxed(value);
  return lowering.define(
    'text',
    choose(all([a, b].map(isPrimitive)), binary(termOf(a), '+', termOf(b)), slow),
    { type: 'string' },
    true,
  );
}

export function unaryOperation(lowering: Lowering, operator: string, value: Value): Value {
  if (operator === '~') {
    const bits = bitsOf(lowering, value);
    return onDoubles(lowering, operator, [bits], unary('~', termOf(bits)), BITS);
  }
  if (value.kind === 'constant' && typeof value.value === 'number')
    return constant(operator !== '-' ? value.value : lowering.strict ? 0 - value.value : -value.value);
  if (operator !== '-' && isPlain(lowering, value) && typeOf(value) === 'boolean') return counted(lowering, value);
  const x = formulaOf(lowering, value);
  return computed(operator === '-' ? operation(lowering, 'neg', x) : operation(lowering, `~${operator}`, x, x));
}

/** `++` or `--`, which also take a bigint. Gives the old value as a number, and the new one. */
export function stepped(lowering: Lowering, operator: string, value: Value): [before: Value, after: Value] {
  const isNumber = isPlain(lowering, value)
    ? typeOf(value) === 'number'
    : value.kind === 'computed' && value.formula.range !== undefined;
  if (isNumber) {
    const after = binaryOperation(lowering, value, operator[0], constant(1));
    return [value, after.kind === 'computed' && !after.formula.range ? holdNumber(lowering, after, true) : after];
  }
  const x = formulaOf(lowering, value);
  const before = computed(operation(lowering, '~numeric', x, x));
  const after = operation(
    lowering,
    `~${operator}`,
    operation(lowering, operator[0], x, formulaOf(lowering, constant(1))),
    x,
  );
  if (value.kind !== 'held') return [before, computed(after)];
  const quick = (result: Term, formula: Arithmetic): Plain =>
    lowering.define(value.variable.name, choose(isInt32(value), result, tape('value', formula)), {
      boxed: true,
      integral: true,
    });
  return [quick(termOf(value), before.formula), quick(binary(termOf(value), operator[0], text('1')), after)];
}

const CLASSES: Record<string, boolean | undefined> = {
  isNaN: false,
  isFinite: true,
  'Number.isNaN': false,
  'Number.isFinite': true,
};

/** A call of a global function, or undefined if it is none that the fast form has. */
export function builtinCall(lowering: Lowering, name: string, args: readonly Value[]): Value | undefined {
  const [first = UNDEFINED, second = UNDEFINED] = args;
  const all = (): Arithmetic[] => args.map((arg) => formulaOf(lowering, arg));
  const fold = (formula: Arithmetic): Value => folded(lowering, formula, () => ofMath(name, ...args));
  if (name === SIGN || name === 'Math.sign') return signOf(lowering, name === SIGN ? 'sign' : name, first);
  if (CLASSES[name] !== undefined) return classify(lowering, name, first, CLASSES[name]);
  if (name === 'Boolean')
    return isPlain(lowering, first) && typeOf(first) === 'boolean'
      ? first
      : valueOfTest(lowering, truth(lowering, first));
  if (name === 'Math.pow') return power(lowering, name, first, second);
  if (args.length === 0) return undefined;
  if (name === 'Number') return unaryOperation(lowering, name, first);
  if (/^Math\.(abs|sqrt|cbrt)$/.test(name)) return fold(operation(lowering, name, formulaOf(lowering, first)));
  if (/^Math\.(min|max)$/.test(name) && args.length > 1)
    return fold(all().reduce((a, b) => operation(lowering, name, a, b)));
  if (name === 'Math.hypot') {
    const sides = all();
    const sum = sides
      .map((side) => operation(lowering, '*', side, side))
      .reduce((a, b) => operation(lowering, '+', a, b));
    return fold(operation(lowering, `~${name}`, operation(lowering, 'Math.sqrt', sum), ...sides));
  }
  if (/^Math\.(floor|ceil|round|trunc)$/.test(name) && !isPlain(lowering, first))
    return whole(lowering, name.slice('Math.'.length) as Rounding, formulaOf(lowering, first), 'result');
  if (/^Math\.(floor|ceil|round|trunc|fround|imul|clz32)$/.test(name)) {
    const operands = (name === 'Math.imul' ? [first, second] : [first]).map((arg) => plainOf(lowering, arg));
    return onDoubles(lowering, name, operands, call(name, ...operands.map(termOf)));
  }
  if (!/^Number\.is(Safe)?Integer$/.test(name)) return undefined;
  const operand = plainOf(lowering, first);
  const slow = tape('value', lowering.formulas.apply(name, [formulaOf(lowering, operand)]));
  return lowering.define('isWhole', choose(isUnboxed(operand), call(name, termOf(operand)), slow), { type: 'boolean' });
}
