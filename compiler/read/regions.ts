/** Pairs the directives with the functions and statements that they tag. */
import { ts } from 'ts-morph';
import { Fault } from '../diagnostics/catalogue.js';
import { mayHoldDirective } from '../marker.js';
import { declarationsOf, type Declaration } from './declarations.js';
import { directivesOf, type Directive } from './directives.js';
import { cached, firstEndingAfter, functionOf, isAssignment, isFunction, unwrap, type FunctionNode } from './syntax.js';

export interface Region {
  kind: 'predicate' | 'computation' | 'exact';
  name: string;
  /** The tagged function, or the one around a block. */
  owner: FunctionNode;
  /** The statements of a block; absent where the whole function is tagged. */
  block?: readonly ts.Statement[];
  start: number;
  end: number;
  declarations: Declaration[];
}

export interface Tagged {
  regions: Region[];
  directives: Directive[];
}

export const regionsOf = cached(findRegions);

/** The region that tags a whole function. */
export function regionOf(node: FunctionNode): Region | undefined {
  const file = node.getSourceFile();
  return mayHoldDirective(file.text) ? wholeRegionsIn(file).get(node) : undefined;
}

const wholeRegionsIn = cached(
  (file: ts.SourceFile) =>
    new Map(regionsOf(file).regions.flatMap((region) => (region.block ? [] : [[region.owner, region]]))),
);

/** Whether every number in the region is a decimal, literals included. */
export function isDecimal({ declarations }: Region): boolean {
  return declarations.some(({ decimal, path }) => decimal && path.length === 0);
}

export const hasDecimals = ({ declarations }: Region): boolean => declarations.some(({ decimal }) => decimal);

/** The rules of a region, as the runtime takes them. With `isMixed` it calls a helper that has decimals. */
export function kindOf(region: Region, isMixed = false): string {
  return `${region.kind}${isDecimal(region) ? ' decimal' : isMixed || hasDecimals(region) ? ' mixed' : ''}`;
}

function findRegions(file: ts.SourceFile): Tagged {
  const directives = directivesOf(file);
  const marks = directives.filter(({ word }) => /^(BEGIN|END)_(PREDICATE|COMPUTATION|EXACT)$/.test(word));
  const regions: Region[] = [];
  /** For each region, the stretch of text in which its declarations may stand. */
  const reaches: ts.TextRange[] = [];
  for (let i = 0; i < marks.length; i++) {
    const { word, place, comment } = marks[i];
    const previous = regions.at(-1);
    if (word.startsWith('END')) throw new Fault(place, 'unopened', [word, word.replace('END', 'BEGIN')]);
    if (previous && place.start < previous.end) throw new Fault(place, 'nested', [word]);
    const closer = marks[i + 1]?.word === word.replace('BEGIN', 'END') ? marks[i + 1] : undefined;
    const first = nodeAfter(file, comment.end);
    if (!first) throw new Fault(place, 'misplaced', [word]);
    if (marks[i + 1] && !closer && marks[i + 1].place.start < first.getStart())
      throw new Fault(marks[i + 1].place, 'nested', [marks[i + 1].word]);
    const region = regionAt(first, marks[i], closer, marks[i + 1]);
    const isClosed =
      closer !== undefined && closer.comment.pos >= region.end && isTrivia(file, region.end, closer.comment.pos);
    if (isClosed) i++;
    regions.push(region);
    reaches.push({ pos: first.pos, end: isClosed && region.block ? closer.comment.pos : region.end });
  }

  let at = 0;
  for (const directive of directives.filter(({ word }) => word.startsWith('DECLARE'))) {
    while (at < reaches.length && reaches[at].end < directive.place.start) at++;
    const declarations = declarationsOf(directive);
    if (!(reaches[at]?.pos <= directive.place.start))
      throw new Fault(directive.place, 'strayDeclaration', [directive.word]);
    regions[at].declarations.push(...declarations);
  }
  return { regions, directives };
}

