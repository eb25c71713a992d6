/** Drops the assignments that nothing reads, and the branches that are then empty. */
import type { Line } from './body.js';
import type { Js, Local } from './js.js';

/** The locals that a value reads, once for each place. */
export function localsOf(value: Js): Local[] {
  const locals: Local[] = [];
  for (const pending = [value]; pending.length > 0;) {
    const next = pending.pop()!;
    if (next.local) locals.push(next.local);
    for (const operand of next.operands) pending.push(operand);
  }
  return locals;
}

export function prune(lines: readonly Line[]): Line[] {
  const parents = new Map<Line, Line | undefined>();
  const writers = new Map<Local, Line[]>();
  const live = new Set<Line>();
  const survey = (block: readonly Line[], parent?: Line): void => {
    for (const line of block) {
      parents.set(line, parent);
      if (line.kind === 'assign') {
        if (line.keep) live.add(line);
        if (!writers.get(line.local)?.push(line)) writers.set(line.local, [line]);
      } else if (line.kind === 'block') {
        if (!line.optional) live.add(line);
        survey([...line.body, ...line.otherwise], line);
      } else if (line.kind === 'statement') live.add(line);
    }
  };
  survey(lines);

  for (const line of live) {
    const parent = parents.get(line);
    if (parent) live.add(parent);
    if (line.kind === 'comment') continue;
    for (const local of localsOf(line.kind === 'block' ? line.head : line.value)) {
      for (const writer of writers.get(local) ?? []) live.add(writer);
      writers.delete(local);
    }
  }

  const keep = (block: readonly Line[]): Line[] =>
    block
      .filter((line) => line.kind === 'comment' || live.has(line))
      .filter((line, i, kept) => line.kind !== 'comment' || (kept[i + 1] && kept[i + 1].kind !== 'comment'))
      .map((line) =>
        line.kind === 'block' ? { ...line, body: keep(line.body), otherwise: keep(line.otherwise) } : line,
      );
  return keep(lines);
}
