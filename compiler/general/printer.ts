/** Ties the parts of the printer together. */
import type { ts } from 'ts-morph';
import { isInside, type Binding } from '../read/scopes.js';
import type { Context, Library, Unit } from './context.js';
import { printTest, printValue } from './expressions.js';
import { printStatements } from './statements.js';

export function contextFor(library: Library, unit: Unit, root: ts.Node, extra: Partial<Context> = {}): Context {
  const context: Context = {
    library,
    unit,
    root,
    temporaries: [],
    // The name of a function expression is not its twin's.
    isOwn: ({ scope, values }: Binding) => isInside(scope, root) && values[0] !== root,
    value: (node) => printValue(context, node),
    test: (node) => printTest(context, node),
    statements: (nodes) => printStatements(context, nodes),
    ...extra,
  };
  return context;
}
