/**
 * The control flow around the formulas. Real arithmetic floats free; statements hold only reads, writes, decisions,
 * roundings, constructions, and ordinary JavaScript on values that need no exactness (indices, booleans, objects).
 */
import type { Arithmetic, Formula } from './formula.js';
import type { Variable } from './inputs.js';

/** What is asked of a tape. runtime/tape/evaluate.ts answers. */
export type Goal =
  'order' | '===' | '==' | 'truth' | 'sign' | 'Math.sign' | 'approximation' | 'result' | 'rounded' | 'value' | 'key';

export type Rounding = 'floor' | 'ceil' | 'round' | 'trunc';

/** An expression of ordinary JavaScript. */
export type Term =
  | { kind: 'text'; text: string }
  | { kind: 'runtime' | 'global'; name: string }
  | { kind: 'variable'; variable: Variable }
  /** Evaluated by JavaScript's own operators: on the inputs as they are, or with `inDoubles` on their approximations. */
  | { kind: 'native'; formula: Formula; inDoubles?: boolean }
  /** Evaluated exactly, and slowly. */
  | { kind: 'tape'; goal: Goal; formulas: readonly Formula[] }
  /** True only if the formula is a finite number, or with `orInfinite` any number but NaN. */
  | { kind: 'finite'; formula: Arithmetic; orInfinite?: boolean }
  /** Exempt from type checking. */
  | { kind: 'loose'; term: Term }
  | { kind: 'unary'; operator: string; operand: Term }
  | { kind: 'binary'; operator: string; left: Term; right: Term }
  | { kind: 'choose'; test: Term; yes: Term; no: Term }
  /** Text and operands in turn, binding as tightly as a call. */
  | { kind: 'template'; parts: (string | Term)[] };

export interface Site {
  line: number;
  text: string;
}

/** One field of a construction. One that is not `numeric` is kept as `value` gives it. */
export interface Field {
  key: string;
  formula: Arithmetic;
  value?: Term;
}

export interface Label {
  readonly name: string;
}

/** A choice between computed values, each of which is approximated on its own way into the join. */
export interface Merge {
  formula: Arithmetic;
  arms: Arithmetic[];
}

export type Statement =
  /** With `keep` it runs even if nothing uses the target. */
  | { kind: 'set'; target: Variable; value: Term; keep?: boolean }
  /** Into a variable that holds a source and a place. Which fields of an object are lazy never changes, so `like` can tell. */
  | { kind: 'read'; target: Variable; object: Term; key: Term; plain: Term; like?: Variable }
  /** Takes an array apart as JavaScript does. */
  | { kind: 'unpack'; targets: Variable[]; value: Term }
  /** Gives the target a number with the sign of the one formula, or of the difference of the two. Unless `only` holds, any number will do. */
  | { kind: 'decide'; target: Variable; formulas: Arithmetic[]; goal: Goal; site: Site; anchor?: number; only?: Term }
  /** Gives it the nearest double. */
  | { kind: 'round'; target: Variable; formula: Arithmetic; goal: 'rounded' | 'result' }
  /** Gives it the integer that the formula rounds to, or where that is in doubt, `otherwise`. */
  | { kind: 'whole'; target: Variable; formula: Arithmetic; rounding: Rounding; otherwise: Term }
  /** Gives a traced variable the value of the formula. */
  | { kind: 'carry'; target: Variable; formula: Arithmetic }
  | { kind: 'merge'; merge: Merge; arm: number }
  | { kind: 'construct'; target: Variable; fields: Field[] }
  | { kind: 'if'; test: Term; yes: Statement[]; no: Statement[] }
  | { kind: 'block'; label: Label; body: Statement[] }
  | { kind: 'break'; label: Label }
  | { kind: 'loop'; each?: { item: Variable; list: Term }; body: Statement[] }
  | { kind: 'function'; target: Variable; parameters: Variable[]; body: Statement[] }
  /** No scope of its own: a place that is filled in once it is known what a join needs. */
  | { kind: 'slot'; body: Statement[] }
  /** An assignment or a call, or with `leaves` a return, a throw or a jump out of the region. */
  | { kind: 'effect'; parts: (string | Term)[]; leaves?: boolean; anchor?: number };

/** Where a failed guard goes. */
export const GENERAL: Label = { name: 'general' };

export interface Routine {
  body: Statement[];
  /** Whether control can leave the end of the body, as it can in a block. */
  fallsThrough: boolean;
  /** The parameters that the body takes for plain objects, which have no lazy field. */
  plain: Variable[];
  /** The rest of what must hold at the start. */
  guards: Term[];
  /** The call that tells the general form what has been read and written, if a guard can fail after that. */
  replay?: Term;
  /** Whether it calls into the general form. */
  hasSession: boolean;
  parameters: Variable[];
  /** Whether it is a name of the source that emitted locals must not hide. */
  isReserved: (name: string) => boolean;
}

