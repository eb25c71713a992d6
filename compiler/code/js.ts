/** JavaScript expressions as trees, so that the printer can name what is shared and inline what is not. */

export interface Local {
  readonly hint: string;
  /** Its type where it has to be declared with `let`, and the value that it starts with there. */
  readonly type: 'number' | 'any';
  readonly initial?: string;
  /** A name that the source chose stays a line of its own. */
  readonly inlinable?: boolean;
  /** The statement that first names it declares it, as the head of a loop does. */
  readonly isBound?: boolean;
}

/** An operand, and the precedence that it needs to stand without brackets. */
export type Part = string | readonly [Js, number];

export interface Js {
  /** Greater than the id of any operand. */
  readonly id: number;
  readonly parts: readonly Part[];
  readonly operands: readonly Js[];
  readonly precedence: number;
  readonly local?: Local;
  /** Pure and hash-consed: computed once in a scope, before the first statement that needs it. */
  readonly shared?: boolean;
  /** Its value is never below zero. */
  readonly nonnegative?: boolean;
  /** The name under which it is stored. */
  hint?: string;
  /** It is stored even if it is used only once. */
  pinned?: boolean;
}

export const LOOSEST = 2;
export const UNARY = 14;
export const PRIMARY = 20;

const LEVELS = [
  '??',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  '< <= > >= in instanceof',
  '<< >> >>>',
  '+ -',
  '* / %',
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i + 3] as const)),
);

/** `??` does not mix with `||` or `&&`, and few readers know how the bit operators rank. */
const BRACKETED = new Set(['??', '|', '^', '&', '<<', '>>', '>>>']);

let nextId = 0;

export function node(parts: readonly Part[], precedence: number, traits: Partial<Js> = {}): Js {
  const operands: Js[] = [];
  for (const part of parts) if (typeof part !== 'string') operands.push(part[0]);
  const { local, shared, nonnegative } = traits;
  return { id: nextId++, parts, operands, precedence, local, shared, nonnegative, hint: undefined, pinned: false };
}

export function raw(source: string): Js {
  return node([source], source.startsWith('-') ? UNARY : PRIMARY);
}

/** Where the global `NaN` has never been read, the engine takes it for any value and boxes the doubles beside it. */
export const NOT_A_NUMBER = node(['0 / 0'], PRECEDENCE.get('/')!);

export function isLiteral({ parts }: Js): boolean {
  return parts.length === 1 && typeof parts[0] === 'string' && Number.isFinite(Number(parts[0]));
}

export function reference(local: Local): Js {
  return node([], PRIMARY, { local });
}

export function binaryOf(left: Js, operator: string, right: Js): Js {
  const precedence = PRECEDENCE.get(operator)!;
  const least = BRACKETED.has(operator) ? UNARY : 0;
  const sides = [Math.max(precedence, least), Math.max(precedence + 1, least)];
  return node([[left, sides[0]], ` ${operator} `, [right, sides[1]]], precedence);
}

export function unaryOf(operator: string, operand: Js): Js {
  return node([operator, [operand, UNARY + 1]], UNARY);
}

export function choose(test: Js, yes: Js, no: Js): Js {
  return node([[test, LOOSEST + 1], ' ? ', [yes, LOOSEST + 1], ' : ', [no, LOOSEST]], LOOSEST);
}

export function list(open: string, items: readonly Js[], close: string): Js {
  return node([open, ...items.flatMap((item, i): Part[] => [i ? ', ' : '', [item, LOOSEST]]), close], PRIMARY);
}

export function callOf(callee: string, ...args: Js[]): Js {
  return list(`${callee}(`, args, ')');
}

/** `object` followed by an access or a call, such as `.x` or `[`, an index and `]`. */
export function access(object: Js, ...rest: (string | Js)[]): Js {
  return node([[object, PRIMARY], ...rest.map((part): Part => (typeof part === 'string' ? part : [part, 0]))], PRIMARY);
}

export function chain(operator: string, operands: readonly Js[]): Js {
  const precedence = PRECEDENCE.get(operator)!;
  const parts = operands.flatMap((operand, i): Part[] => [i ? ` ${operator} ` : '', [operand, precedence + 1]]);
  return operands.length === 1 ? operands[0] : node(parts, precedence);
}

/** A statement or a loose expression, from a template. */
export function js(strings: TemplateStringsArray, ...values: (Js | string | number)[]): Js {
  const parts = strings.flatMap((piece, i): Part[] => {
    const value = values[i] ?? '';
    return [piece, typeof value === 'object' ? [value, LOOSEST] : String(value)];
  });
  return node(parts, LOOSEST);
}
