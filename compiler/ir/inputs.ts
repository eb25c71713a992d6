/** The variables of a routine, and what is known of those that arithmetic reads. */

export type ValueType = 'number' | 'boolean' | 'string' | 'object' | 'unknown';
export type Range = readonly [low: number, high: number];

export interface Variable {
  readonly id: number;
  name: string;
  /** Proved, never taken from an annotation. An `object` is neither null nor a number in a box. */
  readonly type: ValueType;
  /** The text by which emitted code names a parameter, `this` or a constant of the source. */
  readonly outer?: string;
  /** It has its value when the routine starts. */
  readonly isFixed?: boolean;
  /** What the annotation of a parameter says, if it may not be left out. */
  readonly promised?: 'number' | 'bigint';
  /** Its annotation says that it is not left out, which only chooses between ways to the same value. */
  readonly isRequired?: boolean;
  /** It may hold a number that is no double, in a box of the general form. */
  readonly boxed?: boolean;
  /** It is an integer in this range, whatever the inputs are. */
  readonly range?: Range;
  /** It is probably an integer, which only chooses between ways to the same value. */
  readonly integral?: boolean;
  /**
   * `lazy`: held as a source and a place, since it may be the field of a construction. `traced`: computed, and held as
   * an approximation, its error and its place in the trace.
   */
  readonly holds?: 'lazy' | 'traced';
  /** An earlier read of what is probably the same field. */
  readonly repeats?: Variable;
  /** Its value is pure and its name is ours, so a single use may spell it out. */
  inlinable?: boolean;
}

export const firstRead = (variable: Variable): Variable => variable.repeats ?? variable;

export interface Hints {
  integer?: boolean;
  nonnegative?: boolean;
  lazy?: boolean;
  bitLength?: number;
}

export interface Input {
  readonly variable: Variable;
  /** A `flag` is 0 or 1, and says which branch ran. `infinite` is that constant of the source. */
  readonly type: 'number' | 'Big' | 'flag' | 'infinite';
  readonly decimal: boolean;
  readonly hints: Hints;
  /** As written in the source; absent for a value that the region made. */
  readonly label?: string;
}
