/** Emits the statements of a routine. */
import { access, binaryOf, callOf, chain, choose, js, list, raw, reference, type Js } from '../code/js.js';
import { nodesOf } from '../ir/expr.js';
import type { Variable } from '../ir/inputs.js';
import { GENERAL, termsOf, type Label, type Statement } from '../ir/program.js';
import type { DecisionReport } from '../types.js';
import { emitConstruction } from './construction.js';
import { emitDecision } from './decision.js';
import type { Emission } from './emission.js';
import { emitRounding, emitWhole } from './rounding.js';
import { printTemplate, printTerm } from './terms.js';
import { emitCarry } from './trace.js';

/** This many longer tests leave a short routine inlinable. */
const FEW = 3;

type Of<Kind> = Extract<Statement, { kind: Kind }>;

export class Statements {
  readonly decisions: DecisionReport[] = [];
  /** The tests for the latest run of reads. */
  readonly #unchanged: Js[] = [];
  readonly #labels = new Map<Label, string>([[GENERAL, '$general']]);

  /** `leaves` are the variables that a filter reads. */
  constructor(
    private readonly emission: Emission,
    private readonly leaves: ReadonlySet<Variable>,
  ) {
    emission.term = (term) => printTerm(emission, term);
  }

  emit(statements: readonly Statement[]): void {
    for (const statement of statements) {
      const isRead = /^(set|read)$/.test(statement.kind) && !termsOf(statement).some(({ kind }) => kind === 'finite');
      if (!isRead) this.#flush();
      this.#statement(statement);
    }
    this.#flush();
  }

  #flush(): void {
    const { body, steady } = this.emission.values;
    if (this.#unchanged.length > 0) body.assign(steady, chain('&&', [steady, ...this.#unchanged.splice(0)]));
  }

