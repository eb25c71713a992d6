/** What a new body changes about a region's surroundings: its parameters, its result type and a block's variables. */
import { ts } from 'ts-morph';
import { literalOf } from './definitions.js';
import type { Files } from './files.js';
import type { Edit } from './outline.js';
import type { Region } from './regions.js';
import { resultType, typeOf } from './spelling.js';
import { descendants, parametersOf, unwrap } from './syntax.js';

export interface Signature {
  /** What the compiled function calls its arguments. A pattern gets a name, and is taken apart in the body. */
  names: string[];
  edits: Edit[];
  /** The text that is gone with the edits. */
  removed: ts.TextRange[];
}

const rangeOf = (node: ts.Node): ts.TextRange => ({ pos: node.getStart(), end: node.end });

/** The text that emitted code replaces: a body with its braces, or the statements of a block. */
export function replacedRange({ block, start, end, owner }: Region): ts.TextRange {
  return block ? { pos: start, end } : rangeOf(owner.body);
}

/** Any other default belongs to the region, and is computed in the body. */
export function keepsDefault({ initializer, name }: ts.ParameterDeclaration): boolean {
  const literal = initializer && literalOf(unwrap(initializer));
  return !initializer || (ts.isIdentifier(name) && literal?.kind === 'constant' && literal.value !== Infinity);
}

function isLeftToConstructor(member: ts.ClassElement): member is ts.PropertyDeclaration {
  if (!ts.isPropertyDeclaration(member) || !member.type) return false;
  const { Static, Abstract, Ambient } = ts.ModifierFlags;
  const isExempt = ts.getCombinedModifierFlags(member) & (Static | Abstract | Ambient);
  return !isExempt && !member.initializer && !member.questionToken && !member.exclamationToken;
}

export function signatureOf(files: Files, region: Region, typed: boolean, fresh: (hint: string) => string): Signature {
  const { owner, block } = region;
  const signature: Signature = { names: [], edits: [], removed: [] };
  const replace = (node: ts.Node, text: string): void => {
    signature.edits.push({ ...rangeOf(node), text });
    signature.removed.push(rangeOf(node));
  };
  for (const parameter of block ? [] : parametersOf(owner)) {
    const { name, initializer, type } = parameter;
    signature.names.push(ts.isIdentifier(name) ? name.text : fresh('$input'));
    const spelled =
      typed && !type && !(ts.isIdentifier(name) && keepsDefault(parameter)) ? `: ${typeOf(files, parameter)}` : '';
    if (!ts.isIdentifier(name) || spelled) replace(name, signature.names.at(-1) + spelled);
    if (!keepsDefault(parameter)) replace(initializer!, typed ? 'undefined as never' : 'undefined');
  }
  // TypeScript no longer sees that the constructor assigns these.
  for (const { name } of typed && ts.isConstructorDeclaration(owner)
    ? owner.parent.members.filter(isLeftToConstructor)
    : [])
    signature.edits.push({ ...rangeOf(name), text: `${name.getText()}!` });
  const returnsInBlock = block?.some((statement) => [...descendants(statement)].some(ts.isReturnStatement));
  const hasResult = !ts.isConstructorDeclaration(owner) && !ts.isSetAccessor(owner) && returnsInBlock !== false;
  const close = owner.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  const result = typed && !owner.type && hasResult && close ? resultType(files, owner) : 'any';
  if (result !== 'any') signature.edits.push({ pos: close!.end - 1, end: close!.end, text: `): ${result}` });
  return signature;
}

/** Declares a variable of a block that the code after it uses. */
export function declarationOf(files: Files, name: ts.Identifier, typed: boolean): string {
  return `let ${name.text}${typed ? `!: ${typeOf(files, name)}` : ''};`;
}
