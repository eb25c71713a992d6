/** Tells the machine where regions begin and end, and marks each function as one whose source is interpreted. */
import { ts } from 'ts-morph';
import { isFunction, type Region } from '../../regions.js';
import { MACHINE } from '../calls.js';
import { argument, call, type Printer, quoted } from './printer.js';
import { caseTest } from './statements.js';

function settings({ regions }: Printer, { tag, decimals, owner }: Region): string[] {
  const isCalled = (other: Region): boolean => {
    const name = ts.getNameOfDeclaration(other.owner)?.getText();
    return (
      other.owner !== owner &&
      name !== undefined &&
      owner
        .getText()
        .split(/[^\w$]+/)
        .includes(name)
    );
  };
  const hasSome = decimals.length > 0 || regions.some((other) => other.decimals.length > 0 && isCalled(other));
  return [quoted(tag), quoted(decimals === 'all' ? 'all' : hasSome ? 'some' : 'none')];
}

const frameOf = (region: Region): string => `$frame${region.start}`;

/** Before `super()` a constructor has no `this` to read. */
function selfAt(owner: ts.Node, position: number): string {
  const holder = ts.findAncestor(owner, (node) => isFunction(node) && !ts.isArrowFunction(node));
  const early =
    holder &&
    ts.isConstructorDeclaration(holder) &&
    /\bsuper\s*\(/.test(holder.getText().slice(position - holder.getStart()));
  return holder && !early ? 'this' : 'void 0';
}

function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : namesIn(element.name)));
}

const isThis = ({ name }: ts.ParameterDeclaration): boolean => name.getText() === 'this';
const parameterNames = ({ parameters }: ts.FunctionLikeDeclaration): string =>
  `[${parameters.flatMap((parameter) => (isThis(parameter) ? [] : namesIn(parameter.name))).join(', ')}]`;

/** The parameters move inside the region too, since their defaults and patterns belong to it. */
function taggedFunction(printer: Printer, region: Region): string {
  const { owner } = region;
  const { text } = owner.getSourceFile();
  const body = owner.body!;
  const inner = `(${owner.parameters
    .filter((one) => !isThis(one))
    .map(printer.print)
    .join(', ')}) => ${printer.print(body)}`;
  const run = call('within', ...settings(printer, region), selfAt(owner, region.start), '$arguments', inner);
  if (ts.isArrowFunction(owner)) return `(...$arguments) => ${run}`;
  return `${text.slice(owner.getStart(), owner.parameters.pos)}...$arguments) { return ${run}; }`;
}

/** The statements of a list that holds blocks. However control leaves the list, the blocks end. */
function withBlocks(printer: Printer, list: readonly ts.Statement[], regions: Region[]): string {
  const statements = list.map((node) => {
    const opened = regions.find(({ block }) => block![0] === node);
    const closed = regions.find(({ block }) => block!.at(-1) === node);
    let text = printer.print(node);
    if (opened) {
      const { owner, start } = opened;
      text = `${frameOf(opened)} = ${call('begin', ...settings(printer, opened), selfAt(owner, start), parameterNames(owner))};\n${text}`;
    }
    if (!closed) return text;
    const declarations = closed
      .block!.filter(ts.isVariableStatement)
      .flatMap((each) => each.declarationList.declarations);
    const kept = declarations.flatMap(({ name }) => namesIn(name));
    return `${text};\n${call('end', frameOf(closed), 'void 0', `[${kept.join(', ')}]`)}`;
  });
  const ends = regions.map((region) => call('end', frameOf(region)));
  return `let ${regions.map(frameOf).join(', ')}; try {\n${statements.join(';\n')}\n} finally { ${ends.join('; ')}; }`;
}

/** A constructor or accessor must keep its parameters, so its body runs as a block. */
const keepsParameters = (owner: ts.Node): boolean => ts.isConstructorDeclaration(owner) || ts.isAccessor(owner);

export function asRewritten(region: Region): Region {
  const { owner, block } = region;
  if (block || !keepsParameters(owner)) return region;
  const { statements } = owner.body as ts.Block;
  const rest = statements.slice(statements.findIndex((node) => /^super\s*\(/.test(node.getText())) + 1);
  return { ...region, block: rest, start: rest[0]?.getStart() ?? region.start };
}

/** The rewritten node, or nothing if it is no function, class or edge of a region. */
export function boundary(printer: Printer, node: ts.Node): string | undefined {
  const { regions, around, print } = printer;
  if (ts.isClassLike(node)) return `${around(node).slice(0, -1)}; static { ${MACHINE}; } }`;
  if (isFunction(node)) {
    const whole = regions.find(({ owner, block }) => owner === node && !block);
    if (whole) return taggedFunction(printer, whole);
    const marked = (body: ts.Node): string =>
      ts.isBlock(body) ? `${print(body).slice(0, -1)};${MACHINE}; }` : `(${MACHINE}, ${print(body)})`;
    return around(node, (child) => (child === node.body ? marked(child) : print(child)));
  }
  if (ts.isReturnStatement(node) && node.expression) {
    const owner = ts.findAncestor(node, isFunction);
    const region = regions.find(
      (one) => one.owner === owner && one.block && one.start <= node.getStart() && node.end <= one.end,
    );
    return region && `return ${call('end', frameOf(region), argument(printer, node.expression))};`;
  }
  if (!ts.isBlock(node) && !ts.isCaseOrDefaultClause(node)) return undefined;
  const held = regions.filter(({ block }) => block?.[0]?.parent === node);
  if (held.length === 0) return undefined;
  const statements = `{ ${withBlocks(printer, node.statements, held)} }`;
  if (ts.isBlock(node)) return statements;
  return `${ts.isCaseClause(node) ? `case ${caseTest(printer, node)}` : 'default'}: ${statements}`;
}
