/** Reads `DECLARE_ATTRIBUTES` and `DECLARE_BITLENGTH`. */
import { Fault, type Place } from '../diagnostics/catalogue.js';
import type { Hints } from '../ir/inputs.js';
import { LIMITS } from '../limits.js';
import { distance, type Directive } from './directives.js';

export interface Declaration {
  hints: Hints;
  decimal: boolean;
  /** The input as a name and its keys, such as p and x for `p.x`. Empty for every input. */
  path: string[];
  written: string;
  place: Place;
}

const ATTRIBUTES = new Map<string, Hints>([
  ['integer_type', { integer: true }],
  ['pos_val', { nonnegative: true }],
  ['APX_type', { lazy: true }],
  ['integer_APX_type', { integer: true, lazy: true }],
  ['decimal_type', {}],
]);

const NAME = String.raw`#?[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const KEY = String.raw`!?(?:\??\.(${NAME})(?:\(\))?|\[((?:[^[\]]|\[[^[\]]*\])+)\])`;
const INPUT = new RegExp(`(${NAME})((?:${KEY})*)!?(?:[\\s,]+|$)`, 'uy');

export function declarationsOf({ word, rest, place }: Directive): Declaration[] {
  const refuse = (message: string, cure: string): Fault => new Fault(place, 'badDeclaration', [message, cure]);
  const split = /(?:^|\s)FOR(?:\s|$)/.exec(rest);
  const words = rest
    .slice(0, split?.index)
    .split(/[\s,]+/)
    .filter(Boolean);
  let hints: Hints = {};
  if (word === 'DECLARE_BITLENGTH') {
    const bitLength = words.length === 1 && /^\d+$/.test(words[0]) ? Number(words[0]) : 0;
    if (bitLength < 1 || bitLength > LIMITS.bitLength) {
      throw refuse(
        `DECLARE_BITLENGTH needs one whole number from 1 to ${LIMITS.bitLength}`,
        'Write DECLARE_BITLENGTH 16, or DECLARE_BITLENGTH 16 FOR x y.',
      );
    }
    hints = { bitLength };
  } else {
    const names = [...ATTRIBUTES.keys()];
    if (words.length === 0) throw refuse('DECLARE_ATTRIBUTES names no attribute', `Name some of ${names.join(', ')}.`);
    for (const name of words) {
      const meant = name.length < 24 && names.find((each) => distance(each.toLowerCase(), name.toLowerCase()) <= 3);
      const cure = meant ? `Write ${meant}.` : `Use ${names.join(', ')}, and put FOR before the inputs.`;
      if (!ATTRIBUTES.has(name)) throw refuse(`${name} is not an attribute`, cure);
      hints = { ...hints, ...ATTRIBUTES.get(name) };
    }
  }

  const common = { hints, decimal: words.includes('decimal_type'), place };
  if (!split) return [{ ...common, path: [], written: '' }];
  const inputs = rest.slice(split.index + split[0].length).trim();
  if (inputs === '') throw refuse('FOR names no input', 'Name the inputs, or leave out FOR to cover them all.');
  const declarations: Declaration[] = [];
  for (let start = 0; start < inputs.length; start = INPUT.lastIndex) {
    INPUT.lastIndex = start;
    const match = INPUT.exec(inputs);
    if (!match) throw new Fault(place, 'unknownInput', [inputs.slice(start).split(/\s/)[0]]);
    const keys = [...match[2].matchAll(new RegExp(KEY, 'gu'))].map(([, name, index]) => name ?? keyOf(index));
    declarations.push({ ...common, path: [match[1], ...keys], written: match[0].replace(/[\s,]+$/, '') });
  }
  return declarations;
}

/** An index as written, in a form that ignores spacing and quotes. */
export function keyOf(index: string): string {
  return index.replace(/[\s'"]/g, '');
}
