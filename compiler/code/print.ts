/** Prints a function body: declares each local in the narrowest scope that holds its uses, and inlines temporaries. */
import type { Body, Line, Printed } from './body.js';
import { LOOSEST, PRIMARY, UNARY, type Js, type Local } from './js.js';
import type { Names } from './names.js';
import { localsOf, prune } from './prune.js';
import { passedOn, survey } from './usage.js';

export type { Printed };

const LONGEST_INLINED = 72;
const WIDEST = 110;
const STORE = /^(records|slots)\d*\[[\w +]+\] = [\w$]+;/;

export function print(body: Body, names: Names): Printed[] {
  const lines = prune(body.lines);
  const usages = survey(lines);
  const declaredAt = new Map<Line, Local[]>();
  for (const [local, { path }] of usages)
    if (!declaredAt.get(path.at(-1)!)?.push(local)) declaredAt.set(path.at(-1)!, [local]);

  const spelled = new Map<Local, [string, number]>();
  const spell = (value: Js): [string, number] => {
    if (value.local) return spelled.get(value.local)!;
    let text = '';
    for (const part of value.parts) {
      if (typeof part === 'string') text += part;
      else {
        const operand = spell(part[0]);
        text += operand[1] < part[1] ? `(${operand[0]})` : operand[0];
      }
    }
    return [text, value.precedence];
  };
  const declare = (local: Local, mutable: boolean): string => {
    const name = names.fresh(local.hint);
    spelled.set(local, [name, PRIMARY]);
    return mutable ? `let ${name}${body.dialect.typed ? `: ${local.type}` : ''}` : `const ${name}`;
  };

  /** For each local that is spelled out where it is used, the locals that it reads and that change. */
  const changing = new Map<Local, Local[]>();
  const canMove = (local: Local, value: Js): boolean => {
    const { written, lastRead, nested } = usages.get(local)!;
    const operands = localsOf(value).flatMap(
      (each) => changing.get(each) ?? (usages.get(each)!.written.length > 1 ? [each] : []),
    );
    const isSafe = operands.every(
      (each) => !nested && !usages.get(each)!.written.some((at) => at > written[0] && at < lastRead),
    );
    if (isSafe) changing.set(local, operands);
    return isSafe;
  };

  const output: Printed[] = [];
  const printLines = (block: readonly Line[], depth: number): void => {
    const passed = passedOn(block, usages);
    for (const line of block) {
      const add = (text: string): unknown =>
        output.push({ depth, text, anchor: 'anchor' in line ? line.anchor : undefined });
      const declared = declaredAt.get(line) ?? [];
      for (const local of declared) {
        if (local.isBound) declare(local, false);
        else if (line.kind !== 'assign' || local !== line.local)
          add(`${declare(local, true)} = ${local.initial ?? 0};`);
      }
      if (line.kind === 'comment') add(`// ${line.text}`);
      else if (line.kind === 'statement' && line.verbatim)
        output.push(...line.verbatim.map((each) => ({ ...each, depth: depth + each.depth })));
      else if (line.kind === 'statement') add(`${spell(line.value)[0]};`);
      else if (line.kind === 'assign') {
        const [text, precedence] = spell(line.value);
        const { reads, written, nested } = usages.get(line.local)!;
        const writes = written.length;
        const source = line.value.local;
        const isAlias =
          source !== undefined && (source.isBound || usages.get(source)!.written.length === 1) && /^[\w$]+$/.test(text);
        const isBrief = line.local.inlinable && reads === 1 && !nested && text.length <= LONGEST_INLINED;
        if (reads === 0 && writes === 1) add(`void ${precedence < UNARY ? `(${text})` : text};`);
        else if (!declared.includes(line.local)) add(`${spelled.get(line.local)![0]} = ${text};`);
        else if (passed.has(line.local) || (writes === 1 && (isAlias || isBrief) && canMove(line.local, line.value))) {
          spelled.set(line.local, [text, Math.max(precedence, LOOSEST)]);
        } else add(`${declare(line.local, writes > 1)} = ${text};`);
      } else {
        const head = spell(line.head)[0];
        const [only] = line.body;
        if (
          line.optional &&
          line.body.length === 1 &&
          line.otherwise.length === 0 &&
          only.kind === 'statement' &&
          (only.verbatim?.length ?? 1) === 1 &&
          !declaredAt.has(only)
        ) {
          output.push({
            depth,
            text: `${head} ${only.verbatim?.[0].text ?? `${spell(only.value)[0]};`}`,
            anchor: only.anchor,
          });
          continue;
        }
        const isLone = line.optional && line.body.length === 1 && line.otherwise.length === 0;
        if (isLone && only.kind === 'assign' && !declaredAt.has(only) && usages.get(only.local)!.reads > 0) {
          add(`${head} ${spelled.get(only.local)![0]} = ${spell(only.value)[0]};`);
          continue;
        }
        add(`${head} {`);
        printLines(line.body, depth + 1);
        if (line.otherwise.length > 0) add('} else {');
        printLines(line.otherwise, depth + 1);
        add('}');
      }
    }
  };
  printLines(lines, 0);
  return joinDeclarations(output).flatMap(wrap);
}

/** Reads, variables that only start a join, and stores into our own arrays share their lines. */
function joinDeclarations(lines: readonly Printed[]): Printed[] {
  const keywordOf = ({ text }: Printed): string | undefined =>
    /^(let|const) [\w$]+(?:: \w+)? = (?:-?\d|undefined|(?:[\w$]+|\([\w$]+ as any\))(?:\.[\w$]+|\[\w+\]!?))(?:, .*)?;$/.exec(
      text,
    )?.[1];
  const joined: Printed[] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    const fits =
      last?.depth === line.depth && last.text.length + line.text.length <= WIDEST && line.anchor === undefined;
    const keyword = fits && keywordOf(line);
    if (fits && STORE.test(line.text) && STORE.test(last.text))
      joined.push({ ...joined.pop()!, text: `${last.text} ${line.text}` });
    else if (!keyword || keywordOf(last!) !== keyword) joined.push(line);
    else joined[joined.length - 1] = { ...last, text: `${last.text.slice(0, -1)},${line.text.slice(keyword.length)}` };
  }
  return joined;
}

/** Breaks a long test after its operators, unless a string in it could hold one. */
function wrap(line: Printed): Printed[] {
  if (
    line.text.length <= WIDEST ||
    !/^(if \(|steady\d* = )/.test(line.text) ||
    /"[^"]*(\|\||&&)/.test(line.text.replace(/"[\w.]*"/g, ''))
  )
    return [line];
  const rows = [''];
  for (const piece of line.text.split(/(?<= (?:\|\||&&)) /)) {
    if (rows.at(-1) && rows.at(-1)!.length + piece.length > WIDEST) rows.push(piece);
    else rows.push(`${rows.pop()} ${piece}`.trimStart());
  }
  return rows.map((text, i) => (i === 0 ? { ...line, text } : { depth: line.depth + 2, text }));
}
