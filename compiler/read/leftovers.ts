/** Finds the imports and helpers that only the tagged code used, so that the output passes `noUnusedLocals`. */
import { ts } from 'ts-morph';
import { PACKAGE_FILES } from './library.js';
import { bindingAt, identifiersIn, isInside, isReference, usesOf } from './scopes.js';
import type { Source } from './source.js';
import {
  descendants,
  firstEndingAfter,
  functionOf,
  hasModifier,
  isAssignment,
  isFunction,
  isIncrement,
} from './syntax.js';

export interface Leftovers {
  /** Stretches of text to take out, each with what stands there instead. */
  edits: (ts.TextRange & { text: string })[];
  /** Values that cannot be taken out, and the stretch of replaced text that has to keep naming each. */
  kept: { expression: string; range: ts.TextRange }[];
}

interface Candidate {
  declaration: ts.Declaration;
  name: string;
  uses: ts.Node[];
}

export function leftoversOf(
  source: Source,
  replaced: readonly ts.TextRange[],
  emitted: ReadonlySet<string>,
): Leftovers {
  const { file } = source;
  const replacedAround = (node: ts.Node): ts.TextRange | undefined => rangeAround(replaced, node);
  const candidates = candidatesOf(source, (node) => replacedAround(node) !== undefined).filter(
    ({ declaration, name }) => isMember(declaration) || !emitted.has(name),
  );
  const gone = new Set<ts.Node>();
  const isGone = (node: ts.Node): boolean =>
    replacedAround(node) !== undefined || ts.findAncestor(node, (each) => gone.has(each)) !== undefined;
  const unused = new Set<Candidate>();
  for (let size = -1; size !== unused.size;) {
    size = unused.size;
    for (const candidate of candidates) {
      if (unused.has(candidate) || candidate.uses.length === 0 || !candidate.uses.every(isGone)) continue;
      unused.add(candidate);
      const node = removable(candidate.declaration, file);
      if (node && !holdsRange(replaced, node)) gone.add(node);
    }
  }

  const kept = [...unused].flatMap(({ declaration, name, uses }) => {
    const isType = ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration);
    if (isType || isGone(removable(declaration, file) ?? declaration)) return [];
    const use = uses.find(replacedAround);
    if (use) return [{ expression: mention(declaration, name, use), range: replacedAround(use)! }];
    // Only helpers that are gone used it. Those stood at the top of the file, so every region can name it.
    return isMember(declaration) ? [] : [{ expression: name, range: replaced[0] }];
  });
  const statements = [...gone]
    .filter((node) => node.parent === file)
    .map((node) => ({ pos: startWithComments(node), end: node.end, text: '' }));
  const imports = file.statements.filter(ts.isImportDeclaration).flatMap((node) => importEdit(source, node, gone));
  return { edits: [...statements, ...imports], kept };
}

const isMember = (node: ts.Node): boolean =>
  ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);

/** An expression that counts as a use of the declaration, and runs no getter. */
function mention(declaration: ts.Declaration, name: string, use: ts.Node): string {
  const { parent } = use;
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== use) return name;
  const owner = ts.findAncestor(declaration, ts.isClassLike)!.name?.text;
  const isStatic = hasModifier(declaration, ts.SyntaxKind.StaticKeyword);
  const hasThis =
    !isStatic && !(ts.getCombinedModifierFlags(ts.findAncestor(use, ts.isClassElement)!) & ts.ModifierFlags.Static);
  const isEarly = ts.findAncestor(use, ts.isConstructorDeclaration) !== undefined;
  const object = !owner || (hasThis && !isEarly) ? 'this' : isStatic ? owner : `${owner}.prototype`;
  return `(0 && ${object}.${name})`;
}

function rangeAround(ranges: readonly ts.TextRange[], node: ts.Node): ts.TextRange | undefined {
  const range = firstEndingAfter(ranges, node.end - 1);
  return range && range.pos <= node.getStart() ? range : undefined;
}

function holdsRange(ranges: readonly ts.TextRange[], node: ts.Node): boolean {
  const range = firstEndingAfter(ranges, node.pos);
  return range !== undefined && range.end <= node.end;
}

