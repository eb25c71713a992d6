/** Loops. A short one with constant bounds unrolls; any other stays a loop. */
import { ts } from 'ts-morph';
import type { Statement } from '../ir/program.js';
import { LIMITS } from '../limits.js';
import { bindingOf, isHoisted, namesIn } from '../read/scopes.js';
import { assignedIn } from '../read/syntax.js';
import { enterLoop } from './carried.js';
import { truth } from './decisions.js';
import { jumpIf } from './expressions.js';
import { block, follow, jump, split } from './flow.js';
import { AGAIN, DEAD_END, type Lowering } from './lowering.js';
import { iterableOf } from './memory.js';
import { addSlot, scopeIn, slotOf } from './names.js';
import { elementsOf, siteOf } from './objects.js';
import { assign } from './patterns.js';
import { copyOf, held, partOf, type Join, type Value, type Virtual } from './values.js';

/** The passes that all the loops of one region may unroll. */
const MOST_PASSES = 128;

type Loop = ts.ForStatement | ts.ForOfStatement | ts.WhileStatement | ts.DoStatement;

function runBody(lowering: Lowering, node: Loop, labels: readonly string[], end: Join): void {
  block(lowering, 'pass', (next) => {
    const { frame } = lowering;
    const jumps = [
      ...frame.jumps,
      { labels, isImplicit: true, onBreak: () => jump(lowering, end), onContinue: () => jump(lowering, next) },
    ];
    lowering.with({ frame: { ...frame, jumps } }, () => lowering.visit.statements([node.statement]));
  });
}

function bindItem(lowering: Lowering, { initializer }: ts.ForOfStatement, item: Value): void {
  assign(lowering, ts.isVariableDeclarationList(initializer) ? initializer.declarations[0].name : initializer, item);
}

/** Makes passes until `pass` returns false. Each has variables of its own, which a closure may keep. */
function unroll(lowering: Lowering, node: Loop, pass: (count: number) => boolean): void {
  const site = siteOf(lowering, node);
  let { scope } = lowering;
  for (let count = 0, goesOn = true; goesOn; count++) {
    if (count > LIMITS.unroll || ++lowering.passes > MOST_PASSES) {
      lowering.facts.rolled.add(site);
      throw AGAIN;
    }
    const before = scope;
    lowering.with({ path: `${site}#${count}` }, () => {
      scope = scopeIn(lowering, node, before.parent);
      for (const [binding, slot] of before.slots) {
        const value = lowering.state.variables.get(slot);
        if (value) lowering.state.variables.set(addSlot(scope, binding), value);
      }
      goesOn = lowering.with({ scope }, () => pass(count));
    });
  }
}

function roll(
  lowering: Lowering,
  node: Loop,
  each: Extract<Statement, { kind: 'loop' }>['each'],
  pass: () => void,
): void {
  const site = siteOf(lowering, node);
  const declared =
    ts.isForOfStatement(node) && ts.isVariableDeclarationList(node.initializer) && isHoisted(node.initializer)
      ? namesIn(node.initializer.declarations[0].name)
      : [];
  for (const name of [...assignedIn(node).filter(ts.isIdentifier), ...declared]) {
    const key = `${site} ${slotOf(lowering.scope, bindingOf(name))?.key}`;
    if (!lowering.facts.carried.has(key)) lowering.facts.carried.set(key, undefined);
  }
  const endPass = enterLoop(lowering, site);
  const body: Statement[] = [];
  lowering.emit({ kind: 'loop', each, body });
  lowering.with({ loopDepth: lowering.loopDepth + 1 }, () =>
    follow(lowering, body, copyOf(lowering.state), () => {
      pass();
      endPass();
    }),
  );
  if (!each) throw DEAD_END;
}

function lowerEach(lowering: Lowering, node: ts.ForOfStatement, labels: readonly string[], end: Join): void {
  const overVirtual = (list: Virtual): void => {
    if (lowering.facts.rolled.has(siteOf(lowering, node))) lowering.escape(list);
    unroll(lowering, node, (count) => {
      const item = elementsOf(lowering, list)[count] as Value | undefined;
      if (item) bindItem(lowering, node, item);
      if (item) runBody(lowering, node, labels, end);
      return item !== undefined;
    });
  };
  const whole = lowering.visit.value(node.expression);
  split(lowering, whole.kind === 'choice' ? lowering.visit.hold(whole) : whole, (list) => {
    if (list.kind === 'virtual') return overVirtual(list);
    const real = lowering.visit.hold(list);
    const { term, boxed } = iterableOf(lowering, real);
    const [declaration] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
    const name = declaration && ts.isIdentifier(declaration.name) ? declaration.name : undefined;
    const item = lowering.variable(name?.text ?? 'item', { boxed });
    const { declared } = partOf(real, undefined, '');
    roll(lowering, node, { item, list: term }, () => {
      bindItem(lowering, node, { ...held(item), label: name?.text, declared });
      runBody(lowering, node, labels, end);
    });
  });
}

/** Whether the first test is settled at compile time. What trying it emits is dropped. */
function startsConstant(lowering: Lowering, condition: ts.Expression): boolean {
  const { log, replayed, decided } = lowering;
  const { length } = log;
  let test: unknown;
  follow(lowering, [], copyOf(lowering.state), () => void (test = truth(lowering, lowering.visit.value(condition))));
  log.length = length;
  Object.assign(lowering, { replayed, decided });
  return typeof test === 'boolean';
}

function lowerCounted(
  lowering: Lowering,
  node: Exclude<Loop, ts.ForOfStatement>,
  labels: readonly string[],
  end: Join,
): void {
  const { condition, incrementor } = ts.isForStatement(node)
    ? node
    : { condition: node.expression, incrementor: undefined };
  const site = siteOf(lowering, node);
  const step = (): void =>
    void (incrementor && (lowering.startStatement(incrementor), lowering.visit.value(incrementor)));
  if (condition && incrementor && !lowering.facts.rolled.has(site) && startsConstant(lowering, condition)) {
    return unroll(lowering, node, (count) => {
      if (count > 0) step();
      const test = truth(lowering, lowering.visit.value(condition));
      if (typeof test !== 'boolean') {
        lowering.facts.rolled.add(site);
        throw AGAIN;
      }
      if (test) runBody(lowering, node, labels, end);
      return test;
    });
  }
  const test = (): void => condition && jumpIf(lowering, condition, false, end);
  roll(lowering, node, undefined, () => {
    if (!ts.isDoStatement(node)) test();
    runBody(lowering, node, labels, end);
    step();
    if (ts.isDoStatement(node)) test();
  });
}

export function lowerLoop(
  lowering: Lowering,
  node: Loop,
  labels: readonly string[],
  start: (list: ts.ForInitializer) => void,
): void {
  lowering.with({ scope: scopeIn(lowering, node) }, () => {
    if (ts.isForStatement(node) && node.initializer) start(node.initializer);
    block(lowering, 'loop', (end) =>
      ts.isForOfStatement(node) ? lowerEach(lowering, node, labels, end) : lowerCounted(lowering, node, labels, end),
    );
  });
}
