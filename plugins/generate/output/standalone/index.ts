/** `--standalone`: replaces the imports from this package with the declarations that they need, and no others. */
import MagicString from 'magic-string';
import { ts } from 'ts-morph';
import { FileFault } from '../../../files/fault.js';
import { isDeclaration, isTypeScript } from '../../../files/paths.js';
import type { Draft } from '../draft.js';
import { descendants, isRequire, isSpecifier } from '../syntax.js';
import { compileTagged, isInlinable, loadProgram, noticeOf } from './modules.js';
import { chooseNames, rename } from './names.js';
import { type Binding, type Use, useFinder } from './uses.js';

const isOurs = (node: ts.Node | undefined): boolean =>
  node !== undefined && ts.isStringLiteralLike(node) && isInlinable(node.text);

/** The checker follows `import`, so a `require` of ours is spelt as one. It is removed afterwards in either form. */
function requiresToImports(draft: Draft, name: string): void {
  const file = ts.createSourceFile(name, draft.code, ts.ScriptTarget.Latest, true);
  draft.edit((text) => {
    for (const statement of file.statements.filter(ts.isVariableStatement)) {
      const [{ name, initializer }, ...others] = statement.declarationList.declarations;
      if (others.length > 0 || !isRequire(initializer) || !isOurs(initializer.arguments[0])) continue;
      const clause = ts.isIdentifier(name) ? `* as ${name.text}` : name.getText().replaceAll(':', ' as ');
      text.update(statement.getStart(), statement.end, `import ${clause} from ${initializer.arguments[0].getText()};`);
    }
  });
}

function isOurImport(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return isOurs(statement.moduleSpecifier);
  const reference = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
  return reference !== undefined && ts.isExternalModuleReference(reference) && isOurs(reference.expression);
}

/** The statements that the roots need, each with its uses. A module that is needed keeps its other effects. */
function reachable(roots: ts.Statement[], usesOf: (statement: ts.Statement) => Use[]): Map<ts.Statement, Use[]> {
  const wanted = new Set(roots);
  const modules = new Set(roots.map((root) => root.getSourceFile()));
  const found = new Map<ts.Statement, Use[]>();
  for (const statement of wanted) {
    const uses = usesOf(statement);
    found.set(statement, uses);
    for (const { meaning } of uses) {
      if (typeof meaning !== 'string') for (const needed of meaning.statements) wanted.add(needed);
    }
    const module = statement.getSourceFile();
    if (modules.has(module)) continue;
    modules.add(module);
    for (const other of module.statements) {
      if (!ts.canHaveModifiers(other) && !ts.isExportDeclaration(other) && !ts.isNamespaceExportDeclaration(other))
        wanted.add(other);
    }
  }
  return found;
}

/** Takes our imports out of the user's file, and gives the place of the first. */
function dropImports(text: MagicString, entry: ts.SourceFile, uses: Use[], source: string): number {
  const refuse = (node: ts.Node): never => {
    const message = `--standalone cannot inline this use of expcomp: ${node.getText().split('\n')[0]}`;
    throw new FileFault(
      'standalone',
      source,
      message,
      'Import what you need by name from expcomp/runtime or /geometry.',
    );
  };
  for (const { node, meaning } of uses) {
    if (meaning === 'module' && node.getSourceFile() === entry) refuse(node.parent);
  }
  for (const node of descendants(entry)) {
    if (!isSpecifier(node) || !/^expcomp(?:\/|$)/.test(node.text)) continue;
    const { parent } = node;
    const statement = ts.isExternalModuleReference(parent) ? parent.parent : parent;
    if (!isOurs(node)) refuse(statement);
    else if (isOurImport(statement as ts.Statement)) {
      text.remove(statement.getStart(), statement.end + Number(entry.text[statement.end] === '\n'));
    } else if (ts.isExportDeclaration(parent) && parent.exportClause && ts.isNamedExports(parent.exportClause)) {
      text.remove(parent.exportClause.end, node.end);
    } else if (!ts.isImportTypeNode(parent.parent) || !parent.parent.qualifier) refuse(statement);
  }
  const isPrologue = (statement: ts.Statement): boolean =>
    ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
  const first = entry.statements.find((statement) => !isPrologue(statement))!;
  // An import is hoisted, so what replaces it goes before all code, and before the comments that belong to that.
  return isOurImport(first) ? first.getStart() : Math.max(first.pos, /^#!.*\n/.exec(entry.text)?.[0].length ?? 0);
}

function statementText(text: MagicString, statement: ts.Statement): string {
  const exported = ts.canHaveModifiers(statement) ? ts.getModifiers(statement)?.[0] : undefined;
  if (exported?.kind === ts.SyntaxKind.ExportKeyword) text.remove(exported.getStart(), exported.end + 1);
  const file = statement.getSourceFile();
  return text.slice(statement.getStart(file, file.isDeclarationFile), statement.end);
}

/** `name` gives the language of the draft; `source` is the file to blame. */
export function inlinePackage(draft: Draft, name: string, source: string): void {
  requiresToImports(draft, name);
  const { program, entry } = loadProgram(draft.code, name);
  if (![...descendants(entry)].some((node) => isSpecifier(node) && /^expcomp(?:\/|$)/.test(node.text))) return;

  const roots = entry.statements.filter((statement) => !isOurImport(statement));
  const kept = reachable(roots, useFinder(program.getTypeChecker()));
  const needed = new Set([...kept.keys()].map((statement) => statement.getSourceFile()));
  if (compileTagged(needed)) return inlinePackage(draft, name, source);
  const uses = [...kept.values()].flat();
  const isInlined = (binding: Binding): boolean => binding.statements[0].getSourceFile() !== entry;
  const names = chooseNames(uses, isInlined);
  const usersNames = new Set(
    uses.flatMap(({ meaning, spelling }) => (typeof meaning !== 'string' && !isInlined(meaning) ? [spelling] : [])),
  );

  draft.edit((text) => {
    // The program lists a module after those that it imports, which is the order in which they run.
    const modules = program.getSourceFiles().filter((file) => file !== entry && needed.has(file));
    const texts = new Map([[entry, text], ...modules.map((file) => [file, new MagicString(file.text)] as const)]);
    for (const use of uses) {
      const file = use.node.getSourceFile();
      const { meaning, spelling } = use;
      const shadowed = meaning === 'global' && file !== entry && usersNames.has(spelling);
      const newName = shadowed ? `globalThis.${spelling}` : names.get(meaning as Binding);
      if (newName !== undefined) rename(texts.get(file)!, use, newName);
    }
    const place = dropImports(text, entry, uses, source);
    const parts = modules.flatMap((file) => [
      ...noticeOf(file),
      ...file.statements.filter((part) => kept.has(part)).map((part) => statementText(texts.get(file)!, part)),
    ]);
    if (parts.length === 0) return;
    text.appendLeft(place, `\n// #region Inlined from expcomp\n${parts.join('\n')}\n// #endregion\n\n`);
    // Without this, a declaration file exports all that it declares.
    if (isDeclaration(name)) text.append('export {};\n');
    // The runtime is checked under our settings, and need not pass every lint rule of the user's tsconfig.
    else if (isTypeScript(name)) text.prependLeft(/^#!.*\n/.exec(entry.text)?.[0].length ?? 0, '// @ts-nocheck\n');
  });
}
