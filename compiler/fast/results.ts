/** What ordinary code gets for a value that leaves the region: rounded numbers, or in a computation lazy ones. */
import { call, choose, separated, tape, template, type Field } from '../ir/program.js';
import { partsOf, type Formula } from '../ir/formula.js';
import { exactDouble } from '../ir/expr.js';
import { decide } from './decisions.js';
import { split } from './flow.js';
import { AGAIN, type Lowering } from './lowering.js';
import { formulaOf, roundedTerm } from './numbers.js';
import { elementsOf, fieldsOf, propertyName } from './objects.js';
import { isPlain, isUnboxed, mayBeBoxed, memberOf, plainOf, termOf, typeOf, type Plain } from './terms.js';
import { constant, force, held, type Computed, type Held, type Single, type Value, type Virtual } from './values.js';

/** Hands out the values of one way out of the region. An object that is met twice is made once. */
export class Exit {
  readonly #made = new Map<Virtual, string>();
  readonly #id: number;

  constructor(private readonly lowering: Lowering) {
    this.#id = lowering.variable('exit').id;
  }

  /** For a `return`. */
  result(value: Single): Plain {
    const { lowering } = this;
    const { kind } = lowering.region;
    if (value.kind === 'computed' && !value.isBig) {
      if (kind === 'predicate' && !value.formula.integral && roundsAsWritten(value))
        return held(decide(lowering, 'approximation', value.formula));
      return lowering.define('result', roundedTerm(lowering, value, 'result'), { inlinable: true });
    }
    if (value.kind !== 'held' || (typeOf(value) !== 'unknown' && typeOf(value) !== 'object')) return this.stored(value);
    this.#checkShown(value);
    if (lowering.facts.hasSession)
      return lowering.define('result', call(kind === 'computation' ? '$lazy' : '$result', termOf(value)), {
        inlinable: true,
      });
    // The runtime copies an input by the rules of the session.
    if (kind === 'computation' && lowering.decimal && !seemsNumber(lowering, value)) lowering.needSession();
    const plain = kind === 'computation' ? call('$snapshot', termOf(value)) : termOf(value);
    return kind !== 'computation' && !mayBeBoxed(value)
      ? value
      : lowering.define('result', choose(isUnboxed(value), plain, tape('result', formulaOf(lowering, value))), {
          inlinable: true,
        });
  }

  /** For a variable outside the region, or a field of a result. */
  stored(whole: Value): Plain {
    const { lowering } = this;
    return split(lowering, whole, (value) => {
      if (value.kind === 'virtual') return this.#object(value);
      if (value.kind === 'held') this.#checkShown(value);
      if (value.kind === 'constant' || (value.kind === 'held' && !mayBeBoxed(value))) return value;
      const number = value.kind === 'computed' && !value.isBig ? value : lowering.visit.hold(value);
      return lowering.define('field', roundedTerm(lowering, number, 'rounded'), { inlinable: true });
    }) as Plain;
  }

