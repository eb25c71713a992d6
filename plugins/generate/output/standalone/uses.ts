/** Finds what each name in a statement stands for. */
import { ts } from 'ts-morph';
import { descendants } from '../syntax.js';

/** A name that is declared at the top of a module, after following imports. */
export interface Binding {
  name: string;
  /** More than one for overloads, or for a type and a value of one name. */
  statements: ts.Statement[];
}

export interface Use {
  /** The identifier, or all of `namespace.name` or `import('module').name`. */
  node: ts.Node;
  spelling: string;
  /** `module` is a namespace import that is used whole. */
  meaning: Binding | 'local' | 'global' | 'module';
}

function topStatement(declaration: ts.Node): ts.Statement | undefined {
  if (ts.isSourceFile(declaration)) return undefined;
  const { parent } = declaration;
  if (ts.isSourceFile(parent)) return declaration as ts.Statement;
  const isPart = [
    ts.isBindingElement,
    ts.isObjectBindingPattern,
    ts.isArrayBindingPattern,
    ts.isVariableDeclaration,
    ts.isVariableDeclarationList,
    ts.isImportSpecifier,
    ts.isNamedImports,
    ts.isNamespaceImport,
    ts.isImportClause,
  ].some((test) => test(declaration));
  return isPart ? topStatement(parent) : undefined;
}

/** Whether an identifier names a member or a label, which no declaration of a module can capture. */
function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) !== node;
  if (ts.isShorthandPropertyAssignment(parent)) return false;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  const { name, propertyName, label } = parent as Partial<Record<'name' | 'propertyName' | 'label', ts.Node>>;
  const hasMemberName = [
    ts.isPropertyAccessExpression,
    ts.isObjectLiteralElement,
    ts.isClassElement,
    ts.isTypeElement,
    ts.isEnumMember,
    ts.isNamedTupleMember,
    ts.isMetaProperty,
  ].some((test) => test(parent));
  return propertyName === node || label === node || (hasMemberName && name === node);
}

export function useFinder(checker: ts.TypeChecker): (statement: ts.Statement) => Use[] {
  const bindings = new Map<ts.Statement, Map<string, Binding>>();

  function meaningOf(found: ts.Symbol | undefined): Use['meaning'] {
    const aliased = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : undefined;
    // An import from another package leads nowhere here, and counts as a declaration.
    const symbol = aliased?.declarations?.length ? aliased : found;
    if (!symbol?.declarations?.length) return 'global';
    if (symbol.declarations.some(ts.isSourceFile)) return 'module';
    const statements = symbol.declarations.map(topStatement).filter((statement) => statement !== undefined);
    if (statements.length === 0) return 'local';
    const declared = bindings.get(statements[0]) ?? new Map<string, Binding>();
    const binding = declared.get(symbol.name) ?? { name: symbol.name, statements };
    bindings.set(statements[0], declared.set(symbol.name, binding));
    return binding;
  }

  function useOf(node: ts.Identifier): Use {
    const { parent } = node;
    let symbol: ts.Symbol | undefined;
    if (ts.isExportSpecifier(parent)) symbol = checker.getExportSpecifierLocalTargetSymbol(parent);
    else if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
      symbol = checker.getShorthandAssignmentValueSymbol(parent);
    } else symbol = checker.getSymbolAtLocation(node);
    const meaning = meaningOf(symbol);
    if (meaning === 'module' && (ts.isPropertyAccessExpression(parent) || ts.isQualifiedName(parent))) {
      const member = ts.isQualifiedName(parent) ? parent.right : parent.name;
      return { node: parent, spelling: '', meaning: meaningOf(checker.getSymbolAtLocation(member)) };
    }
    return { node, spelling: node.text, meaning };
  }

  return (statement) =>
    [...descendants(statement)]
      .filter((node): node is ts.Identifier => ts.isIdentifier(node) && !isMemberName(node))
      .map(useOf);
}
