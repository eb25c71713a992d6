/** Results as text. */

export const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

/** A unit such as "× plain" follows its number without a space. */
export const withUnit = (text, unit) => `${text}${unit.startsWith('×') ? '' : ' '}${unit}`;

/** Each contender with its figure. */
export function measured({ unit, values }) {
  return Object.entries(values).map(([name, value]) =>
    typeof value === 'number' ? `${name} ${withUnit(figure(value), unit)}` : `${name} (${value})`,
  );
}

/** One ratio beside its target. */
export function verdict({ text, goal, met }) {
  if (goal === undefined) return text;
  return `${text} (${goal}: ${met === undefined ? 'not measured' : met ? 'met' : 'MISSED'})`;
}
