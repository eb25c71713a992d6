/** Follows one region from its parameters to its ways out, until an attempt has learnt nothing new. */
import { ts } from 'ts-morph';
import { contextOfRegion, exportedBy } from '../general/region.js';
import { assignsThis, handsOnThis } from '../general/rules.js';
import type { Twins } from '../general/twins.js';
import { loose, type Routine, type Term } from '../ir/program.js';
import { tidy } from '../ir/tidy.js';
import { testTogether } from '../ir/together.js';
import type { Region } from '../read/regions.js';
import { bindingOf, isDeclaredAtTop, usesOf, writesOf, type Binding } from '../read/scopes.js';
import { descendants, isFunction, parametersOf } from '../read/syntax.js';
import { holdClosure } from './capture.js';
import { lowerValue, when } from './expressions.js';
import { follow, split } from './flow.js';
import { replayOf } from './guards.js';
import { bindParameters, hoistVariables, runBody } from './inline.js';
import { AGAIN, DEAD_END, Facts, Lowering, Unsupported } from './lowering.js';
import { addSlot, declared, holdNamed } from './names.js';
import { holdNumber } from './numbers.js';
import { Exit } from './results.js';
import { lowerStatements } from './statements.js';
import { termOf, typeOf, type Plain } from './terms.js';
import { force, held, isSame, UNDEFINED, type Held, type Jump, type Slot, type Value } from './values.js';

const MOST_ATTEMPTS = 200;

function hold(lowering: Lowering, whole: Value): Held {
  return split(lowering, whole, (value) => {
    if (value.kind === 'held') return value;
    if (value.kind === 'virtual') return lowering.escape(value);
    return value.kind === 'closure'
      ? holdClosure(lowering, value)
      : value.kind === 'named'
        ? holdNamed(lowering, value)
        : holdNumber(lowering, value);
  }) as Held;
}

/** A variable that a block shares with the code around it, and that is assigned when the block is left. */
interface Output {
  slot: Slot;
  first?: Value;
}

/** Nothing can look at a variable of the surrounding function while the block runs, unless a closure or a `catch` can. */
function isPrivate({ owner, block }: Region, binding: Binding): boolean {
  const isOwn = (node: ts.Node): boolean => ts.findAncestor(node, (each) => ts.isFunctionLike(each)) === owner;
  const isCaught =
    ts.findAncestor(block![0].parent, (node) => (node === owner ? 'quit' : ts.isTryStatement(node))) !== undefined;
  return isOwn(binding.scope) && usesOf(binding).every(isOwn) && !isCaught;
}

function prepareBlock(lowering: Lowering, block: readonly ts.Statement[]): Output[] {
  const { region, scope, general, twins } = lowering;
  const exported = exportedBy(region).map((name) => bindingOf(name)!);
  const names = block.flatMap((statement) => [...descendants(statement)].filter(ts.isIdentifier));
  const outputs: Output[] = [];
  for (const binding of new Set(names.map(bindingOf).filter((each) => each !== undefined))) {
    const isInside = (node: ts.Node): boolean => node.getStart() >= region.start && node.end <= region.end;
    const isEarlyUse = (name: ts.Node): boolean =>
      !isInside(name) &&
      (name.pos < region.start ||
        ts.findAncestor(name, (node) => (node === region.owner ? 'quit' : ts.isFunctionDeclaration(node))) !==
          undefined);
    if (general.isOwn(binding)) {
      if (binding.scope.pos < region.start && !isInside(binding.scope)) addSlot(scope, binding);
    } else if (exported.includes(binding)) {
      if (usesOf(binding).some(isEarlyUse))
        lowering.unsupported(`${binding.name}, which a function outside the block uses`);
      outputs.push({ slot: addSlot(scope, binding) });
    } else if (binding.values.some(isInside) || writesOf(binding).some(isInside)) {
      if (binding.values.every(isInside))
        lowering.emit({
          kind: 'effect',
          parts: ['var ', lowering.foreign(binding.name), twins.module.typed ? ': any' : ''],
        });
      if (!isPrivate(region, binding)) continue;
      lowering.foreign(binding.name);
      const first = declared(
        {
          ...held(lowering.variable(binding.name, { outer: binding.name + (twins.module.typed ? '!' : '') })),
          label: binding.name,
        },
        binding.name,
        region,
      );
      outputs.push({ slot: addSlot(scope, binding), first });
      lowering.state.variables.set(outputs.at(-1)!.slot, first);
    }
  }
  if (region.kind === 'computation' && outputs.length > 0) lowering.unsupported('a block whose variables stay lazy');
  for (const statement of block) hoistVariables(lowering, statement);
  return outputs;
}

/** Every value is ready before any variable changes. */
function commit(lowering: Lowering, outputs: readonly Output[], exit: Exit): void {
  const values = outputs.map(({ slot, first }) => {
    const stored = lowering.state.variables.get(slot);
    const value = stored && force(stored);
    return value && !(first && isSame(value, first))
      ? lowering.define(`${slot.name}Next`, termOf(exit.stored(value)))
      : undefined;
  });
  outputs.forEach(
    ({ slot }, i) =>
      values[i] &&
      lowering.emit({ kind: 'effect', parts: [lowering.foreign(slot.name), ' = ', loose(termOf(values[i]))] }),
  );
}

