/**
 * Tests a run of cheap decisions together. Which side of a line a point lies on is a toss-up to the processor, and a
 * branch that it gets wrong costs more than a few products. A decision that the source would have skipped still runs its
 * filter, which has no effect, but goes no further.
 */
import { partsOf, type Formula } from './formula.js';
import type { Variable } from './inputs.js';
import { binary, FALSE, termsOf, text, TRUE, unary, unless, type Statement, type Term } from './program.js';

type If = Extract<Statement, { kind: 'if' }>;

/** The operations that may run in vain, for each branch that is saved. */
const MOST_OPERATIONS = 14;
/** A decision, its tests and its branch are no more statements than this. */
const LOOKAHEAD = 6;

const isPlainIf = (statement: Statement | undefined): statement is If =>
  statement?.kind === 'if' && statement.no.length === 0;

/** What a statement returns, if that is a boolean. */
function returnedBy(statement: Statement | undefined): Term | undefined {
  const [keyword, given] = statement?.kind === 'effect' && statement.leaves ? statement.parts : [];
  const term = typeof given === 'object' && given.kind === 'loose' ? given.term : given;
  if (keyword !== 'return ' || typeof term !== 'object') return undefined;
  return term === TRUE || term === FALSE || (term.kind === 'variable' && term.variable.type === 'boolean')
    ? term
    : undefined;
}

function leaveAlike([a, ...more]: Statement[], [b, ...others]: Statement[]): boolean {
  if (more.length + others.length > 0) return false;
  if (a.kind === 'break') return b.kind === 'break' && a.label === b.label;
  const spell = (each: Statement): string => JSON.stringify(each.kind === 'effect' && each.leaves && each.parts);
  return (
    a.kind === 'effect' &&
    a.leaves === true &&
    !termsOf(a).some(({ kind }) => !/text|loose/.test(kind)) &&
    spell(a) === spell(b)
  );
}

class Joiner {
  /** The decisions so far, and the tests that compare one with zero by order. */
  readonly #sides = new Set<Variable>();
  readonly #orders = new Set<Variable | Term>();
  readonly #joined = new Map<Term, { operator: string; bits: Term }>();

  /** What earlier decisions on the way here have needed. */
  readonly #computed = new Set<Formula>();

  list(given: readonly Statement[]): Statement[] {
    const body = [...given];
    const added: Formula[] = [];
    for (let i = 0; i < body.length; i++) {
      const statement = body[i];
      this.#note(statement);
      for (const part of statement.kind === 'decide' ? partsOf(statement.formulas) : [])
        if (!this.#computed.has(part)) this.#computed.add(added[added.push(part) - 1]);
      const rest = body.slice(i + 1, i + 1 + LOOKAHEAD);
      const joined = isPlainIf(statement) && this.#isOrder(statement.test) && this.#join(statement, rest);
      if (joined) body.splice(i--, 1 + rest.length, ...joined);
      else if (statement.kind === 'if')
        body[i] = { ...statement, yes: this.list(statement.yes), no: this.list(statement.no) };
      else if ('body' in statement) body[i] = { ...statement, body: this.list(statement.body) };
    }
    for (const part of added) this.#computed.delete(part);
    return body;
  }

  #note(statement: Statement): void {
    if (statement.kind === 'decide') this.#sides.add(statement.target);
    if (statement.kind === 'set' && this.#isOrder(statement.value)) this.#orders.add(statement.target);
  }

  #isOrder(term: Term): boolean {
    if (term.kind === 'unary') return term.operator === '!' && this.#isOrder(term.operand);
    if (term.kind === 'variable') return this.#orders.has(term.variable);
    if (term.kind !== 'binary') return false;
    return (
      this.#joined.has(term) ||
      (/^[<>]/.test(term.operator) && term.left.kind === 'variable' && this.#sides.has(term.left.variable))
    );
  }

  #both(a: Term, operator: string, b: Term): Term {
    const known = this.#joined.get(a);
    const bits = binary(known?.operator === operator ? known.bits : unary('+', a), operator, unary('+', b));
    const term = binary(bits, '===', text('1'));
    this.#joined.set(term, { operator, bits });
    return term;
  }

  /** The first statements, if they are one cheap decision and its tests, made to go no further unless `only` holds. */
  #early(statements: readonly Statement[], only: Term): Statement[] | undefined {
    const [decision] = statements;
    if (decision?.kind !== 'decide' || decision.only) return undefined;
    const isNew = (part: Formula): boolean => !this.#computed.has(part);
    // The type of a parameter is checked where a decision first needs it, which may throw.
    if (partsOf(decision.formulas).some((part) => part.input?.variable.promised && isNew(part))) return undefined;
    if (partsOf(decision.formulas).filter((part) => isNew(part) && part.args.length > 0).length > MOST_OPERATIONS)
      return undefined;
    const early: Statement[] = [{ ...decision, only }];
    this.#note(decision);
    for (const next of statements.slice(1)) {
      if (next.kind !== 'set' || !next.target.inlinable || !this.#isOrder(next.value)) break;
      this.#note(next);
      early.push(next);
    }
    return early;
  }

  /** What takes the place of the branch and of the statements after it. */
  #join(branch: If, rest: Statement[]): Statement[] | undefined {
    const { test, yes } = branch;
    const returning = (like: Statement, term: Term): Statement => ({ ...like, parts: ['return ', term] }) as Statement;
    const inside = this.#early(yes, test);
    if (inside) {
      const last = yes.length === inside.length + 1 ? yes.at(-1) : undefined;
      if (isPlainIf(last) && this.#isOrder(last.test))
        return [...inside, { ...last, test: this.#both(test, '&', last.test) }, ...rest];
      const result = returnedBy(last);
      if (result && returnedBy(rest[0]) === FALSE) return [...inside, returning(last!, this.#both(test, '&', result))];
    }
    const after = this.#early(rest, unless(test));
    const next = after && rest[after.length];
    if (!after || yes.length !== 1) return undefined;
    if (isPlainIf(next) && this.#isOrder(next.test) && leaveAlike(yes, next.yes))
      return [...after, { ...next, test: this.#both(test, '|', next.test) }, ...rest.slice(after.length + 1)];
    const [first, result] = [returnedBy(yes[0]), returnedBy(next)];
    if (!result || (first !== TRUE && first !== FALSE)) return undefined;
    return [
      ...after,
      returning(next!, first === TRUE ? this.#both(test, '|', result) : this.#both(unless(test), '&', result)),
    ];
  }
}

export function testTogether(body: readonly Statement[]): Statement[] {
  return new Joiner().list(body);
}
