/** The same shape, but writable. */
export type Rounded<Shape> = Shape extends (...args: never[]) => unknown
  ? Shape
  : Shape extends object
    ? { -readonly [Key in keyof Shape]: Rounded<Shape[Key]> }
    : Shape;

type Fields = Record<string, unknown> & { $keys?: string[]; $lazy?: object; $kept?: object };

/** An empty object of the same kind, or nothing for one that is no mere data, such as a Map or a Real. */
function blankFor(source: Fields): object | undefined {
  const prototype = Object.getPrototypeOf(source);
  if (Array.isArray(source)) return [];
  if (source.$keys) return {};
  if (source.$kept) return undefined;
  if (source instanceof Float64Array) return source.$lazy && source.slice();
  const isLiteral = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isLiteral || source.$lazy ? Object.create(prototype) : undefined;
}

/** A plain, writable copy of a result, at any depth, with each number correctly rounded. */
export function rounded<Shape>(value: Shape): Rounded<Shape> {
  const copies = new Map<unknown, Fields>();
  const copyOf = (item: unknown): unknown => {
    const blank = typeof item === 'object' && item !== null && !copies.has(item) && blankFor(item as Fields);
    if (blank) copies.set(item, blank as Fields);
    return copies.get(item) ?? item;
  };
  const result = copyOf(value);
  for (const [source, copy] of copies as Map<Fields, Fields>) {
    for (const key of ArrayBuffer.isView(source) ? [] : (source.$keys ?? Object.keys(source))) {
      Object.defineProperty(copy, key, {
        value: copyOf(source[key]),
        writable: true,
        enumerable: true,
        configurable: true,
      });
    }
  }
  return result as Rounded<Shape>;
}
