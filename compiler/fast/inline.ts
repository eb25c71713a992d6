/** Follows a call into the function that it runs. */
import { ts } from 'ts-morph';
import { Fault } from '../diagnostics/catalogue.js';
import { diagnosticOf } from '../diagnostics/format.js';
import { hasOwnRules, isAmbiguous, rulesOf } from '../general/rules.js';
import { isBoolean } from '../general/expressions.js';
import { isDecimal, regionOf } from '../read/regions.js';
import { bindingOf, isHoisted, namesIn, redeclaredIn } from '../read/scopes.js';
import { keepsDefault } from '../read/signature.js';
import { isSloppy } from '../read/sloppy.js';
import { cached, descendants, hasModifier, parametersOf, unwrap, usesThis, type FunctionNode } from '../read/syntax.js';
import { block, jump } from './flow.js';
import { AGAIN, Unsupported, type Lowering } from './lowering.js';
import { declared, scopeIn, slotOf } from './names.js';
import { arrayOf, siteOf } from './objects.js';
import { assign, withDefault } from './patterns.js';
import { constant, UNDEFINED, type Closure, type Frame, type Scope, type Value } from './values.js';

/** How often one function may be open at once. A method of arrays can be, without any recursion. */
const DEEPEST = 3;

const hoistedIn = cached((root: ts.Node): ts.Identifier[] =>
  [...descendants(root, (node) => !ts.isFunctionLike(node) && !ts.isExpression(node))].flatMap((node) =>
    ts.isVariableDeclarationList(node) && isHoisted(node) ? node.declarations.flatMap(({ name }) => namesIn(name)) : [],
  ),
);

export function hoistVariables(lowering: Lowering, root: ts.Node): void {
  for (const name of hoistedIn(root)) {
    const slot = slotOf(lowering.scope, bindingOf(name));
    if (slot && !lowering.state.variables.has(slot)) lowering.state.variables.set(slot, UNDEFINED);
  }
}

/** Each branch of the expression returns for itself, so that no join is needed. */
export function returnFrom(lowering: Lowering, expression: ts.Expression | undefined): never {
  const { frame, visit } = lowering;
  const node = expression && unwrap(expression);
  const operator = node && ts.isBinaryExpression(node) && isBoolean(node.left) ? node.operatorToken.getText() : '';
  if (node && ts.isConditionalExpression(node))
    visit.when(
      node.condition,
      () => returnFrom(lowering, node.whenTrue),
      () => returnFrom(lowering, node.whenFalse),
    );
  if (operator === '&&' || operator === '||') {
    const { left, right } = node as ts.BinaryExpression;
    const ways = [(): never => returnFrom(lowering, right), (): never => frame.onReturn(constant(operator === '||'))];
    visit.when(left, ...((operator === '&&' ? ways : ways.reverse()) as [() => never, () => never]));
  }
  return frame.onReturn(node ? visit.value(node) : UNDEFINED);
}

/** With `isRoot` the compiled function's own signature has applied the literal defaults, and gathered the rest. */
export function bindParameters(lowering: Lowering, node: FunctionNode, args: readonly Value[], isRoot: boolean): void {
  const region = regionOf(node);
  if (redeclaredIn(node).length > 0) lowering.unsupported('a name in a default that the body declares again');
  parametersOf(node).forEach((parameter, i) => {
    const { name, dotDotDotToken, initializer } = parameter;
    const given =
      dotDotDotToken && !isRoot
        ? arrayOf(lowering, args.slice(i), siteOf(lowering, parameter))
        : (args[i] ?? UNDEFINED);
    const value = isRoot && keepsDefault(parameter) ? given : withDefault(lowering, given, initializer);
    assign(lowering, name, declared(value, ts.isIdentifier(name) ? name.text : '', region));
    for (const each of ts.isIdentifier(name) ? [] : namesIn(name))
      assign(lowering, each, declared(lowering.visit.value(each), each.text, region));
  });
}

export function runBody(lowering: Lowering, { body }: FunctionNode): void {
  if (!ts.isBlock(body)) returnFrom(lowering, body);
  hoistVariables(lowering, body);
  lowering.visit.statements(body.statements);
}

