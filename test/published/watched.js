/** Loads a package so that it tells whether a call rounded. */
import { fileURLToPath } from 'node:url';
import { ts } from 'ts-morph';
import { loadEdited, scopeOf } from './versions.js';

const WATCHER = fileURLToPath(new URL('watcher.js', import.meta.url));

/** `x += y` becomes `x = x + y`. Where that repeats an effect, the watched package differs from the original. */
const throughWatcher = (context) => (file) => {
  const { factory } = context;
  const visit = (before) => {
    const node = ts.visitEachChild(before, visit, context);
    const parts = ts.isBinaryExpression(node) && /^([-+*/])(=?)$/.exec(ts.tokenToString(node.operatorToken.kind));
    if (!parts) return node;
    const args = [factory.createStringLiteral(parts[1]), node.left, node.right];
    const call = factory.createCallExpression(factory.createIdentifier('$operate'), undefined, args);
    return parts[2] ? factory.createAssignment(node.left, call) : call;
  };
  return visit(file);
};

const edited = new Map();

function edit(text, file) {
  if (!file.includes('node_modules')) return text;
  if (!edited.has(file)) {
    const parsed = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
    const [transformed] = ts.transform(parsed, [throughWatcher]).transformed;
    const imports = `import { operate as $operate, math as Math } from ${JSON.stringify(WATCHER)};`;
    edited.set(file, `${imports}\n${ts.createPrinter({ removeComments: true }).printFile(transformed)}`);
  }
  return edited.get(file);
}

/** The scope of the subjects, and `watch`. */
export const loadWatched = (subjects) => loadEdited({ ...scopeOf(subjects), watch: WATCHER }, edit);