  #statement(statement: Statement): void {
    const { emission } = this;
    const { values, term } = emission;
    const { body } = values;
    const inScope = (statements: Statement[], before?: () => void) => (): void =>
      emission.inScope(() => (before?.(), this.emit(statements)));
    const bound = ({ name }: Variable): Js => reference({ hint: name, type: 'any', isBound: true });
    const bind = (targets: readonly Variable[], locals: readonly Js[]) => (): void =>
      targets.forEach((target, i) => body.assign(values.holder(target).value, locals[i]));
    switch (statement.kind) {
      case 'set':
        return this.#set(statement);
      case 'read':
        return this.#read(statement);
      case 'unpack': {
        const locals = statement.targets.map(bound);
        body.statement(js`const ${list('[', locals, ']')} = ${body.loose(term(statement.value))}`);
        return bind(statement.targets, locals)();
      }
      case 'decide':
        return void this.decisions.push(emitDecision(statement, emission));
      case 'round':
        return emitRounding(statement, emission);
      case 'whole':
        return emitWhole(statement, emission);
      case 'carry':
        return emitCarry(statement, emission);
      case 'merge':
        return values.assignArm(statement.merge, statement.arm);
      case 'construct':
        return emitConstruction(statement, emission);
      case 'if':
        this.#computeShared(statement);
        return body.when(term(statement.test), inScope(statement.yes), inScope(statement.no));
      case 'block':
        this.#labels.set(statement.label, `$${statement.label.name}${this.#labels.size}`);
        return body.block(js`${this.#labels.get(statement.label)!}:`, inScope(statement.body));
      case 'break':
        return body.statement(js`break ${this.#labels.get(statement.label)!}`);
      case 'loop': {
        if (!statement.each) return body.block(raw('for (;;)'), inScope(statement.body));
        const item = bound(statement.each.item);
        return body.block(
          js`for (const ${item} of ${term(statement.each.list)})`,
          inScope(statement.body, bind([statement.each.item], [item])),
        );
      }
      case 'function': {
        const [name, ...locals] = [statement.target, ...statement.parameters].map(bound);
        const parameters = list(
          '(',
          locals.map((local) => (body.dialect.typed ? js`${local}: any` : local)),
          ')',
        );
        body.block(
          js`function ${name}${parameters}${body.dialect.typed ? ': any' : ''}`,
          inScope(statement.body, bind(statement.parameters, locals)),
        );
        return bind([statement.target], [name])();
      }
      case 'slot':
        return this.emit(statement.body);
      case 'effect':
        return body.statement(printTemplate(emission, statement.parts), statement.anchor);
    }
  }

  /** What both ways into a join need is computed once, before they part. */
  #computeShared({ yes, no }: Of<'if'>): void {
    const { values } = this.emission;
    for (const first of yes.filter((each) => each.kind === 'merge')) {
      const second = no.filter((each) => each.kind === 'merge').find(({ merge }) => merge === first.merge);
      if (!second) continue;
      const [a, b] = [first, second].map(({ merge, arm }) => merge.arms[arm].expr);
      const others = new Set(nodesOf([b]));
      for (const node of nodesOf([a], (each) => !others.has(each)).filter((each) => others.has(each)))
        values.body.compute(values.estimate(node).value, values.estimate(node).sup);
    }
  }

  #set({ target, value: term, keep }: Of<'set'>): void {
    const { values } = this.emission;
    const { body } = values;
    const { value, place, error, record } = values.holder(target);
    const source =
      term.kind === 'variable' && target.holds ? values.holder(term.variable) : { value: this.emission.term(term) };
    body.assign(value, source.value, undefined, keep);
    if (place) body.assign(place, source.place ?? raw('undefined'));
    if (error) body.assign(error, source.error!);
    if (record) body.assign(record, source.record!);
    if (record) values.assignTotal(target, source.total!);
    this.#compare(target);
  }

  #read({ target, object, key, plain, like }: Of<'read'>): void {
    const { values, term } = this.emission;
    const { body } = values;
    if (like) {
      const first = values.holder(like);
      const { value, place } = values.holder(target);
      // A tape also takes the values of a way that was not taken, and those must have no place.
      body.assign(place!, first.place!);
      body.assign(
        value,
        choose(binaryOf(first.place!, '===', raw('undefined')), term(plain), first.value),
        undefined,
        true,
      );
      return this.#compare(target, like === target.repeats);
    }
    const { value, place } = values.holder(target);
    const name = key.kind === 'text' && /^"([A-Za-z_$][\w$]*)"$/.exec(key.text)?.[1];
    // With no `?.` on the object, the engine can tell the place from the object's class alone.
    const present = body.math.share(binaryOf(term(object), '??', body.math.literal(0)));
    body.assign(place!, name ? access(present, `.$lazy?.${name}`) : access(present, '.$lazy?.[', term(key), ']'));
    body.assign(
      value,
      choose(binaryOf(place!, '===', raw('undefined')), term(plain), access(present, '.$node')),
      undefined,
      true,
    );
    this.#compare(target);
  }

  /** A filter takes a field that is read again for the first one, as long as they are the same. */
  #compare(target: Variable, hasSamePlace = false): void {
    const { values } = this.emission;
    if (!target.repeats || !this.leaves.has(target)) return;
    const [again, first] = [target, target.repeats].map((variable) => values.holder(variable));
    // The engine drops Object.is where it knows that the field is the same, but the operator is short enough to inline.
    // It takes −0 for 0, which only matters to a divisor under BEGIN_EXACT.
    const { isShort, repeats, divides } = this.emission.outline;
    const isBrief = isShort && repeats > FEW && !(divides && this.emission.helpers.region.kind === 'exact');
    const tests = [
      isBrief
        ? binaryOf(again.value, '===', first.value)
        : callOf(values.body.dialect.global('Object.is'), again.value, first.value),
      ...(again.place && !hasSamePlace ? [binaryOf(again.place, '===', first.place!)] : []),
    ];
    this.#unchanged.push(...tests);
  }
}