/** Under a tagged helper without decimals, literals are doubles, which only the general form keeps apart. */
function checkLiterals(lowering: Lowering, node: FunctionNode): void {
  const chain = [node];
  for (let open: Frame | undefined = lowering.frame; open; open = open.caller) chain.push(open.node as FunctionNode);
  const tagged = chain.find(rulesOf);
  if (!tagged || isDecimal(rulesOf(tagged)!) || tagged === lowering.region.owner) return;
  lowering.facts.called.set(tagged, new Unsupported(tagged, 'literals that are no decimals'));
  throw AGAIN;
}

export function canInline(lowering: Lowering, node: FunctionNode): boolean {
  const isPlain = !node.asteriskToken && !hasModifier(node, ts.SyntaxKind.AsyncKeyword);
  return isPlain && !lowering.facts.called.has(node) && !hasOwnRules(node, lowering.region);
}

export interface Call {
  self: Value;
  args: readonly Value[];
  node: ts.Node;
  /** For a constructor: what runs before its body, and for `super(…)`. */
  before?: () => void;
  onSuper?: Frame['onSuper'];
}

/** A function that is not written inside what has been followed sees only the variables of a block's surroundings. */
export function closureOf({ scope, frame }: Lowering, node: FunctionNode): Closure {
  let root: Scope = scope;
  while (root.parent) root = root.parent;
  return {
    kind: 'closure',
    node,
    scope: root,
    frame: {
      ...frame,
      self: () => {
        throw new Unsupported(node, 'this outside a method');
      },
    },
  };
}

export function inline(lowering: Lowering, callee: Closure, { self, args, node: site, before, onSuper }: Call): Value {
  const { node } = callee;
  if (!canInline(lowering, node)) lowering.unsupported('a call that cannot be inlined');
  if (self === UNDEFINED && isSloppy(node) && usesThis(node)) lowering.unsupported('this outside strict mode');
  if (lowering.decimal && [...descendants(node)].some(isAmbiguous)) checkLiterals(lowering, node);
  let depth = 0;
  for (let open: Frame | undefined = lowering.frame; open; open = open.caller) if (open.node === node) depth++;
  if (depth >= DEEPEST) lowering.unsupported('recursion');
  const { node: outer, anchor, statementStart } = lowering;
  const result = lowering.with({ path: `${lowering.path}/${site.pos}-${site.end}` }, () =>
    block(lowering, node.name && ts.isIdentifier(node.name) ? node.name.text : 'call', (join) => {
      const own = declared(self, 'this', regionOf(node));
      const frame: Frame = {
        node,
        caller: lowering.frame,
        self: ts.isArrowFunction(node) ? callee.frame.self : () => own,
        jumps: [],
        onReturn: (value) => jump(lowering, join, value),
        onSuper,
      };
      lowering.with({ frame, scope: scopeIn(lowering, node, callee.scope) }, () => {
        const name = ts.isFunctionExpression(node) && node.name && bindingOf(node.name);
        if (name && name.scope === node) lowering.state.variables.set(slotOf(lowering.scope, name)!, callee);
        bindParameters(lowering, node, args, false);
        before?.();
        runBody(lowering, node);
      });
    }),
  );
  Object.assign(lowering, { node: outer, anchor, statementStart });
  return result;
}

/** If the attempt meets what the fast form does not follow, the next one makes this call in the general form. */
export function attempt<Result>(lowering: Lowering, key: ts.Node, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof Unsupported) && !(error instanceof Fault)) throw error;
    lowering.facts.called.set(key, error instanceof Fault ? new Unsupported(key, diagnosticOf(error).message) : error);
    throw AGAIN;
  }
}

/** A function of a module, which may keep state of its own there. */
export function inlineDefined(lowering: Lowering, node: FunctionNode, call: Call): Value {
  return attempt(lowering, node, () => {
    for (let open: Frame | undefined = lowering.frame; open; open = open.caller)
      if (open.node === node) lowering.unsupported('recursion');
    if (lowering.twins.alsoRuns(node)) lowering.unsupported('what it leaves in its module');
    lowering.source.files.dependOn(node);
    return inline(lowering, closureOf(lowering, node), call);
  });
}
