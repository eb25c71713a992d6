/** Everything that a caller can see of one call, as text. */
import { runInNewContext } from 'node:vm';
import { seeded } from '../support/exact.js';
import { Draw } from './draws.js';

/**
 * Writes values out. An object gets a number when it is first met, and keeps it. So the text shows which objects are
 * the same one, also between the arguments before a call and the result after it.
 */
function writer(scope) {
  const numbers = new Map();
  const classes = new Map(Object.entries(scope).map(([name, value]) => [value.prototype, name]));
  const classOf = (object) => classes.get(Object.getPrototypeOf(object)) ?? object.constructor?.name;
  return (root) => {
    const written = new Set();
    const write = (value) => {
      if (typeof value === 'string') return JSON.stringify(value);
      if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
      if (!numbers.has(value)) numbers.set(value, numbers.size);
      if (written.has(value)) return `#${numbers.get(value)}`;
      written.add(value);
      const fields = Reflect.ownKeys(value).map((key) => {
        const { writable } = Object.getOwnPropertyDescriptor(value, key);
        return `${writable ? '' : 'readonly '}${String(key)}: ${write(value[key])}`;
      });
      return `${classOf(value)}#${numbers.get(value)} { ${fields.join(', ')} }`;
    };
    return write(root);
  };
}

/** The arguments before and after, and the result or the kind of error, for the input that `seed` draws. */
export function outcome(subject, scope, kind, seed) {
  const write = writer(scope);
  const args = subject.make(new Draw(kind, seeded(seed)), scope);
  const before = write(args);
  let result;
  try {
    result = write(subject.call(scope, args));
  } catch (error) {
    result = `throws ${error.name}`;
  }
  return { before, result, after: write(args) };
}

/** A loop that never ends must fail its test, and no timer interrupts one. */
export const withinSeconds = (seconds, run) => runInNewContext('run()', { run }, { timeout: seconds * 1000 });
