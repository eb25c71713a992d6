/** Rewrites the text of a file so that it runs on a `Machine`. Its types stay, to be stripped afterwards. */
import { ts } from 'ts-morph';
import { findRegions } from '../../regions.js';
import { asRewritten, boundary } from './boundaries.js';
import { expression, isTarget } from './expressions.js';
import { call, type Printer } from './printer.js';
import { statement } from './statements.js';

function isRead(node: ts.Node): boolean {
  const names = ['name', 'propertyName', 'label'].some((key) => Reflect.get(node.parent, key) === node);
  return ts.isExpression(node) && !names && !isTarget(node);
}

/** Enum members are constants that TypeScript itself must be able to fold. */
const staysAsItIs = (node: ts.Node): boolean =>
  (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) || ts.isEnumDeclaration(node);

export function rewrite(text: string, fileName: string): string {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile(fileName, text, options, true);
  const regions = findRegions(file).map(asRewritten);
  const withDecimals = regions.filter(({ decimals }) => decimals !== 'all' && decimals.length > 0);
  const isDeclared = (node: ts.Node): boolean =>
    withDecimals.some(
      ({ start, end, decimals }) => node.end > start && node.end <= end && decimals.includes(node.getText()),
    );
  /** The variables and fields that `decimal_type` names, among those that an assignment's left side does. */
  const declaredIn = (node: ts.Node): ts.Node[] =>
    ts.isExpression(node) && isTarget(node) && isDeclared(node) ? [node] : node.getChildren().flatMap(declaredIn);

  const around: Printer['around'] = (node, child = print) => {
    let result = '';
    let position = node.getStart(file);
    ts.forEachChild(node, (part) => {
      result += text.slice(position, part.getStart(file)) + child(part);
      position = part.end;
    });
    return result + text.slice(position, node.end);
  };

  function print(node: ts.Node): string {
    if (staysAsItIs(node)) return node.getText(file);
    const changed = ts.isToken(node)
      ? undefined
      : (expression(printer, node) ?? boundary(printer, node) ?? statement(printer, node));
    // The source may have no space between a keyword and an operator, as in `return-x`.
    const spaced = changed && /\w/.test(text[node.getStart(file) - 1] ?? '') ? ` ${changed}` : changed;
    const result = spaced ?? around(node);
    if (withDecimals.length > 0 && ts.isBinaryExpression(node) && isTarget(node.left)) {
      const kept = declaredIn(node.left).map((target) => `${target.getText()} = ${call('double', target.getText())}`);
      if (kept.length > 0) return call('after', result, `() => (${kept.join(', ')})`);
    }
    if (ts.isNumericLiteral(node) && !Number.isSafeInteger(Number(node.text)) && isRead(node)) {
      const region = regions.findLast(({ start, end, block }) => !block && node.end > start && node.end <= end);
      if (region?.decimals !== 'all') return ` ${call('ownLiteral', result, String(!!region))}`;
    }
    return isDeclared(node) && isRead(node) ? call('decimal', result) : result;
  }

  const printer: Printer = { regions, print, around };
  return around(file);
}
