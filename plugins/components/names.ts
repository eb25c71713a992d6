import { ts } from 'ts-morph';
import { descendants } from '../generate/output/syntax.js';

export const identifiersIn = (root: ts.Node): ts.Identifier[] => [...descendants(root)].filter(ts.isIdentifier);

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

/** The values that a statement at the top of a module declares. */
export function declaredNames(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  }
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings: bindings } = statement.importClause ?? {};
    const named = !bindings ? [] : ts.isNamespaceImport(bindings) ? [bindings] : bindings.elements;
    return [...(name ? [name.text] : []), ...named.map((each) => each.name.text)];
  }
  const isNamed =
    ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement);
  return isNamed && statement.name ? [statement.name.text] : [];
}
