/** The inputs that a program is run on. */
import Big from 'big.js';
import { Rational, Real } from 'expcomp/runtime';
import * as doubles from './model/doubles.js';
import * as exact from './model/exact.js';
import { bisect, degenerateSample, distort, fit, nudge, obey, ordinarySample, times } from '../tools.js';

const BAD_VALUES = [NaN, Infinity, -Infinity, undefined];

/** Values at and next to the ends of the declared range. */
function atEdge(random, hints) {
  const slack = random.pick([0, 1, 3, 1000]);
  return hints.map((hint) => {
    const top = obey(2 ** (hint.bits ?? 53), { bits: 53, ...hint });
    return obey(random.sign() * (top - random.int(0, slack)), hint);
  });
}

/** Breaks the hints of a few values, some by very little and some in ways that 32-bit arithmetic would not see. */
function breaking(random, values, hints) {
  const chosen = random.int(0, values.length - 1);
  return values.map((value, index) => {
    if (index !== chosen && random.chance(0.8)) return value;
    const limit = 2 ** (hints[index].bits ?? 53);
    return random.pick([limit, -limit, value + limit, value + 2 ** 32, value + 0.5, value + 2 ** -20, -value, 5e-324]);
  });
}

/** Yields lists of coordinates without end. `inDoubles` runs the program's model in plain doubles. */
export function* samples(random, program, inDoubles) {
  const { dim, rows } = program;
  const hinted = program.hints.some((hint) => Object.keys(hint).length > 0);
  const pathOf = (values) => {
    doubles.path.hash = 0;
    try {
      const result = inDoubles(...program.pack(values));
      if (program.signOnly) doubles.sign(result);
    } catch {
      // The program's own `throw` ends a path like any other exit.
    }
    return doubles.path.hash;
  };
  for (;;) {
    const count = dim * random.int(rows[0], rows[1]);
    const hints = times(count, (index) => program.hints[index % program.hints.length]);
    const declaredBits = Math.min(hints[0].bits ?? 53, 53);
    const layout = { count, dim, bits: random.chance(0.5) ? declaredBits : random.int(1, declaredBits) };
    const obeys = hinted && random.chance(0.8);
    const limits = hints.map((hint) => ({ ...(obeys && hint), ...(program.type === 'bigint' && { integer: true }) }));
    const limited = obeys || program.type === 'bigint';
    const allowed = (values) => (limited ? fit(values, limits) : values);
    const snap = (values) => (limited ? values.map((value, index) => obey(value, limits[index])) : values);

    const ordinary = allowed(ordinarySample(random, layout));
    const hard = times(10, () => allowed(degenerateSample(random, layout)));
    const other = hinted && random.chance(0.3) ? atEdge(random, hints) : allowed(ordinarySample(random, layout));
    const border = bisect(ordinary, other, pathOf, snap);
    yield* [ordinary, other, ...hard, ...border];
    // Filters stop deciding a few bits from the border, so that is where a bound that is too small shows.
    for (const values of border)
      for (let step = 0; step < 12; step++) yield snap(nudge(random, values, random.int(0, 6)));
    hard.push(...border);
    yield snap(nudge(random, random.pick(hard), random.int(0, 8)));
    for (let step = 0; step < 7; step++) yield allowed(distort(random, random.pick(hard), dim));
    yield allowed(distort(random, distort(random, random.chance(0.5) ? ordinary : random.pick(hard), dim), dim));
    if (hinted) yield* [atEdge(random, hints), breaking(random, random.pick(hard), hints)];
    if (program.type === 'number' && random.chance(0.3)) {
      yield random.pick([ordinary, ...hard]).with(random.int(0, count - 1), random.pick(BAD_VALUES));
    }
  }
}

/** Errs towards no: of the other types, only a bigint that is also a double can pass. */
export function obeysHints(program, coordinates) {
  return coordinates.every((coordinate, index) => {
    const value = typeof coordinate === 'bigint' && coordinate == Number(coordinate) ? Number(coordinate) : coordinate;
    const hint = program.hints[index % program.hints.length];
    return Object.keys(hint).length === 0 || (Number.isFinite(value) && obey(value, hint) === value);
  });
}

/** Common factors that keep a sample degenerate while they take it beyond what doubles hold. */
const LONG_FACTORS = [1n, 1n, 1n, 3n ** 20n, 7n ** 40n, 3n ** 700n];

function fraction(Type) {
  return (random) => {
    const divisor = random.pick([1, 1, 3, 10, 49]);
    return (value) => [Type.from(value).div(divisor), exact.div(exact.binary(value), exact.binary(divisor))];
  };
}

/** For each type of input, picks a way to turn a double into an argument and its exact value. */
const CONVERSIONS = {
  bigint(random) {
    const [factor, offset] = [random.pick(LONG_FACTORS), random.pick([0n, 0n, 0n, 0n, 2n ** 53n, -(10n ** 25n)])];
    return (value) => {
      const argument = BigInt(Math.trunc(value)) * factor + offset;
      return [argument, exact.binary(argument)];
    };
  },
  Big(random) {
    const factor = random.pick(['1', '1', '0.1', '1.00000000000000000000000007', '3e-400']);
    return (value) => {
      const argument = new Big(value).times(factor);
      return [argument, exact.decimal(argument)];
    };
  },
  Rational: fraction(Rational),
  Real: fraction(Real),
};

/** The coordinates as the compiled code takes them, and as the model does. */
export function convert(random, { type, decimals }, values) {
  if (type === 'number') {
    return [
      values,
      values.map((value, index) => (decimals[index % decimals.length] ? exact.decimal : exact.binary)(value)),
    ];
  }
  const pairs = values.map(CONVERSIONS[type](random));
  return [pairs.map(([argument]) => argument), pairs.map(([, value]) => value)];
}
