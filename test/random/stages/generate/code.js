/**
 * Every piece of a program is written twice at once: as tagged TypeScript for the compiler, and as a model, which is
 * JavaScript with the same control flow whose arithmetic is calls on model/exact.js.
 */
export class Code {
  constructor(source, model) {
    this.source = source;
    this.model = model;
  }

  replace(pattern, text) {
    return new Code(this.source.replace(pattern, text), this.model.replace(pattern, text));
  }
}

const lift = (part) => (part instanceof Code ? part : new Code(String(part), String(part)));

export function join(parts, separator) {
  const lifted = parts.map(lift);
  return new Code(lifted.map((part) => part.source).join(separator), lifted.map((part) => part.model).join(separator));
}

/** A template whose plain text goes to both sides. */
export function code(texts, ...parts) {
  return join(
    texts.flatMap((text, index) => (index === 0 ? [text] : [parts[index - 1], text])),
    '',
  );
}

/** Types, directives and imports, which the model has no use for. */
export const sourceOnly = (text) => new Code(text, '');

/** Vouches for an array element, as `noUncheckedIndexedAccess` asks. */
export const PRESENT = sourceOnly('!');

export const lines = (parts) => join(parts, '\n');

/** Statements in braces, without the constants that nothing reads. */
export function braces(statements) {
  const kept = [];
  for (const statement of statements.map(lift).reverse()) {
    const name = /^const (\w+) = .*$/.exec(statement.source)?.[1];
    if (name === undefined || kept.some(({ source }) => mentions(source, name))) kept.unshift(statement);
  }
  const { source, model } = lines(kept);
  return new Code(`{\n${source.replace(/^/gm, '  ')}\n}`, `{\n${model}\n}`);
}

export function mentions(text, name) {
  return new RegExp(`(?<![\\w.])${name.replace(/[[\]().*+]/g, '\\$&')}(?!\\w)`).test(text);
}