export const text = (source: string): Term => ({ kind: 'text', text: source });
export const use = (variable: Variable): Term => ({ kind: 'variable', variable });
export const binary = (left: Term, operator: string, right: Term): Term => ({ kind: 'binary', operator, left, right });
export const unary = (operator: string, operand: Term): Term => ({ kind: 'unary', operator, operand });
export const template = (...parts: (string | Term)[]): Term => ({ kind: 'template', parts });
export const loose = (term: Term): Term => ({ kind: 'loose', term });
export const tape = (goal: Goal, ...formulas: Formula[]): Term => ({ kind: 'tape', goal, formulas });
export const runtime = (name: string): Term => ({ kind: 'runtime', name });

export const TRUE = text('true');
export const FALSE = text('false');

const OPPOSITES: Record<string, string | undefined> = { '===': '!==', '!==': '===', '==': '!=', '!=': '==' };

export function not(term: Term): Term {
  if (term === TRUE || term === FALSE) return term === TRUE ? FALSE : TRUE;
  const opposite = term.kind === 'binary' && OPPOSITES[term.operator];
  return opposite ? { ...term, operator: opposite } : unary('!', term);
}

/** The opposite of a test, for a place that only looks at its truth. */
export function unless(test: Term): Term {
  return test.kind === 'unary' && test.operator === '!' ? test.operand : not(test);
}

export function all(tests: readonly Term[]): Term {
  const open = tests.filter((test) => test !== TRUE);
  return open.includes(FALSE) ? FALSE : open.length === 0 ? TRUE : open.reduce((a, b) => binary(a, '&&', b));
}

export function choose(test: Term, yes: Term, no: Term): Term {
  return test === TRUE ? yes : test === FALSE ? no : { kind: 'choose', test, yes, no };
}

export function isType(value: Term, type: string): Term {
  return binary(unary('typeof ', value), '===', text(`"${type}"`));
}

export function separated(items: readonly Term[]): (string | Term)[] {
  return items.flatMap((item, i) => (i ? [', ', item] : [item]));
}

/** A call of an export of the runtime, such as `$adopt`, or of a global or its method, such as `Math.floor`. */
export function call(callee: string | Term, ...args: Term[]): Term {
  const head: Term =
    typeof callee === 'string' ? { kind: callee.startsWith('$') ? 'runtime' : 'global', name: callee } : callee;
  return template(head, '(', ...separated(args), ')');
}

/** Every statement, those inside others included. */
export function statementsOf(body: readonly Statement[], found: Statement[] = []): Statement[] {
  for (const statement of body) {
    found.push(statement);
    if (statement.kind === 'if') statementsOf(statement.no, statementsOf(statement.yes, found));
    else if ('body' in statement) statementsOf(statement.body, found);
  }
  return found;
}

/** The formulas that a statement gives to a filter. */
export function formulasOf(statement: Statement): readonly Arithmetic[] {
  if (statement.kind === 'construct') return statement.fields.flatMap(({ formula, value }) => (value ? [] : [formula]));
  return 'formulas' in statement ? statement.formulas : 'formula' in statement ? [statement.formula] : [];
}

function termsIn(holder: Statement | Term): readonly (string | Term | undefined)[] {
  if ('parts' in holder) return holder.parts;
  // prettier-ignore
  switch (holder.kind) {
    case 'set': case 'unpack': return [holder.value];
    case 'read': return [holder.object, holder.key, holder.plain];
    case 'whole': return [holder.otherwise];
    case 'decide': return [holder.only];
    case 'construct': return holder.fields.map(({ value }) => value);
    case 'if': return [holder.test];
    case 'loop': return [holder.each?.list];
    case 'loose': return [holder.term];
    case 'unary': return [holder.operand];
    case 'binary': return [holder.left, holder.right];
    case 'choose': return [holder.test, holder.yes, holder.no];
    default: return [];
  }
}

/** The terms of a statement, and all that are inside them. */
export function termsOf(statement: Statement): Term[] {
  const terms = termsIn(statement).filter((part) => typeof part === 'object');
  for (const term of terms) for (const part of termsIn(term)) if (typeof part === 'object') terms.push(part);
  return terms;
}

/** Every formula that a statement evaluates in doubles. */
export function filteredBy(statement: Statement): Formula[] {
  const inTerms = termsOf(statement).flatMap((term) =>
    term.kind === 'finite' || (term.kind === 'native' && term.inDoubles) ? [term.formula] : [],
  );
  return [...formulasOf(statement), ...inTerms];
}