function regionAt(first: ts.Node, { word, place }: Directive, closer?: Directive, next?: Directive): Region {
  const kind = word.slice('BEGIN_'.length).toLowerCase() as Region['kind'];
  const siblings = 'statements' in first.parent ? (first.parent.statements as readonly ts.Statement[]) : [];
  const around = ts.findAncestor(first.parent, isFunction);
  const block = closer && siblings.filter((each) => each.pos >= first.pos && each.end <= closer.comment.pos);
  const isBlock = around && block?.length && isTrivia(first.getSourceFile(), block.at(-1)!.end, closer!.comment.pos);
  const declaration = implementationOf(first);
  const owner = taggedFunction(declaration);
  if (owner && !(isBlock && block.at(-1)!.end > declaration.end)) {
    return { kind, name: nameOf(owner), owner, start: first.getStart(), end: declaration.end, declarations: [] };
  }
  if (isBlock)
    return {
      kind,
      name: nameOf(around),
      owner: around,
      block,
      start: first.getStart(),
      end: block.at(-1)!.end,
      declarations: [],
    };
  if (!around || siblings.length === 0) throw new Fault(place, 'misplaced', [word]);
  if (next?.word.startsWith('BEGIN') && next.place.start < first.parent.end)
    throw new Fault(next.place, 'nested', [next.word]);
  throw new Fault(place, 'unclosed', [word.replace('BEGIN', 'END')]);
}

function isTrivia(file: ts.SourceFile, from: number, to: number): boolean {
  return /^[\s;,]*$/.test(file.text.slice(from, to).replace(/\/\/.*|\/\*[^]*?\*\//g, ''));
}

/** The outermost node whose first token follows the comment that ends at this position. */
function nodeAfter(file: ts.SourceFile, position: number): ts.Node | undefined {
  for (let parent: ts.Node | undefined = file; parent;) {
    const child: ts.Node | undefined = ts.forEachChild(
      parent,
      (each) => (each.end > position ? each : undefined),
      (list) => firstEndingAfter(list, position),
    );
    if (!child || child.pos > position || child.kind === ts.SyntaxKind.EndOfFileToken) return undefined;
    if (child.getStart() >= position) return child;
    parent = child;
  }
  return undefined;
}

/** Skips overload signatures. */
function implementationOf(node: ts.Node): ts.Node {
  if (!(ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) || node.body) return node;
  const name = node.name?.getText();
  const isIt = (each: ts.Node): boolean => each.pos > node.pos && isFunction(each) && each.name?.getText() === name;
  return ts.forEachChild(node.parent, (each) => (isIt(each) ? each : undefined)) ?? node;
}

function taggedFunction(node: ts.Node): FunctionNode | undefined {
  if (ts.isVariableStatement(node)) {
    const { declarations } = node.declarationList;
    return declarations.length === 1 ? functionOf(declarations[0]) : undefined;
  }
  if (!ts.isExpressionStatement(node) || !isAssignment(node.expression)) return functionOf(node);
  return functionOf(unwrap(node.expression.right));
}

export function nameOf(owner: FunctionNode): string {
  const holder = ts.findAncestor(owner.parent, (node) => !ts.isExpression(node) || isAssignment(node));
  const member = ts.isClassElement(owner) ? owner : holder;
  if (ts.isConstructorDeclaration(owner)) return owner.parent.name?.text ?? 'constructor';
  const held = holder && taggedFunction(holder) === owner && 'name' in holder ? (holder.name as ts.Node) : undefined;
  const assigned =
    holder && isAssignment(holder) && ts.isPropertyAccessExpression(holder.left) ? holder.left.name : undefined;
  const name = held ?? owner.name ?? assigned;
  const text =
    name && 'text' in name
      ? String(name.text)
      : (holder && ts.isExportAssignment(holder)) || ts.isFunctionDeclaration(owner)
        ? 'default'
        : 'anonymous';
  const className =
    member && ts.isClassElement(member) && ts.isClassLike(member.parent) ? member.parent.name?.text : undefined;
  return className ? `${className}.${text}` : text;
}
