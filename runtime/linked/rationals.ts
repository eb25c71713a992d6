/** Exact values of any kind, made ready for the bigint stage or for `Real`. */
import { lowestBit } from '../numbers/doubles.js';
import { ratioToNumber } from '../numbers/round.js';
import { $fault, checkFinite } from './faults.js';
import { decimalFraction } from './inputs.js';
import { shifted, withSign } from './integers.js';
import { has, isBig, type ExactValue, type Fraction, type Pending, type RealLike, type RealType } from './protocol.js';

const LARGEST_EXPONENT = 1_000_000;

export function resolve(name: string, input: unknown): ExactValue {
  if (typeof input === 'number') {
    checkFinite(name, input);
    return input;
  }
  if (typeof input === 'bigint') return { numerator: input, denominator: 1n };
  if (has<Pending>(input, '$of')) return input.$of.$exact(input.$place);
  if (has<Fraction>(input, 'numerator') && typeof input.denominator === 'bigint' && input.denominator > 0n)
    return input;
  if (has<RealLike>(input, '$fraction')) return input.$fraction() ?? input;
  if (!isBig(input)) throw $fault(name);
  if (Math.abs(input.e) > LARGEST_EXPONENT)
    throw $fault(name, `the exponent of an input is beyond ${LARGEST_EXPONENT}`);
  return decimalFraction((input.s < 0 ? '-' : '') + input.c.join(''), input.e + 1 - input.c.length);
}

/** The inputs times one positive factor that makes them integers; or undefined if one has a root in it. */
export function $rationals(name: string, inputs: readonly unknown[]): bigint[] | undefined {
  const values: (number | Fraction)[] = [];
  let shift = 0;
  let common = 1n;
  for (const input of inputs) {
    const value = resolve(name, input);
    if (typeof value === 'number') shift = Math.max(shift, -lowestBit(value));
    else if (!('numerator' in value)) return undefined;
    else common = commonMultiple(common, value.denominator);
    values.push(value);
  }
  const power = BigInt(shift);
  return values.map((value) => {
    if (typeof value === 'number') return common === 1n ? shifted(value, shift) : shifted(value, shift) * common;
    const { numerator, denominator } = value;
    return (denominator === common ? numerator : numerator * (common / denominator)) << power;
  });
}

/** The fields of one construction mostly share a denominator, and decimals divide each other's: no gcd is needed. */
function commonMultiple(a: bigint, b: bigint): bigint {
  if (a === b || a === 1n) return b;
  return a > b ? (a % b === 0n ? a : a * b) : b % a === 0n ? b : a * b;
}

/** Pairs up numerators and denominators. */
export function $fractions(...terms: bigint[]): Fraction[] {
  const fractions: Fraction[] = [];
  for (let i = 0; i < terms.length; i += 2) {
    const [numerator, denominator] = [terms[i], terms[i + 1]];
    fractions.push(
      denominator < 0n ? { numerator: -numerator, denominator: -denominator } : { numerator, denominator },
    );
  }
  return fractions;
}

/** The inputs as `Real`s. With no class given, one of them is a `Real` already, and its class serves. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- naming the class would not load it, but tie us to one copy
export function $reals(name: string, inputs: readonly unknown[], type?: RealType): any[] {
  const values = inputs.map((input) => resolve(name, input));
  const real = type ?? (values.find((value) => has<RealLike>(value, '$fraction'))!.constructor as unknown as RealType);
  return values.map((value) => real.from(value as never));
}

/** The double nearest to a fraction. */
export function $nearest({ numerator, denominator }: Fraction): number {
  return ratioToNumber(numerator, denominator);
}

export function $approximateReal(value: RealLike): number {
  return withSign(value.sign(), value.toNumber());
}
