/**
 * A target turns the result of a row into `{ text, goal, met, load }`: the figure, what it should be, whether it is, and
 * the share of its allowance that it uses (above 1 is a miss). With no figure to judge, `met` and `load` are absent.
 * A `minor` one stays out of the headline table.
 */
import { figure, withUnit } from './format.js';

const prefix = (subject) => (subject === 'expcomp' ? '' : `${subject}: `);

function judge(value, describe, goal, toLoad) {
  if (Number.isNaN(value)) return { text: describe('?'), goal };
  const load = toLoad?.(value);
  return { text: describe(figure(value)), goal, load, met: load === undefined ? undefined : load <= 1 };
}

const valueOf = ({ values }, name) => (typeof values[name] === 'number' ? values[name] : NaN);

function cost(base, subject, goal, toLoad) {
  const describe = (ratio) => `${prefix(subject)}${ratio}× ${base}`;
  return (result) => judge(valueOf(result, subject) / valueOf(result, base), describe, goal, toLoad);
}

/** A ratio that is printed and has no target. */
export function relativeTo(base, subject = 'expcomp') {
  return cost(base, subject);
}

/** `subject` costs at most `factor` times as much as `base`. */
export function atMost(factor, base, subject = 'expcomp') {
  return cost(base, subject, `at most ${factor}×`, (ratio) => ratio / factor);
}

/** `subject` is at least `factor` times as fast as `base`. */
export function fasterThan(factor, base, subject = 'expcomp') {
  const describe = (ratio) => `${prefix(subject)}${ratio}× as fast as ${base}`;
  return (result) =>
    judge(valueOf(result, base) / valueOf(result, subject), describe, `at least ${factor}×`, (ratio) => factor / ratio);
}

/** The figure of `subject` is at most `most`, in the unit of the row. */
export function limit(most, subject = 'expcomp') {
  return (result) => {
    const describe = (value) => `${prefix(subject)}${withUnit(value, result.unit)}`;
    return judge(valueOf(result, subject), describe, `at most ${withUnit(most, result.unit)}`, (value) => value / most);
  };
}

/** In a micro row, a call allocates no more than the 16-byte boxes of its `arity` doubles and its result. */
export function boxesOnly(arity, subject = 'expcomp') {
  const bytes = 16 * (arity + 1);
  const describe = (value) => `${prefix(subject)}allocates ${value} B`;
  return (result) => ({
    ...judge(result.allocated[subject] ?? NaN, describe, `at most ${bytes} B`, (value) => value / bytes),
    minor: true,
  });
}