  /** A scratch object that is handed out must hold correctly rounded numbers. */
  #checkShown({ home }: Held): void {
    if (!home?.isScratch) return;
    this.lowering.facts.leaked.add(home.node);
    throw AGAIN;
  }

  #object(object: Virtual): Held {
    const { lowering } = this;
    const known = this.#made.get(object);
    if (known) return lowering.state.known.get(known) ?? lowering.escape(object);
    const key = `made ${lowering.variable('made').id}`;
    this.#made.set(object, key);
    const all = [...fieldsOf(lowering, object)]
      .filter(([name]) => !object.isArray || name !== 'length')
      .map(([name, value]) => [name, force(value)] as const);
    if (object.isArray && all.length !== elementsOf(lowering, object).length) lowering.escape(object);
    const made =
      lowering.region.kind === 'computation'
        ? this.#lazy(object, all)
        : this.#eager(
            object,
            all.map(([name, value]) => [name, this.stored(value)]),
          );
    lowering.state.known.set(key, made);
    return made;
  }

  #eager({ isArray, type }: Virtual, fields: readonly (readonly [string, Plain])[]): Held {
    const { lowering } = this;
    const parts = fields.map(([name, value]) =>
      isArray ? termOf(value) : template(propertyName(constant(name)), ': ', termOf(value)),
    );
    if (!type)
      return lowering.define('made', template(isArray ? '[' : '{ ', ...separated(parts), isArray ? ']' : ' }'), {
        type: 'object',
      });
    const made = lowering.define('made', call('Object.create', memberOf(termOf(type.real), constant('prototype'))), {
      type: 'object',
    });
    for (const [name, value] of fields)
      lowering.emit({ kind: 'effect', parts: [memberOf(termOf(made), constant(name)), ' = ', termOf(value)] });
    return made;
  }

  /** A number stays as it is, to become a lazy field. Any other value is made ready for ordinary code. */
  #part(whole: Value): Plain | Computed {
    const { lowering } = this;
    if (whole.kind === 'computed' && !whole.isBig) return whole;
    const part = split(lowering, whole, (value) => {
      if (value.kind === 'virtual') return this.#object(value);
      const plain = value.kind === 'constant' ? value : plainOf(lowering, value);
      if (
        plain.kind === 'constant' ||
        !/object|unknown/.test(typeOf(plain)) ||
        (value.kind === 'computed' && !value.isBig)
      )
        return plain;
      const ready = call(lowering.facts.hasSession ? '$lazy' : '$snapshot', termOf(plain));
      const isNumber = whole.kind === 'held' && !lowering.facts.hasSession && seemsNumber(lowering, whole);
      if (!isNumber && lowering.decimal) lowering.needSession();
      // The slow way takes a snapshot of what turns out to be no number.
      if (isNumber) return plain;
      const { known } = lowering.state;
      const key = `part ${this.#id} ${plain.variable.id}`;
      if (!known.has(key))
        known.set(
          key,
          lowering.define('part', choose(isUnboxed(plain), ready, termOf(plain)), { boxed: mayBeBoxed(plain) }),
        );
      return { ...known.get(key)!, label: plain.label, source: plain.source };
    });
    return part as Plain | Computed;
  }

  #lazy(object: Virtual, given: readonly (readonly [string, Value])[]): Held {
    const { lowering } = this;
    const parts = given.map(([key, value]) => ({ key, value: this.#part(value) }));
    const construct = (some: typeof parts): Held => {
      const fields = some.map(({ key, value }): Field => {
        const isNumber =
          value.kind === 'computed' ||
          (value.kind === 'constant' ? Number.isFinite(value.value) : seemsNumber(lowering, value));
        const formula = formulaOf(lowering, value);
        return isNumber ? { key, formula } : { key, formula, value: termOf(value as Plain) };
      });
      const target = lowering.variable('made', { type: 'object' });
      lowering.emit({ kind: 'construct', target, fields });
      return held(target);
    };
    if (!object.isArray && !object.type) return construct(parts);
    const isLazy = ({ value }: (typeof parts)[number]): boolean =>
      !isPlain(lowering, value)
        ? value.kind === 'computed'
        : value.kind === 'held'
          ? mayBeBoxed(value) || lowering.decimal || (typeOf(value) === 'unknown' && seemsNumber(lowering, value))
          : lowering.decimal && Number.isFinite(value.value) && !Number.isInteger(value.value);
    const made = this.#eager(
      object,
      parts.map((part) => [part.key, isLazy(part) ? constant(0) : (part.value as Plain)]),
    );
    const lazy = parts.filter(isLazy);
    return lowering.define(
      'made',
      call('Object.freeze', lazy.length > 0 ? call('$adopt', termOf(made), termOf(construct(lazy))) : termOf(made)),
      { type: 'object' },
    );
  }
}

/** Only a guess, which chooses the quick way: the construction tests it. */
function seemsNumber({ source }: Lowering, { variable, label, source: expression }: Held): boolean {
  if (variable.type !== 'unknown') return variable.type === 'number';
  if (variable.promised === 'number' || variable.integral) return true;
  return !(expression && source.hints.of(expression)) && (variable.boxed === true || /[.[]/.test(label ?? ''));
}

/** A filter multiplies by the reciprocal of a constant, which may round where the source's division does not. */
function roundsAsWritten({ formula }: Computed): boolean {
  const isInexact = (divisor: Formula): boolean =>
    !!divisor.expr?.constant?.sign() && exactDouble(divisor.expr.constant.pow(-1)) === undefined;
  return !partsOf([formula]).some(({ op, args, expr }) => op === '/' && !expr?.constant && isInexact(args[1]));
}
