/** Calls one version of a program, and writes down all that can be seen of the call. */
import { Computed } from '../../../dist/verify/interpreter/value.js';

/** Arguments whose source no version of a program can see. They note each use in `log`. */
function unseen(log) {
  const noting = (label, value) => () => (log.push(label), value);
  return {
    watched: (x, y) =>
      Object.defineProperties(
        {},
        {
          x: { get: noting('unseen get x', x) },
          y: { get: noting('unseen get y', y) },
          z: {
            set(value) {
              log.push('unseen set z', typeof value, value);
            },
          },
          size: { value: noting('unseen size', y) },
        },
      ),
    patched: (vector) =>
      Object.defineProperty(vector, 'dot', { value: (other) => (log.push('unseen dot', typeof other.x), other.x) }),
    listener: (answer) => (x, at) => (log.push('callback', typeof x, x, typeof at?.x, at?.x), answer),
  };
}

/** The text of a value. Only BEGIN_EXACT promises the sign of a zero, the order of fields, and ordinary objects. */
export function show(value, strictly, depth = 0) {
  if (value instanceof Computed) return show(value.valueOf(), strictly);
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return strictly && Object.is(value, -0) ? '-0' : String(value);
  if (depth > 4) return '…';
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    let text = '[';
    for (let at = 0; at < value.length; at++) text += `${at > 0 ? ', ' : ''}${show(value[at], strictly, depth + 1)}`;
    return `${text}]`;
  }
  const fields = [];
  for (const key in value) {
    const field = value[key];
    const note =
      strictly && depth < 0 && !Object.getOwnPropertyDescriptor(value, key)?.writable ? ' (not writable)' : '';
    if (typeof field !== 'function') fields.push(`${key}${note}: ${show(field, strictly, depth + 1)}`);
  }
  return `{ ${(strictly ? fields : fields.sort()).join(', ')} }`;
}

/** A function from a version and coordinates to arguments. `text` declares the parameters, with # for a coordinate. */
export function argumentMaker(text, parameters) {
  let count = 0;
  const filled = text.replace(/#/g, () => `values[${count++}]`);
  const make = new Function(
    '{ Vec, Stretched, Logged, Span }',
    '{ watched, patched, listener }',
    'values',
    `${filled}\nreturn [${parameters}];`,
  );
  return {
    text,
    count,
    make: (version, values) => make(version.helpers, (version.unseen ??= unseen(version.helpers.log)), values),
  };
}

/** A lazy result must hold the values of its inputs, and not the inputs. */
function overwrite(value) {
  for (const key of Object.keys(value)) {
    if (typeof value[key] === 'number' || value[key] instanceof Computed) value[key] = 7;
    else if (typeof value[key] === 'object' && value[key] !== null) overwrite(value[key]);
  }
}

/** The `outcome`, `effects` and `arguments` as text, and the `error` if there was one. */
export function observe(program, { exports, helpers }, args) {
  const { name, seed, tag, signOnly, twice } = program;
  const strictly = tag === 'exact';
  const objects = args.filter((arg) => typeof arg === 'object' && arg !== null);
  const seen = {};
  try {
    // What the first call leaves behind must be mere doubles to the second.
    if (twice) exports[name](...args);
    const result = exports[name](...args);
    if (tag === 'computation') {
      seen.arguments = show(objects, strictly);
      overwrite(objects);
    }
    if (objects.includes(result)) seen.outcome = `argument ${args.indexOf(result)}`;
    else if (signOnly && typeof result === 'number') seen.outcome = `the sign ${Math.sign(result) + 0}`;
    else seen.outcome = show(result, strictly, -1);
  } catch (error) {
    seen.error = error;
    seen.outcome = `throws ${error?.name}${error?.message === 'own' ? ' of its own' : ''}`;
  }
  const state = [helpers.takeTicks(), ...(exports[`take${seed}`]?.() ?? [])];
  seen.effects = `log ${show(helpers.log.splice(0), strictly)}, variables ${show(state, strictly)}`;
  seen.arguments ??= show(objects, strictly);
  return seen;
}
