/**
 * How exact values look to compiled code. They are recognised by shape, never by class, so that values from another
 * copy of the runtime count too. These shapes are frozen.
 */

/** The denominator is positive. The terms need not be the lowest. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export interface RealLike {
  $enclose(out: Float64Array): void;
  $fraction(): Fraction | undefined;
  sign(): number;
  toNumber(): number;
}

export interface RealType {
  from(value: never): unknown;
}

/** The public fields of a big.js number: its digits, the exponent of the first one, and its sign. */
export interface BigLike {
  c: number[];
  e: number;
  s: number;
}

export type ExactValue = number | Fraction | RealLike;

/** A construction. Its numeric fields are known by their places. */
export interface Construction {
  $value(place: number): number;
  /** The error of that value, in units of 2^-53. */
  $error(place: number): number;
  $exact(place: number): ExactValue;
  /** The field as ordinary code reads it. */
  $read(place: number): unknown;
  /** The field as the general form that made it had it, if one did. Older runtimes lack this. */
  $boxed?(place: number): unknown;
  /** The constructions that must be evaluated first, or undefined once this one is. */
  $waitsFor(): Construction[] | undefined;
  /** Evaluates it, given that it waits for nothing. */
  $evaluate(): void;
}

/** An object with lazy fields. */
export interface Lazy {
  readonly $lazy: Readonly<Record<string, number>>;
  readonly $node: Construction;
}

/** An object that holds rounded numbers where no accessor can stand, with a construction of one field behind each. */
export interface Keeper {
  readonly $kept?: Map<unknown, Construction>;
}

/** One field of a construction, not yet evaluated. */
export interface Pending {
  readonly $of: Construction;
  readonly $place: number;
}

export function has<Shape>(value: unknown, key: keyof Shape): value is Shape {
  return (value as Partial<Shape> | undefined)?.[key] !== undefined;
}

export function isBig(value: unknown): value is BigLike {
  const big = value as Partial<BigLike & { _isBigNumber: boolean }> | undefined;
  // bignumber.js has fields of the same names, in another base.
  return typeof big?.e === 'number' && Array.isArray(big.c) && big._isBigNumber === undefined;
}
