/** Learns from its uses what a parameter must be: all there is to go on without types, and the only sign of an index. */
import { ts } from 'ts-morph';
import { isFunction, isWrapper } from '../regions.js';

export class Use {
  readonly fields = new Map<string, Use>();
  element?: Use;
  /** One more than the greatest constant index; Infinity once any other index, a length or a loop has been seen. */
  length = 0;
  called = false;
  /** It goes into an array index or bounds a loop, so it must be a small integer. */
  index = false;
  number: 'number' | 'bigint' | 'Big' = 'number';

  field(name: string): Use {
    const use = this.fields.get(name) ?? new Use();
    this.fields.set(name, use);
    return use;
  }

  item(index: number): Use {
    this.length = Math.max(this.length, index + 1);
    return (this.element ??= new Use());
  }
}

const BIG_METHODS = /^(?:plus|minus|times|div|cmp|eq|lte?|gte?)$/;
const ARRAY_METHODS = /^(?:push|pop|slice|concat|sort|reverse|map|filter|reduce|forEach|some|every)$/;

/** These take a plain number as well as anything else, so they tell nothing about their argument. */
const isNumberMethod = (callee: ts.Expression): boolean =>
  ts.isPropertyAccessExpression(callee) && (BIG_METHODS.test(callee.name.text) || callee.name.text === 'from');

/** How many bindings a value is followed through, which ends walks such as `node = node.next`. */
const DEPTH_LIMIT = 8;

function boundsLoop(comparison: ts.BinaryExpression): boolean {
  return ts.isForStatement(comparison.parent) && comparison.parent.condition === comparison;
}

export function useOf(parameter: ts.ParameterDeclaration, checker: ts.TypeChecker): Use {
  const followed = new Map<ts.Node, Set<Use>>();

  /** With `derived`, the node holds the result of arithmetic on the value, which can only show it to be an index. */
  function bind(name: ts.BindingName, use: Use, derived: boolean, depth: number): void {
    const seen = followed.get(name) ?? new Set();
    if (seen.has(use) || depth > DEPTH_LIMIT) return;
    followed.set(name, seen.add(use));
    if (ts.isIdentifier(name)) {
      const symbol = checker.getSymbolAtLocation(name);
      const search = (node: ts.Node): void => {
        const same = ts.isIdentifier(node) && node !== name && node.text === name.text;
        if (same && checker.getSymbolAtLocation(node) === symbol) follow(node, use, derived, depth + 1);
        ts.forEachChild(node, search);
      };
      return search(ts.findAncestor(name, isFunction) ?? name);
    }
    name.elements.forEach((element, index) => {
      if (ts.isOmittedExpression(element)) return;
      const part = ts.isArrayBindingPattern(name)
        ? use.item(index)
        : use.field((element.propertyName ?? element.name).getText());
      bind(element.name, part, false, depth);
    });
  }

  function follow(node: ts.Node, use: Use, derived: boolean, depth: number): void {
    const { parent } = node;
    if (isWrapper(parent) || (ts.isConditionalExpression(parent) && parent.condition !== node)) {
      follow(parent, use, derived, depth);
    } else if (ts.isVariableDeclaration(parent)) bind(parent.name, use, derived, depth);
    else if (ts.isBinaryExpression(parent)) {
      if (!derived && [parent.left, parent.right].some(ts.isBigIntLiteral)) use.number = 'bigint';
      if (boundsLoop(parent)) use.index = true;
      else if (/^(?:[-+*%&|]|<<|>>)$/.test(parent.operatorToken.getText())) follow(parent, use, true, depth);
    } else if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) use.index = true;
    else if (ts.isCallExpression(parent) && parent.expression !== node) {
      if (isNumberMethod(parent.expression)) return;
      const callee = checker.getResolvedSignature(parent)?.declaration;
      const receiver =
        callee && isFunction(callee) && callee.parameters[parent.arguments.indexOf(node as ts.Expression)];
      if (receiver) bind(receiver.name, use, derived, depth);
    } else if (!derived) followPart(parent, use, depth);
  }

  function followPart(parent: ts.Node, use: Use, depth: number): void {
    if (ts.isCallExpression(parent)) {
      use.called = true;
    } else if (ts.isElementAccessExpression(parent)) {
      const index = parent.argumentExpression;
      follow(parent, use.item(ts.isNumericLiteral(index) ? Number(index.text) : Infinity), false, depth);
    } else if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      bind(parent.initializer.declarations[0].name, use.item(Infinity), false, depth);
    } else if (ts.isPropertyAccessExpression(parent)) {
      const name = parent.name.text;
      const called = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
      if (called && BIG_METHODS.test(name)) use.number = 'Big';
      else if (called ? ARRAY_METHODS.test(name) : name === 'length') use.item(Infinity);
      else follow(parent, use.field(name), false, depth);
    }
  }

  const use = new Use();
  bind(parameter.name, use, false, 0);
  return use;
}
