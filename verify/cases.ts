/** The inputs on which a function is tried. */
import type { InputReport } from '../compiler/types.js';
import { fit, type Hint, obey } from './inputs/hints.js';
import type { Random } from './inputs/random.js';
import { bisect, degenerateSample, distort, type Layout, nudge, ordinarySample, times } from './inputs/samples.js';
import { makeTemplate, type Template } from './inputs/template.js';
import type { Input } from './subject.js';
import type { Target } from './targets.js';

export const INPUT_KINDS = ['random', 'degenerate', 'extreme'] as const;
export type InputKind = (typeof INPUT_KINDS)[number];

/** How many choices of array lengths, indices and flags are tried. */
const TEMPLATES = 32;
/** How many inputs each bisection gives: its two ends, and neighbours of them. */
const BORDER_INPUTS = 20;
/** How many pairs of inputs are drawn in search of two with different answers. */
const BORDER_ATTEMPTS = 12;

function hintOf({ attributes, bitLength }: InputReport): Hint {
  const has = (word: string): boolean => attributes.some((attribute) => attribute.startsWith(word));
  return { integer: has('integer'), positive: has('pos_val'), bits: bitLength };
}

/** A coordinate that no declaration names, such as an element of an array, gets the hint that all inputs share. */
function hintsFor({ holes }: Template, inputs: InputReport[]): Hint[] {
  const distinct = new Set(inputs.map((input) => JSON.stringify(hintOf(input))));
  return holes.map(({ name, type }) => {
    const input = inputs.find((input) => input.name === name) ?? (distinct.size === 1 ? inputs[0] : undefined);
    return { ...(input && hintOf(input)), ...(type === 'bigint' && { integer: true }) };
  });
}

export class Cases {
  private readonly forms: { template: Template; hints: Hint[] }[];

  /** `answer` must differ between inputs on which the function decides differently, and be undefined if it throws. */
  constructor(
    private readonly random: Random,
    { receiver, parameters, report }: Target,
    private readonly answer: (input: Input) => unknown,
  ) {
    const templates = times(TEMPLATES, () => makeTemplate(random, receiver, parameters));
    const distinct = new Map(templates.map((template) => [template.receiver + template.args, template]));
    this.forms = [...distinct.values()].map((template) => ({ template, hints: hintsFor(template, report.inputs) }));
  }

  make(kind: InputKind, count: number): Input[] {
    const inputs: Input[] = [];
    while (inputs.length < count) {
      const { template, hints } = this.random.pick(this.forms);
      inputs.push(...this.samples(kind, template, hints).map((values) => ({ template, values })));
    }
    return inputs.slice(0, count);
  }

  private layout({ holes, dim }: Template, hints: Hint[]): Layout {
    const { random } = this;
    const bits = Math.min(hints[0]?.bits ?? 53, random.int(4, 53));
    return { count: holes.length, dim: random.chance(0.8) ? dim : random.int(1, 4), bits };
  }

  private samples(kind: InputKind, template: Template, hints: Hint[]): number[][] {
    const { random } = this;
    const sample = (sampler: typeof ordinarySample): number[] =>
      fit(sampler(random, this.layout(template, hints)), hints);
    if (kind === 'random') return [sample(ordinarySample)];
    if (kind === 'extreme') {
      // These may break the declarations, which must not change an answer.
      const values = distort(random, sample(random.pick([ordinarySample, degenerateSample])), template.dim);
      return [values.map((value, index) => (template.holes[index].type === 'bigint' ? Math.trunc(value) : value))];
    }
    const snap = (values: number[]): number[] => values.map((value, index) => obey(value, hints[index]));
    const answer = (values: number[]): unknown => this.answer({ template, values });
    // The border of the domain matters too, but is mostly a plain zero: look for the others first.
    const anyBorder = random.chance(0.2);
    let ends: number[][] = [];
    for (let attempt = 0; attempt < BORDER_ATTEMPTS && ends.length === 0; attempt++) {
      const pair = times(2, () => sample(ordinarySample));
      if (anyBorder || pair.every((end) => answer(end) !== undefined)) ends = bisect(pair[0], pair[1], answer, snap);
    }
    const around = ends.flatMap((end) =>
      times(BORDER_INPUTS / 2 - 1, () => snap(nudge(random, end, random.int(0, 5)))),
    );
    return [...ends, ...around, ...times(BORDER_INPUTS / 2, () => sample(degenerateSample))];
  }
}
