/** Branches, jumps and the joins after them. */
import { binary, FALSE, text, TRUE, use, type Statement } from '../ir/program.js';
import { DEAD_END, type Lowering } from './lowering.js';
import { merge } from './merge.js';
import {
  copyOf,
  deferred,
  force,
  isSame,
  UNDEFINED,
  type Arm,
  type Edge,
  type Fields,
  type Join,
  type Single,
  type State,
  type Stored,
  type Test,
  type Value,
  type Write,
} from './values.js';

export function edgeHere(lowering: Lowering): Edge {
  const room: Statement[] = [];
  lowering.emit({ kind: 'slot', body: room });
  return { state: copyOf(lowering.state), room };
}

/** Follows code into a list of its own. Gives the way on from its end, if control gets there. */
export function follow(
  lowering: Lowering,
  out: Statement[],
  state: State,
  run: () => Value | void,
): Arm<Value> | undefined {
  try {
    return lowering.with({ out, state }, () => {
      const value = run() ?? UNDEFINED;
      return { value, edge: edgeHere(lowering) };
    });
  } catch (error) {
    if (error !== DEAD_END) throw error;
    return undefined;
  }
}

function joinStored(lowering: Lowering, arms: readonly Arm<Stored>[], name: string): Stored {
  if (arms.every(({ value }) => isSame(value, arms[0].value))) return arms[0].value;
  return deferred(() =>
    merge(
      lowering,
      arms.map(({ edge, value }) => ({ edge, value: force(value) })),
      name,
    ),
  );
}

function joinFields(lowering: Lowering, arms: readonly Arm<Fields | undefined>[]): Fields | undefined {
  const [{ value: first }] = arms;
  if (arms.every(({ value }) => value === first)) return first;
  const keysOf = (fields: Fields | undefined): string => JSON.stringify(fields && [...fields.keys()]);
  if (!first || arms.some(({ value }) => keysOf(value) !== keysOf(first))) return undefined;
  return new Map(
    [...first.keys()].map((key) => [
      key,
      joinStored(
        lowering,
        arms.map(({ edge, value }) => ({ edge, value: value!.get(key)! })),
        key,
      ),
    ]),
  );
}

/** A place that only some ways have written gets a flag. */
function joinWrites(lowering: Lowering, edges: readonly Edge[]): Write[] {
  const isAt = (a: Write, b: Write): boolean =>
    isSame(a.object, b.object) && isSame(a.key, b.key) && !!a.value && !!b.value;
  const joined = new Map<Write, Write | undefined>();
  for (const write of new Set(edges.flatMap(({ state }) => state.writes))) {
    if (joined.has(write)) continue;
    const peers = edges.map(({ state }) => state.writes.find((other) => other === write || isAt(other, write)));
    if (!write.value || peers.every((peer) => peer === write)) {
      joined.set(write, write);
      continue;
    }
    const stored = lowering.variable('stored');
    const isSure = peers.every((peer) => peer && !peer.flag);
    const flag = isSure ? undefined : lowering.variable('isStored', { range: [0, 1] });
    const arms = edges.flatMap((edge, i) => {
      const peer = peers[i];
      if (flag)
        edge.room.push({ kind: 'set', target: flag, value: peer?.flag ? use(peer.flag) : text(peer ? '1' : '0') });
      if (!peer) return [];
      edge.room.push({ kind: 'set', target: stored, value: use(peer.stored) });
      joined.set(peer, undefined);
      return [{ edge, value: peer.value! }];
    });
    joined.set(write, { ...write, stored, flag, value: joinStored(lowering, arms, 'field') });
  }
  return [...joined.values()].filter((write) => write !== undefined);
}

function joinStates(lowering: Lowering, edges: readonly Edge[]): State {
  const [{ state: first }] = edges;
  const state = copyOf(first);
  for (const slot of first.variables.keys()) {
    const arms = edges.map((edge) => ({ edge, value: edge.state.variables.get(slot)! }));
    if (arms.every(({ value }) => value)) state.variables.set(slot, joinStored(lowering, arms, slot.name));
    else state.variables.delete(slot);
  }
  // An object that some ways lack can only be reached through a choice, on the others.
  for (const object of new Set(edges.flatMap((edge) => [...edge.state.objects.keys()]))) {
    const having = edges.filter((edge) => edge.state.objects.has(object));
    state.objects.set(
      object,
      joinFields(
        lowering,
        having.map((edge) => ({ edge, value: edge.state.objects.get(object) })),
      ),
    );
  }
  for (const [key, value] of first.known)
    if (edges.some((edge) => edge.state.known.get(key) !== value)) state.known.delete(key);
  return { ...state, writes: joinWrites(lowering, edges), replayable: edges.every((edge) => edge.state.replayable) };
}

function arrive(lowering: Lowering, arms: readonly Arm<Value>[], name: string): Value {
  if (arms.length === 0) throw DEAD_END;
  const edges = arms.map(({ edge }) => edge);
  lowering.state = edges.length === 1 ? copyOf(edges[0].state) : joinStates(lowering, edges);
  return merge(lowering, arms, name);
}

export function branch(
  lowering: Lowering,
  test: Test,
  yes: () => Value | void,
  no: () => Value | void = () => {},
  name = 'result',
): Value {
  if (typeof test === 'boolean' || test === TRUE || test === FALSE)
    return (test === true || test === TRUE ? yes() : no()) ?? UNDEFINED;
  const statement = { kind: 'if' as const, test, yes: [], no: [] };
  lowering.emit(statement);
  const { state } = lowering;
  const arms = [follow(lowering, statement.yes, copyOf(state), yes), follow(lowering, statement.no, copyOf(state), no)];
  return arrive(
    lowering,
    arms.filter((arm) => arm !== undefined),
    name,
  );
}

/** Code that `jump` can leave, with a value. */
export function block(lowering: Lowering, name: string, run: (join: Join) => Value | void): Value {
  const join: Join = { label: { name }, arms: [] };
  const body: Statement[] = [];
  lowering.emit({ kind: 'block', label: join.label, body });
  const end = follow(lowering, body, lowering.state, () => run(join));
  return arrive(lowering, end ? [...join.arms, end] : join.arms, name);
}

export function jump(lowering: Lowering, join: Join, value: Value = UNDEFINED): never {
  join.arms.push({ value, edge: edgeHere(lowering) });
  lowering.emit({ kind: 'break', label: join.label });
  throw DEAD_END;
}

/** Does something for each value that a choice may be. */
export function split(lowering: Lowering, value: Value, run: (option: Single) => Value | void): Value {
  if (value.kind !== 'choice') return run(value) ?? UNDEFINED;
  const from = (i: number): Value | void => {
    const [option, isLast] = [value.options[i], i === value.options.length - 1];
    return isLast
      ? run(option)
      : branch(
          lowering,
          binary(use(value.tag), '===', text(String(i))),
          () => run(option),
          () => from(i + 1),
        );
  };
  return from(0) ?? UNDEFINED;
}
