/** Every diagnostic. A code never changes its meaning;
 * docs/diagnostics.md lists them all. Missing numbers are retired. */

const OUTSIDE = 'Compute it outside the tagged region and pass the result in.';

export const CATALOGUE = {
  syntax: ['EXP001', 'syntax error: {0}', 'Mend the syntax: tagged code must be valid TypeScript or JavaScript.'],
  misspelt: ['EXP002', '{0} is not a directive', 'Write {1}.'],
  misplaced: [
    'EXP003',
    '{0} is not before a function, nor at the start of a block in one',
    'Put it directly before a function, an arrow constant or a method that has a body.',
  ],
  unclosed: ['EXP004', 'this block has no {0}', 'Add {0} after its last statement, within the same braces.'],
  unopened: ['EXP005', '{0} closes nothing', 'Remove it, or add {1} before it.'],
  nested: [
    'EXP006',
    '{0} is inside another tagged region',
    'Remove it: the outer region already makes all of it exact.',
  ],
  strayDeclaration: [
    'EXP007',
    '{0} is outside every tagged region',
    'Move it inside the tagged function, or next to its BEGIN directive.',
  ],
  badDeclaration: ['EXP008', '{0}', '{1}'],
  unknownInput: [
    'EXP009',
    '{0} is not an input here',
    'Write the input as the code does: ax, p.x, p[0], P.X(), or p for all of its fields.',
  ],

  unsupported: ['EXP101', '{0} is not supported in a tagged region', '{1}'],
  sideEffect: [
    'EXP103',
    '{0} would show rounded numbers',
    'Return the decision and act on it outside, or use BEGIN_EXACT.',
  ],
  inexact: ['EXP104', '{0} has no exact value', OUTSIDE],
  escape: [
    'EXP106',
    'a computed value escapes into {0}, which would round it',
    'Pass its sign instead, or make the callee a function whose source the compiler can read.',
  ],
  unknownCall: [
    'EXP107',
    'the source of {0} is not known, so its result may be rounded',
    `Import the function or the class that defines it, or name that class in a type. Or: ${OUTSIDE.toLowerCase()}`,
  ],
  exponent: ['EXP109', 'the exponent {0} is not known to be an integer', 'Use an integer, Math.sqrt or Math.cbrt.'],
  roundedResult: [
    'EXP111',
    'a computed value would be rounded on its way {0}',
    'Hand over its sign or a comparison, or use BEGIN_EXACT.',
  ],
  outOfReach: [
    'EXP112',
    '{0} cannot be reached from the tagged function',
    'Keep it in an object that its module exports, or pass it as an argument. A helper that only reads it can be tagged instead.',
  ],

  limit: ['EXP201', '{0} is over the limit of {1}', '{2}'],
  internal: [
    'EXP202',
    'the compiler failed on {0}: {1}',
    'This is a fault of expcomp. Please report it with this function; splitting the function may avoid it.',
  ],
} as const;

export type Problem = keyof typeof CATALOGUE;

export interface Place {
  file: string;
  /** The text of that file. */
  text: string;
  start: number;
  end: number;
}

/** A fault in the user's source. `compile` catches it and reports it. */
export class Fault extends Error {
  /** For a fault inside a helper: the tagged function, and its call that leads there. */
  call?: { name: string; place: Place };

  constructor(
    readonly place: Place,
    readonly problem: Problem,
    readonly details: readonly (string | number)[] = [],
  ) {
    super(problem);
  }
}
