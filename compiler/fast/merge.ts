/** One value for what a variable, a field or a result is on the ways into a join. */
import { partsOf, type Arithmetic } from '../ir/formula.js';
import type { Variable } from '../ir/inputs.js';
import { binary, choose, text, use, type Merge, type Term } from '../ir/program.js';
import type { Lowering, Traits } from './lowering.js';
import { formulaOf, holdNumber, leafOf, operation, selection, tracedJoin } from './numbers.js';
import { isPlain, mayBeBoxed, rangeIn, termOf, typeOf, type Plain } from './terms.js';
import { computed, constant, held, isSame, type Arm, type Computed, type Single, type Value } from './values.js';

const MOST_OPTIONS = 4;
/** Past this many choices in one formula it goes into the trace, so that the output grows in step with the source. */
const MOST_SELECTIONS = 6;

/** What all of these values have in common. */
export function traitsOf(values: readonly Plain[]): Traits {
  const ranges = values.map(rangeIn);
  const isRanged = ranges.every((range) => range !== undefined);
  return {
    type: values.every((value) => typeOf(value) === typeOf(values[0])) ? typeOf(values[0]) : 'unknown',
    boxed: values.some(mayBeBoxed),
    range: isRanged
      ? [Math.min(...ranges.map(([low]) => low)), Math.max(...ranges.map(([, high]) => high))]
      : undefined,
    integral: values.every((value, i) => ranges[i] || (value.kind === 'held' && value.variable.integral)),
    holds: values.some((value) => value.kind === 'held' && value.variable.holds === 'lazy') ? 'lazy' : undefined,
  };
}

function assigned(lowering: Lowering, name: string, traits: Traits, arms: readonly Arm<Term>[]): Variable {
  const target = lowering.variable(name, traits);
  for (const { edge, value } of arms) edge.room.push({ kind: 'set', target, value });
  return target;
}

function mergePlain(lowering: Lowering, arms: readonly Arm<Plain>[], name: string): Plain {
  const values = arms.map(({ value }) => value);
  if (values.every((value) => isSame(value, values[0]))) return values[0];
  const target = assigned(
    lowering,
    name,
    traitsOf(values),
    arms.map(({ edge, value }) => ({ edge, value: termOf(value) })),
  );
  const objects = values.filter((value) => value.kind === 'held');
  // That an object may be lazy holds for whichever is chosen.
  const declared = objects
    .flatMap((value) => value.declared ?? [])
    .flatMap(({ hints: { lazy }, path }) => (lazy ? [{ hints: { lazy }, path }] : []));
  return { ...held(target), source: objects.find(({ source }) => source)?.source, declared: declared.slice(0, 4) };
}

/** The one formula that all of them are instances of, with a joined variable wherever their leaves differ. */
function unified(lowering: Lowering, arms: readonly Arm<Arithmetic>[]): Arithmetic | undefined {
  const plainOf = ({ input, constant: value }: Arithmetic): Plain | undefined =>
    input?.type === 'number' && input.variable.holds !== 'traced'
      ? held(input.variable)
      : Number.isFinite(value)
        ? constant(value)
        : undefined;
  const plans = new Map<string, (() => Arithmetic) | undefined>();
  const plan = (formulas: readonly Arithmetic[]): (() => Arithmetic) | undefined => {
    const [first] = formulas;
    if (formulas.every((formula) => formula === first)) return () => first;
    const key = formulas.map(({ id }) => id).join();
    if (!plans.has(key)) {
      const leaves = formulas.map(plainOf);
      const isAlike =
        first.args.length > 0 &&
        first.op !== '?' &&
        formulas.every(({ op, args }) => op === first.op && args.length === first.args.length);
      const parts = isAlike
        ? first.args.map((_, i) => plan(formulas.map(({ args }) => args[i] as Arithmetic)))
        : [undefined];
      const name = first.input?.variable.name ?? 'value';
      const make = leaves.every((leaf) => leaf !== undefined)
        ? (): Arithmetic =>
            formulaOf(
              lowering,
              mergePlain(
                lowering,
                arms.map(({ edge }, i) => ({ edge, value: leaves[i] })),
                name,
              ),
            )
        : parts.every((part) => part !== undefined)
          ? (): Arithmetic => operation(lowering, first.op, ...parts.map((part) => part()))
          : undefined;
      let made: Arithmetic | undefined;
      plans.set(key, make && (() => (made ??= make())));
    }
    return plans.get(key);
  };
  return plan(arms.map(({ value }) => value))?.();
}

