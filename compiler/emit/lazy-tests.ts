/** The tests at the start of a routine that send an object with lazy fields another way. */
import { access, binaryOf, raw, type Js } from '../code/js.js';
import { leavesOf } from '../ir/formula.js';
import type { Variable } from '../ir/inputs.js';
import { formulasOf, statementsOf, termsOf, type Routine, type Statement, type Term } from '../ir/program.js';
import type { Values } from './values.js';

/** The use of a variable whose field the term reads. */
function ownerIn(term: Term): Term | undefined {
  const [first, access] = term.kind === 'template' ? term.parts : [];
  if (typeof first !== 'object' || typeof access !== 'string' || !/^[.[]/.test(access)) return undefined;
  return first.kind === 'loose' ? first.term : first;
}

const variablesOf = (terms: readonly (Term | undefined)[]): Variable[] =>
  terms.flatMap((term) => (term?.kind === 'variable' ? [term.variable] : []));

/** The variables that are used in any way but for their fields, as in a test for null. */
function usedWhole(statements: readonly Statement[]): Set<Variable> {
  const terms = statements.flatMap(termsOf);
  const owners = new Set(terms.map(ownerIn));
  const operands = leavesOf(statements.flatMap(formulasOf)).map(({ variable }) => variable);
  return new Set([...variablesOf(terms.filter((term) => !owners.has(term))), ...operands]);
}

/**
 * After `p?.$lazy` the engine has to check the class of `p` again. So where `p` is hardly ever missing, a missing one
 * goes the other way too, which means the same and is only slower.
 */
export function lazyTests({ plain, body }: Routine, values: Values): Js[] {
  if (plain.length === 0) return [];
  const whole = usedWhole(statementsOf(body));
  const branch = body.findIndex((each) => each.kind === 'if' || 'body' in each);
  const alwaysRead = new Set(variablesOf((branch < 0 ? body : body.slice(0, branch)).flatMap(termsOf).map(ownerIn)));
  return plain.flatMap((variable) => {
    const { value } = values.holder(variable);
    const isThere = alwaysRead.has(variable) || (variable.isRequired && !whole.has(variable));
    return isThere
      ? [binaryOf(variable.outer ? raw(variable.outer) : value, '==', raw('null')), access(value, '.$lazy')]
      : [access(value, '?.$lazy')];
  });
}
