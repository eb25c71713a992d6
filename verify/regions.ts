/** Finds tagged functions and blocks. It reads the directives afresh, so that a slip of the compiler's parser shows. */
import { ts } from 'ts-morph';

export type Tag = 'predicate' | 'computation' | 'exact';

export interface Region {
  tag: Tag;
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
const BEGIN = directive('BEGIN_(PREDICATE|COMPUTATION|EXACT)\\b');
const END = directive('END_(?:PREDICATE|COMPUTATION|EXACT)\\b');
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

/** A block may start with a function: then its END comes after further statements, and before any other BEGIN. */
function opensBlock(statements: readonly ts.Node[]): boolean {
  const last = statements[statements.length - 1];
  const gaps = [...statements.slice(1).map(trivia), last.getSourceFile().text.slice(last.end, last.parent.end)];
  const next = gaps.findIndex((gap) => gap.search(END) >= 0 || gap.search(BEGIN) >= 0);
  return next > 0 && gaps[next].search(END) >= 0;
}

function regionAt(tag: Tag, node: ts.Node, siblings: readonly ts.Node[]): Region | undefined {
  const following = siblings.slice(siblings.indexOf(node));
  const span = (last: ts.Node): Omit<Region, 'owner'> => ({
    tag,
    start: node.getStart(),
    end: last.end,
    decimals: declaredDecimals(node.getSourceFile().text.slice(node.pos, last.end)),
  });
  // Overload signatures may stand between the tag and the function.
  const tagged = following.find((sibling) => !ts.isFunctionLike(sibling) || isFunction(sibling)) ?? node;
  const whole = definedFunction(tagged);
  const owner = ts.findAncestor(node.parent, isFunction);
  const length = following.findIndex((sibling, index) => index > 0 && trivia(sibling).search(END) >= 0);
  if (whole && !(owner && opensBlock(following.slice(following.indexOf(tagged)))))
    return { owner: whole, ...span(tagged) };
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
        const [begin] = own && trivia(child).includes('BEGIN_') ? trivia(child).matchAll(BEGIN) : [];
        const region = begin && regionAt(begin[1].toLowerCase() as Tag, child, siblings);
        if (region) regions.push(region);
        visit(child);
      }
    });
  };
  if (file.text.includes('BEGIN_')) visit(file);
  return regions;
}
