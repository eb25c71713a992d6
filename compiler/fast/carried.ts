/** The variables and fields that a loop changes. Each gets a variable of its own only if something reads it. */
import { partsOf } from '../ir/formula.js';
import type { Range, Variable } from '../ir/inputs.js';
import { text, use, type Statement, type Term } from '../ir/program.js';
import { edgeHere, split } from './flow.js';
import type { Carried, Lowering } from './lowering.js';
import { traitsOf } from './merge.js';
import { isSelection, leafOf, tracedOf } from './numbers.js';
import { isPlain, plainOf, termOf } from './terms.js';
import {
  computed,
  constant,
  force,
  held,
  isSame,
  type Constant,
  type Deferred,
  type Edge,
  type State,
  type Stored,
  type Value,
} from './values.js';
import { forget } from './writes.js';

/**
 * A count that starts small and moves by at most 4 in a pass stays within this for 2^47 passes, which no run reaches.
 * Doubles compute with it exactly, so it needs no test.
 */
const COUNT: Range = [-(2 ** 50), 2 ** 50];
const TRACED: Carried = { type: 'unknown', holds: 'traced' };

function isCount(range: Range | undefined): boolean {
  const size = range ? Math.max(-range[0], range[1]) : Infinity;
  return size <= 2 ** 33 || (size <= COUNT[1] + 4 && range![1] - range![0] > COUNT[1]);
}

function describe(lowering: Lowering, value: Value): Carried {
  const options = value.kind === 'choice' ? value.options : [value];
  const objects = options.filter((option) => option.kind === 'virtual');
  if (objects.length > 0) lowering.escape(...objects);
  if (options.some(({ kind }) => kind === 'closure' || kind === 'named'))
    lowering.unsupported('a function that a loop replaces');
  if (isPlain(lowering, value)) {
    const { type = 'unknown', range, ...rest } = traitsOf([value]);
    return { ...rest, type, range: isCount(range) ? COUNT : undefined };
  }
  if (value.kind !== 'computed') return TRACED;
  const { formula } = value;
  if (isCount(formula.range)) return { type: 'number', range: COUNT, integral: true };
  const isChosen =
    isSelection(formula) &&
    partsOf([formula]).every(
      ({ input, constant = 0 }) => input?.variable.holds !== 'traced' && Number.isFinite(constant),
    );
  return formula.integral || isChosen ? { type: 'unknown', boxed: true, integral: formula.integral } : TRACED;
}

function widened(a: Carried, b: Carried): Carried {
  if (a.holds === 'traced' || b.holds === 'traced') return TRACED;
  return {
    type: a.type === b.type ? a.type : 'unknown',
    boxed: !!(a.boxed || b.boxed),
    range: a.range && b.range,
    integral: !!(a.integral && b.integral),
    holds: a.holds ?? b.holds,
  };
}

/** The places of a state that a loop may change, each with a key, a name and the way to read and set it. */
function placesIn(
  state: State,
): { key: string; name: string; get: (from: State) => Stored | undefined; set: (value: Stored) => void }[] {
  return [
    ...[...state.variables.keys()].map((slot) => ({
      ...slot,
      get: (from: State) => from.variables.get(slot),
      set: (value: Stored) => void state.variables.set(slot, value),
    })),
    ...[...state.objects].flatMap(([object, fields]) =>
      [...(fields?.keys() ?? [])].map((name) => ({
        key: `${object.site}.${name}`,
        name,
        get: (from: State) => from.objects.get(object)?.get(name),
        set: (value: Stored) => void state.objects.set(object, new Map(state.objects.get(object)).set(name, value)),
      })),
    ),
  ];
}