function returned({ region }: Lowering, value: Plain): Term {
  const spelled = region.owner.type?.getText();
  const isSign =
    value.kind === 'held'
      ? value.signed !== undefined && value.variable.inlinable
      : [-1, 0, 1].includes(value.value as number);
  return (spelled === 'Sign' ? isSign : spelled === typeOf(value)) ? termOf(value) : loose(termOf(value));
}

function attempt(region: Region, names: readonly string[], lowering: Lowering): Routine {
  const { owner, block, kind } = region;
  if (!block && ts.isConstructorDeclaration(owner)) lowering.unsupported('a constructor');
  const mayAssign = (node: ts.Node): boolean => assignsThis(node) || (lowering.facts.hasSession && handsOnThis(node));
  if (kind === 'computation' && (block ?? [owner]).some(mayAssign))
    lowering.unsupported('fields of this that stay lazy');
  lowering.visit = {
    value: (node) => lowerValue(lowering, node),
    statements: (nodes) => lowerStatements(lowering, nodes),
    hold: (value) => hold(lowering, value),
    when: (condition, yes, no) => when(lowering, condition, yes, no),
  };
  const parameters = parametersOf(owner)
    .slice(0, names.length)
    .map(({ type, questionToken, dotDotDotToken, initializer }, i) => {
      const spelled = questionToken || dotDotDotToken || initializer ? undefined : type?.getText();
      const promised = spelled === 'number' || spelled === 'bigint' ? spelled : undefined;
      lowering.foreign(names[i]);
      const isRequired = spelled !== undefined && !/\b(null|undefined|any|unknown)\b/.test(spelled);
      return lowering.variable(names[i].replace(/\$/g, ''), { outer: names[i], isFixed: true, promised, isRequired });
    });
  const self = lowering.variable('this', {
    outer: 'this',
    isFixed: !ts.findAncestor(owner, ts.isConstructorDeclaration),
  });

  let outputs: Output[] = [];
  const leave = (keyword: string, value?: Value): never => {
    split(lowering, value ?? UNDEFINED, (option) => {
      const exit = new Exit(lowering);
      const result =
        value && !(ts.isSetAccessor(owner) || (ts.isConstructorDeclaration(owner) && option === UNDEFINED))
          ? exit.result(option)
          : undefined;
      const kept = result && outputs.length > 0 ? lowering.define('result', termOf(result)) : result;
      commit(lowering, outputs, exit);
      lowering.emit({
        kind: 'effect',
        parts: kept ? [`${keyword} `, returned(lowering, kept)] : [keyword],
        leaves: true,
        anchor: lowering.anchor.getStart(),
      });
      throw DEAD_END;
    });
    throw DEAD_END;
  };
  const jumps: Jump[] = [
    { labels: [], isImplicit: true, onBreak: () => leave('break'), onContinue: () => leave('continue') },
  ];
  for (let node: ts.Node = block?.[0] ?? owner; !isFunction(node); node = node.parent) {
    const label = ts.isLabeledStatement(node) && node !== block![0] && node.label.text;
    if (label)
      jumps.unshift({
        labels: [label],
        isImplicit: false,
        onBreak: () => leave(`break ${label}`),
        onContinue: () => leave(`continue ${label}`),
      });
  }
  lowering.frame = {
    node: owner,
    self: () => declared({ ...held(self), label: 'this' }, 'this', region),
    jumps,
    onReturn: (value) => leave('return', value),
  };
  lowering.scope = { node: block?.[0].getFirstToken() ?? owner, path: '', slots: new Map() };

  const { body } = lowering;
  const end = follow(lowering, body, lowering.state, () => {
    if (block) {
      outputs = prepareBlock(lowering, block);
      lowerStatements(lowering, block);
      return commit(lowering, outputs, new Exit(lowering));
    }
    const inputs = parametersOf(owner).map(({ name }, i) => ({
      ...held(parameters[i]),
      label: ts.isIdentifier(name) ? name.text : `argument ${i + 1}`,
      source: ts.isIdentifier(name) ? name : undefined,
    }));
    bindParameters(lowering, owner, inputs, true);
    runBody(lowering, owner);
    leave('return', UNDEFINED);
  });
  if ([...lowering.guardedKeys].some((key) => lowering.writtenKeys.has(key)))
    lowering.unsupported('a method that the region replaces');
  const { plain, guards, facts, reserved } = lowering;
  return {
    body: testTogether(tidy(body)),
    fallsThrough: end !== undefined,
    plain: [...plain],
    guards: [...guards.values()],
    replay: replayOf(lowering),
    hasSession: facts.hasSession,
    parameters,
    // A local of the same name would pass for a use of an import that is no longer needed.
    isReserved: (name) => reserved.has(name) || isDeclaredAtTop(lowering.source.file, name),
  };
}

/** Throws `Unsupported` if the region has no fast form. */
export function lowerRegion(
  twins: Twins,
  region: Region,
  names: readonly string[],
  expectsLazy: boolean,
): { routine: Routine; lowering: Lowering } {
  const facts = new Facts();
  for (let count = 0; count < MOST_ATTEMPTS; count++) {
    const lowering = new Lowering(twins, contextOfRegion(twins, region), region, facts, expectsLazy);
    try {
      const routine = attempt(region, names, lowering);
      if (!lowering.isStale) return { routine, lowering };
    } catch (error) {
      if (error !== AGAIN && !(lowering.isStale && error instanceof Unsupported)) throw error;
    }
  }
  throw new Unsupported(region.block?.[0] ?? region.owner, 'too many objects and loops');
}
