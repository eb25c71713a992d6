/** The approximate part of a construction, run at once, and the recipe that holds its exact part. */
import { binaryOf, callOf, chain, js, list, raw, unaryOf, type Js } from '../code/js.js';
import { nodesOf, type Expr } from '../ir/expr.js';
import type { Field, Statement } from '../ir/program.js';
import { quote } from '../marker.js';
import { errorOf } from '../stages/estimate.js';
import type { Emission } from './emission.js';
import { tapeOf } from './tapes.js';
import { isNumber } from './values.js';

const keysOf = (fields: readonly Field[]): string => `[${fields.map(({ key }) => quote(key)).join(', ')}]`;

export function emitConstruction(
  { target, fields }: Extract<Statement, { kind: 'construct' }>,
  emission: Emission,
): void {
  const { values, helpers } = emission;
  const { body } = values;
  const { math } = body;
  const { module } = helpers;
  const made = values.holder(target).value;
  const numeric = fields.filter(({ value }) => !value);
  const others = fields.filter(({ value }) => value);
  const formulas = numeric.map(({ formula }) => formula);
  const tape = tapeOf(formulas, { isSteady: true });

  const ofAnything = (): void => {
    const whole = tapeOf(fields.map(({ formula }) => formula));
    const { name } = helpers.taped('construct', whole, '$constructAny', [
      quote(helpers.spell(whole, 'value')),
      keysOf(fields),
    ]);
    body.assign(made, callOf(name, ...emission.argumentsOf(whole)));
  };
  if (tape.isTraced) return ofAnything();

  const estimates = formulas.map(({ expr }) => values.estimate(expr));
  const errors = estimates.map((estimate) => errorOf(body, estimate));
  const ofNumbers = (): void => {
    const exact = `(...inputs) => ${module.runtime('$exactValues')}(${quote(helpers.spell(tape, 'value', true))}, inputs)`;
    const recipe = [helpers.nameLiteral, keysOf(fields), keysOf(numeric), ...(numeric.length > 0 ? [exact] : [])].join(
      ', ',
    );
    const { name } = helpers.once(recipe, () => ({
      name: module.addConstant(
        `${helpers.region.name}$recipe`,
        `/* @__PURE__ */ ${module.runtime('$recipe')}(${recipe})`,
      ),
      stages: [],
    }));
    const areDoubles = tape.inputs.every(({ variable }) => !variable.holds);
    const sources = tape.inputs.map((input): Js => {
      const { value, place } = values.holder(input.variable);
      return place
        ? callOf(module.runtime('$input'), value, place)
        : values.estimate(formulas[0].expr.graph.input(input)).value;
    });
    const doubles = [...estimates.flatMap(({ value }, i) => [value, errors[i]]), ...(areDoubles ? sources : [])];
    const slots = emission.slots();
    doubles.forEach((value, i) => body.statement(js`${slots}[${i}] = ${value}`));
    const rest =
      others.length > 0
        ? [
            list(
              '[',
              others.map(({ value }) => emission.term(value!)),
              ']',
            ),
          ]
        : [];
    body.assign(
      made,
      callOf(
        module.runtime('$construct'),
        raw(name),
        areDoubles ? raw(String(sources.length)) : list('[', sources, ']'),
        ...rest,
      ),
    );
  };

  // A finite error shows that the value is defined. Only an infinite constant is not finite then.
  const mayBeInfinite = ({ expr }: { expr: Expr }): boolean =>
    nodesOf([expr]).some(({ input }) => input?.type === 'infinite');
  const sizes = [
    ...errors,
    ...formulas.flatMap((formula, i) => (mayBeInfinite(formula) ? [math.abs(estimates[i].value)] : [])),
  ];
  const unknown = others.flatMap(({ formula: { input } }) =>
    input?.variable.type === 'unknown' && !input.variable.inlinable ? [input.variable] : [],
  );
  const tests = [
    ...(sizes.length > 0 ? [binaryOf(math.add(sizes[0], ...sizes.slice(1)), '<', raw('Infinity'))] : []),
    ...unknown.flatMap((variable) => [
      isNumber(values.valueOf(variable), '!=='),
      ...(variable.boxed ? [unaryOf('!', callOf(module.runtime('$isBoxed'), values.valueOf(variable)))] : []),
    ]),
  ];
  body.comment('Approximations and their errors now; exact values when they are needed.');
  const test = values.whileSteady(formulas, tests.length > 0 ? chain('&&', tests) : undefined);
  if (test) body.when(test, ofNumbers, ofAnything);
  else ofNumbers();
}
