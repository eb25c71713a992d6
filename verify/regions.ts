/** Finds tagged functions and blocks. It reads the directives afresh, so that a slip of the compiler's parser shows. */
import { ts } from 'ts-morph';

export interface Region {
  /** The tagged function, or the one that holds the tagged block. */
  owner: ts.FunctionLikeDeclaration;
  /** The statements of a block; absent for a whole function. */
  block?: ts.Statement[];
  start: number;
  end: number;
  /** What `decimal_type` covers: everything, or the inputs named. */
  decimals: 'all' | string[];
}

/** A directive starts a line of its comment, or is a JSDoc tag. */
const directive = (pattern: string): RegExp => new RegExp(`(?:^[\\s/*]*|@)${pattern}`, 'gm');
const BEGIN = directive('BEGIN_(?:PREDICATE|COMPUTATION)\\b');
const END = directive('END_(?:PREDICATE|COMPUTATION)\\b');
const ATTRIBUTES = directive('DECLARE_ATTRIBUTES([^@\\n;*]*)');

const trivia = (node: ts.Node): string => node.getSourceFile().text.slice(node.pos, node.getStart());

export function isFunction(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

export function isWrapper(node: ts.Node): node is ts.Expression & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** The function that a statement or member defines. */
function definedFunction(node: ts.Node | undefined): ts.FunctionLikeDeclaration | undefined {
  if (node === undefined || isFunction(node)) return node;
  if (ts.isVariableStatement(node)) return definedFunction(node.declarationList.declarations[0].initializer);
  if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) return definedFunction(node.initializer);
  if (ts.isExportAssignment(node) || ts.isExpressionStatement(node) || isWrapper(node)) {
    return definedFunction(node.expression);
  }
  const assigns = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return assigns ? definedFunction(node.right) : undefined;
}

function declaredDecimals(text: string): Region['decimals'] {
  const lists = [...text.matchAll(ATTRIBUTES)]
    .map(([, words]) => words.split(/\bFOR\b/))
    .filter(([attributes]) => attributes.includes('decimal_type'));
  return lists.some((list) => list.length === 1) ? 'all' : lists.flatMap(([, names]) => names.trim().split(/[\s,]+/));
}

function regionAt(node: ts.Node, siblings: readonly ts.Node[]): Region | undefined {
  const following = siblings.slice(siblings.indexOf(node));
  const span = (last: ts.Node): Omit<Region, 'owner'> => ({
    start: node.getStart(),
    end: last.end,
    decimals: declaredDecimals(node.getSourceFile().text.slice(node.pos, last.end)),
  });
  // Overload signatures may stand between the tag and the function.
  const tagged = following.find((sibling) => !ts.isFunctionLike(sibling) || isFunction(sibling)) ?? node;
  const whole = definedFunction(tagged);
  if (whole) return { owner: whole, ...span(tagged) };
  const owner = ts.findAncestor(node, isFunction);
  const length = following.findIndex((sibling, index) => index > 0 && trivia(sibling).search(END) >= 0);
  const block = following.slice(0, length < 0 ? undefined : length).filter(ts.isStatement);
  return owner && block.length > 0 ? { owner, block, ...span(block[block.length - 1]) } : undefined;
}

export function findRegions(file: ts.SourceFile): Region[] {
  const regions: Region[] = [];
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit, (siblings) => {
      for (const child of siblings) {
        // A node's first children, such as its modifiers, share its comments.
        const own = child.pos !== node.pos || ts.isSourceFile(node);
        const region = own && trivia(child).search(BEGIN) >= 0 && regionAt(child, siblings);
        if (region) regions.push(region);
        visit(child);
      }
    });
  };
  visit(file);
  return regions;
}