/** The declarations outside the tagged code that the checker would report if nothing used them. */
function candidatesOf({ file }: Source, isReplaced: (node: ts.Node) => boolean): Candidate[] {
  const members = [...descendants(file)].filter(ts.isPropertyAccessExpression).map(({ name }) => name);
  const privates = [...descendants(file)].filter(ts.isPrivateIdentifier);
  return [...[...identifiersIn(file).values()].flat(), ...privates].flatMap((node): Candidate[] => {
    const declaration = node.parent as ts.NamedDeclaration;
    const declares = declaration.name === node && !(ts.isIdentifier(node) && isReference(node)) && !isReplaced(node);
    if (!declares || !isLocal(declaration)) return [];
    if (isMember(declaration))
      return [
        {
          declaration,
          name: node.text,
          uses: members.filter(
            (use) => use.text === node.text && isInside(use, ts.findAncestor(node, ts.isClassLike)!),
          ),
        },
      ];
    const binding = bindingAt(declaration.parent, node.text) ?? bindingAt(declaration.parent, node.text, 'types');
    return binding ? [{ declaration, name: node.text, uses: usesOf(binding) }] : [];
  });
}

function isLocal(node: ts.Node): boolean {
  if (ts.isParameter(ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node))
    return hasModifier(node, ts.SyntaxKind.PrivateKeyword);
  if (ts.isClassElement(node))
    return (
      hasModifier(node, ts.SyntaxKind.PrivateKeyword) || (node.name !== undefined && ts.isPrivateIdentifier(node.name))
    );
  if (ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node)) return true;
  const declares = ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isDeclarationStatement(node);
  return declares && !(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Export);
}

/** What to take out with a declaration, if running it does nothing and no other file can see it. */
function removable(declaration: ts.Declaration, file: ts.SourceFile): ts.Node | undefined {
  if (ts.isImportClause(declaration)) return declaration.name;
  if (ts.isImportSpecifier(declaration) || ts.isNamespaceImport(declaration)) return declaration;
  const isSole =
    ts.isVariableDeclaration(declaration) &&
    ts.isVariableDeclarationList(declaration.parent) &&
    declaration.parent.declarations.length === 1;
  const statement = isSole ? declaration.parent.parent : declaration;
  return statement.parent === file && ts.isExternalModule(file) && isInert(statement) ? statement : undefined;
}

function isInert(statement: ts.Node): boolean {
  const runs = (node: ts.Node): boolean =>
    ts.isCallLikeExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isExpressionStatement(node) ||
    ts.isDeleteExpression(node) ||
    isAssignment(node) ||
    isIncrement(node);
  return functionOf(statement) !== undefined || ![...descendants(statement, (node) => !isFunction(node))].some(runs);
}

/** With the comments that stand directly above it. */
function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const comment of (node.pos > 0 && ts.getLeadingCommentRanges(text, node.pos)?.toReversed()) || []) {
    if (/\n\s*\n/.test(text.slice(comment.end, start))) break;
    start = comment.pos;
  }
  return start;
}

function importEdit(source: Source, node: ts.ImportDeclaration, gone: ReadonlySet<ts.Node>): Leftovers['edits'] {
  const clause = node.importClause;
  const bindings = clause?.namedBindings;
  const named = bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
  const whole = [
    ...(clause?.name ? [clause.name] : []),
    ...(bindings && ts.isNamespaceImport(bindings) ? [bindings] : []),
  ];
  if (![...whole, ...named].some((each) => gone.has(each))) return [];
  const left = (nodes: ts.Node[]): string[] => nodes.filter((each) => !gone.has(each)).map((each) => each.getText());
  const parts = [...left(whole), ...(left(named).length > 0 ? [`{ ${left(named).join(', ')} }`] : [])];
  const from = node.getSourceFile().text.slice(node.moduleSpecifier.getStart(), node.end);
  const isTypeOnly = ts.isTypeOnlyImportDeclaration(clause!);
  const bare = isTypeOnly || isInertModule(source, node.moduleSpecifier as ts.StringLiteral) ? '' : `import ${from}`;
  return [
    {
      pos: node.getStart(),
      end: node.end,
      text: parts.length > 0 ? `import ${isTypeOnly ? 'type ' : ''}${parts.join(', ')} from ${from}` : bare,
    },
  ];
}

function isInertModule(source: Source, specifier: ts.StringLiteral): boolean {
  if (PACKAGE_FILES.has(specifier.text)) return true;
  const module = source.files.imported(specifier.text, source.file);
  if (!module) return false;
  return module.statements.every(
    (statement) => isInert(statement) && !(ts.isImportDeclaration(statement) && !statement.importClause),
  );
}