/** Makes the current state that of a loop's head. The function that it returns is for the end of a pass. */
export function enterLoop(lowering: Lowering, loop: string): () => void {
  const { facts } = lowering;
  const entry = edgeHere(lowering);
  const head = lowering.state;
  head.replayable = false;
  // A later pass may find something else in a scratch object.
  forget(head, 'verified ');
  const places = placesIn(head).map((place) => ({ ...place, key: `${loop} ${place.key}` }));
  let back: { edge: Edge; assignments: Statement[] } | undefined;
  const targets = new Set<Variable>();
  const unclosed: (() => void)[] = [];
  const close = (): void => {
    while (back && unclosed.length > 0) unclosed.pop()!();
  };
  const termFor = (target: Variable, value: Value): Term =>
    target.holds === 'traced' ? use(tracedOf(lowering, value, target.name)) : termOf(plainOf(lowering, value));

  /** A search that starts from `null` or `undefined` has a tag for that, which is quicker to test than a record. */
  const openBlank = (target: Variable, blank: Constant, get: (from: State) => Stored | undefined): Value => {
    const [tag, nextTag] = ['Kind', 'NextKind'].map((end) => lowering.variable(target.name + end, { range: [0, 1] }));
    const ready = lowering.variable(`${target.name}Next`, { holds: 'traced' });
    const set = (variable: Variable, value: Term): Statement => ({ kind: 'set', target: variable, value });
    lowering.at(entry, () => lowering.emit(set(target, termFor(target, constant(0)))));
    entry.room.push(set(tag, text('1')));
    unclosed.push(() => {
      const { edge, assignments } = back!;
      const next = force(get(edge.state)!);
      // This gives up on what no loop can carry.
      describe(lowering, next);
      lowering.at(edge, () =>
        split(lowering, next, (option) => {
          lowering.emit(set(nextTag, text(isSame(option, blank) ? '1' : '0')));
          if (!isSame(option, blank)) lowering.emit(set(ready, termFor(target, option)));
        }),
      );
      assignments.push(set(tag, use(nextTag)), set(target, use(ready)));
    });
    return { kind: 'choice', tag, options: [computed(leafOf(lowering, held(target))), blank] };
  };

  const open = ({ key, name, get }: (typeof places)[number]): Value => {
    const first = force(get(entry.state)!);
    const own = describe(lowering, first);
    const traits = widened(facts.carried.get(key) ?? own, own);
    const target = lowering.variable(name, traits);
    lowering.named.add(target);
    targets.add(target);
    if (traits.holds === 'traced' && first.kind === 'constant' && (first.value ?? null) === null)
      return openBlank(target, first, get);
    lowering.at(entry, () => lowering.emit({ kind: 'set', target, value: termFor(target, first) }));
    unclosed.push(() => {
      const { edge, assignments } = back!;
      const next = force(get(edge.state)!);
      const needed = widened(traits, describe(lowering, next));
      if (JSON.stringify(needed) !== JSON.stringify(traits)) {
        facts.carried.set(key, needed);
        lowering.isStale = true;
      } else if (
        next.kind === 'computed' &&
        target.range &&
        partsOf([next.formula]).every(({ input }) => !input || input.variable === target)
      ) {
        assignments.push({ kind: 'set', target, value: { kind: 'native', formula: next.formula } });
      } else {
        // Every new value is ready before any variable changes.
        const value = lowering.at(edge, () => {
          const term = termFor(target, next);
          // Inlined, it would be computed among the assignments.
          if (term.kind === 'variable') term.variable.inlinable = false;
          const isSteady = term.kind === 'text' || (term.kind === 'variable' && !targets.has(term.variable));
          return isSteady ? term : termOf(lowering.define(`${name}Next`, term, traits));
        });
        assignments.push({ kind: 'set', target, value });
      }
    });
    const source = first.kind === 'held' ? { source: first.source } : {};
    return traits.holds === 'traced' ? computed(leafOf(lowering, held(target))) : { ...held(target), ...source };
  };

  for (const place of places.filter(({ key }) => facts.carried.has(key))) {
    let value: Value | undefined;
    const stored: Deferred = { kind: 'deferred', force: () => value ?? ((value = open(place)), close(), value) };
    place.set(stored);
  }
  const atHead = places.map(({ get }) => get(head)!);
  const objects = new Map(head.objects);

  return () => {
    const edge = edgeHere(lowering);
    const assignments: Statement[] = [];
    lowering.emit({ kind: 'slot', body: assignments });
    for (const [object, fields] of objects)
      if (fields && edge.state.objects.get(object)?.size !== fields.size) lowering.escape(object);
    places.forEach(({ key, get }, i) => {
      const value = get(edge.state);
      if (!value) lowering.unsupported('an object whose fields a loop changes');
      if (facts.carried.has(key) || isSame(value, atHead[i])) return;
      facts.carried.set(key, undefined);
      lowering.isStale = true;
    });
    back = { edge, assignments };
    close();
  };
}