function mergeNumbers(lowering: Lowering, arms: readonly Arm[], name: string): Single {
  const values = arms.map(({ value }) => value);
  if (values.every((value) => isSame(value, values[0]))) return values[0];
  if (values.every((value) => isPlain(lowering, value) || (value.kind === 'computed' && value.formula.integral))) {
    const hold = ({ edge, value }: Arm): Plain =>
      isPlain(lowering, value) ? value : lowering.at(edge, () => holdNumber(lowering, value as Computed));
    return mergePlain(
      lowering,
      arms.map((arm) => ({ edge: arm.edge, value: hold(arm) })),
      name,
    );
  }
  const formulas = arms.map(({ edge, value }) => ({
    edge,
    value: lowering.at(edge, () => formulaOf(lowering, value)),
  }));
  const parts = partsOf(formulas.map(({ value }) => value));
  if (parts.filter(({ op }) => op === '?').length + arms.length > MOST_SELECTIONS + 1) {
    return computed(leafOf(lowering, held(tracedJoin(lowering, arms, name))));
  }
  const common = unified(lowering, formulas);
  if (common) return { ...computed(common), arms };

  const flagFor = (chosen: Arm<Arithmetic>): Arithmetic => {
    const settings = formulas.map(({ edge, value }) => ({ edge, value: text(value === chosen.value ? '1' : '0') }));
    return leafOf(lowering, held(assigned(lowering, `${name}Case`, { range: [0, 1] }, settings)), 'flag');
  };
  const distinct = formulas.filter(({ value }, i) => formulas.findIndex((other) => other.value === value) === i);
  const formula = distinct
    .slice(0, -1)
    .reduceRight((rest, arm) => selection(lowering, flagFor(arm), arm.value, rest), distinct.at(-1)!.value);
  const merge: Merge = { formula, arms: formulas.map(({ value }) => value) };
  formulas.forEach(({ edge }, arm) => edge.room.push({ kind: 'merge', merge, arm }));
  return { ...computed(formula), arms };
}

/** Values of one group can share a variable or a formula. */
function groupOf(lowering: Lowering, value: Single, heldIsNumber: boolean): unknown {
  if (value.kind === 'named') return value.definition.node ?? (value.definition as { name?: string }).name;
  if (value.kind === 'virtual' || value.kind === 'closure') return value;
  const isNumber =
    value.kind === 'constant'
      ? typeof value.value === 'number'
      : value.kind === 'held' && /number|unknown/.test(value.variable.type);
  return !isPlain(lowering, value) || (isNumber && heldIsNumber) ? 0 : 1;
}

export function merge(lowering: Lowering, arms: readonly Arm<Value>[], name: string): Value {
  if (arms.every(({ value }) => isSame(value, arms[0].value))) return arms[0].value;
  const optionsOf = (value: Value): readonly Single[] => (value.kind === 'choice' ? value.options : [value]);
  const hasComputed = arms.some(({ value }) =>
    optionsOf(value).some((option) => groupOf(lowering, option, false) === 0),
  );
  const groups = new Map<unknown, Arm[]>();
  const places = arms.map(({ edge, value }) => {
    // The options of a choice stay apart, since one way in can give each group only one value.
    const keys = optionsOf(value).map((option) => groupOf(lowering, option, hasComputed && value.kind !== 'choice'));
    return keys.map((key, i) => {
      const free = keys.indexOf(key) === i ? key : optionsOf(value)[i];
      groups.set(free, [...(groups.get(free) ?? []), { edge, value: optionsOf(value)[i] }]);
      return [...groups.keys()].indexOf(free);
    });
  });
  const options = [...groups].map(([key, group]) =>
    typeof key === 'number' ? mergeNumbers(lowering, group, name) : group[0].value,
  );
  if (options.length === 1) return options[0];
  if (options.length > MOST_OPTIONS) {
    const objects = options.filter((option) => option.kind === 'virtual');
    return objects.length > 0 ? lowering.escape(...objects) : lowering.unsupported('a choice between many functions');
  }
  const settings = arms.map(({ edge, value }, i) => {
    const numbers = places[i].map((place) => text(String(place)));
    const pick = (rest: Term, number: Term, option: number): Term =>
      value.kind === 'choice' ? choose(binary(use(value.tag), '===', text(String(option))), number, rest) : rest;
    return { edge, value: numbers.reduceRight(pick) };
  });
  return {
    kind: 'choice',
    tag: assigned(lowering, `${name}Kind`, { range: [0, options.length - 1] }, settings),
    options,
  };
}
