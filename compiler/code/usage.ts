/** Where the locals of a function body are written and read. */
import type { Line } from './body.js';
import type { Local } from './js.js';
import { localsOf } from './prune.js';

export interface Usage {
  reads: number;
  /** The lines, from the outermost inwards, that lead to the local's first occurrence, as far as all share a list. */
  path: Line[];
  /** The lists that those lines stand in. */
  lists: (readonly Line[])[];
  /** Whether some occurrence lies in a block deeper than that list. */
  nested: boolean;
  /** The places of its writes and of its last read, as the lines are counted from the top. */
  written: number[];
  lastRead: number;
}

export function survey(lines: readonly Line[]): Map<Local, Usage> {
  const usages = new Map<Local, Usage>();
  let count = 0;
  const path: Line[] = [];
  const lists: (readonly Line[])[] = [];
  const meet = (local: Local): Usage => {
    const usage = usages.get(local) ?? {
      reads: 0,
      path: [...path],
      lists: [...lists],
      nested: false,
      written: [],
      lastRead: 0,
    };
    usages.set(local, usage);
    while (usage.lists.at(-1) !== lists[usage.lists.length - 1]) {
      usage.lists.pop();
      usage.path.pop();
    }
    usage.nested ||= lists.length > usage.lists.length;
    return usage;
  };
  const visit = (block: readonly Line[]): void => {
    lists.push(block);
    for (const line of block) {
      if (line.kind === 'comment') continue;
      path.push(line);
      count++;
      for (const local of localsOf(line.kind === 'block' ? line.head : line.value)) {
        const usage = meet(local);
        usage.lastRead = count;
        usage.reads++;
      }
      if (line.kind === 'assign') meet(line.local).written.push(count);
      if (line.kind === 'block') [line.body, line.otherwise].forEach(visit);
      path.pop();
    }
    lists.pop();
  };
  visit(lines);
  return usages;
}

/**
 * The locals that only carry an argument to an outlined decision, and are computed just before it and in the order of
 * its arguments. Spelled out there, they run in the same order and take less bytecode.
 */
export function passedOn(block: readonly Line[], usages: ReadonlyMap<Local, Usage>): Set<Local> {
  const passed = new Set<Local>();
  const lines = block.filter(({ kind }) => kind !== 'comment');
  lines.forEach((line, at) => {
    if (line.kind !== 'assign' || line.local.inlinable || !/\$decide\d*\($/.test(String(line.value.parts[0]))) return;
    let before = at - 1;
    for (const { local } of line.value.operands.toReversed()) {
      const source = lines[before--];
      const { reads, written } = (local && usages.get(local)) ?? {};
      if (source?.kind !== 'assign' || source.local !== local || reads !== 1 || written!.length > 1) break;
      passed.add(local);
    }
  });
  return passed;
}
