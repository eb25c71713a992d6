/** Deals the statements of a compiled module back to the scripts of its component. */
import { ts } from 'ts-morph';
import { declaredNames, identifiersIn } from './names.js';
import type { Script } from './scripts.js';

/** The statement that stands between two scripts, and the function that stands for the markup, after the last. */
export const SEAM = '$_$';
export const MARKUP = 'expcomp$markup';

type Range = [start: number, end: number];

/** What one script gets, in this order. */
export interface Share {
  /** The compiler's own statements, from elsewhere in the module. */
  before: ts.Statement[];
  /** The text that has stayed in its place. */
  ranges: Range[];
  after: ts.Statement[];
  /** The comments at its end. */
  trailing: Range;
}

const endsScript = (statement: ts.Statement): boolean =>
  (ts.isExpressionStatement(statement) && statement.expression.getText() === SEAM) ||
  declaredNames(statement)[0] === MARKUP;

/** Those of the added statements that the roots name, directly or through each other. */
function neededBy(roots: ts.Statement[], added: ts.Statement[]): Set<ts.Statement> {
  const declarers = new Map(added.flatMap((statement) => declaredNames(statement).map((name) => [name, statement])));
  const needed = new Set(roots);
  for (const statement of needed) {
    for (const { text } of identifiersIn(statement)) if (declarers.has(text)) needed.add(declarers.get(text)!);
  }
  return needed;
}

/**
 * The script of an instance sees the shared one, but not the other way round. So what the compiler has added goes to
 * the shared script if that needs it, and otherwise to the other. Gives nothing if a seam is lost.
 */
export function deal(compiled: ts.SourceFile, original: ts.SourceFile, scripts: Script[]): Share[] | undefined {
  const ends = compiled.statements.filter(endsScript);
  if (ends.length !== scripts.length) return undefined;
  const statements = compiled.statements.filter((statement) => !ends.includes(statement));
  const placeOf = (statement: ts.Statement): number => ends.filter(({ pos }) => pos < statement.pos).length;

  const users = new Set(original.statements.flatMap(declaredNames));
  const added = statements.filter((statement) => {
    const names = declaredNames(statement);
    return placeOf(statement) === scripts.length || (names.length > 0 && !names.some((name) => users.has(name)));
  });
  const [shared, instance] = [true, false].map((wanted) => scripts.findIndex(({ isShared }) => isShared === wanted));
  const needed = neededBy(
    statements.filter((each) => placeOf(each) === shared && !added.includes(each)),
    added,
  );

  const shares = ends.map((end): Share => ({ before: [], ranges: [], after: [], trailing: [end.pos, end.getStart()] }));
  for (const statement of statements) {
    const place = placeOf(statement);
    const wanted = needed.has(statement) || instance < 0 ? shared : instance;
    const home = added.includes(statement) ? wanted : place;
    const ranges = shares[place]?.ranges ?? [];
    const end = home === place ? statement.end : statement.getStart();
    if (ranges.at(-1)?.[1] === statement.pos) ranges.at(-1)![1] = end;
    else ranges.push([statement.pos, end]);
    if (home !== place) shares[home][home > place ? 'before' : 'after'].push(statement);
  }
  return shares;
}
