/**
 * The accessors of reactive libraries, such as the `value` of Vue's `ref`. They compute nothing, and note who reads in
 * variables of their module. A twin could not share those, so such an accessor runs as it stands.
 */
import { ts } from 'ts-morph';
import { quote } from '../marker.js';
import { runsAtLoad } from '../read/definitions.js';
import { packageOf } from '../read/files.js';
import { membersIn, type Member } from '../read/members.js';
import { bindingOf, freeNamesIn, writesOf } from '../read/scopes.js';
import { isBuiltInMethod, type Source } from '../read/source.js';
import { descendants, isAccess, isThis, keyOfAccess, unwrap, type FunctionNode } from '../read/syntax.js';
import { resultsOf } from './flows.js';
import { isOperation } from './sealed.js';

const MOST_FUNCTIONS = 100;

function calleesOf({ definitions, hints }: Source, { expression }: ts.CallExpression): FunctionNode[] {
  const found = definitions.quietly(() => definitions.of(expression));
  if (found?.kind === 'function') return [found.node];
  const key = keyOfAccess(expression);
  if (key === undefined || !isAccess(expression)) return [];
  const hint = hints.of(expression.expression);
  const hinted = hint ? hints.members(hint, key, 'value') : [];
  const others = isBuiltInMethod(key) ? [] : membersIn(definitions, expression.getSourceFile(), key, 'value');
  return [...hinted, ...others].map(({ node }) => node);
}

function isState(name: ts.Identifier): boolean {
  const binding = bindingOf(name);
  return !!binding && ts.isSourceFile(binding.scope) && writesOf(binding).some((write) => !runsAtLoad(write));
}

export function isObserved(source: Source, { node, part }: Member): boolean {
  const home = packageOf(node.getSourceFile().fileName);
  if (part === 'value' || home === '' || home === packageOf(source.file.fileName)) return false;
  const reached = new Set([node]);
  for (const each of reached) {
    for (const inner of descendants(each)) {
      const isMath = ts.isIdentifier(inner) && inner.text === 'Math';
      if (isMath || isOperation(inner) || reached.size > MOST_FUNCTIONS) return false;
      if (ts.isCallExpression(inner)) for (const callee of calleesOf(source, inner)) reached.add(callee);
    }
  }
  return [...reached].some((each) => freeNamesIn(each).some(isState));
}

/** The last arguments of the runtime's `$sealed`: no cause, and the field that a getter hands over, if it is one. */
export function termsOfObserved({ node, part }: Member): string[] {
  const fields = resultsOf(node)
    .map(unwrap)
    .map((result) => (isAccess(result) && isThis(result.expression) ? keyOfAccess(result) : undefined));
  const [field] = new Set(fields).size === 1 ? fields : [];
  return ['""', part === 'set' ? 'false' : field === undefined ? 'true' : quote(field)];
}
