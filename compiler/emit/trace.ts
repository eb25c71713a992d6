/** Values that a loop carries: an approximation with its error, and a record of its inputs. runtime/tape/trace.ts reads those. */
import { access, binaryOf, callOf, chain, js, list, NOT_A_NUMBER, raw, type Js } from '../code/js.js';
import type { Statement } from '../ir/program.js';
import { quote } from '../marker.js';
import { errorOf } from '../stages/estimate.js';
import { totalOf } from '../stages/rounding.js';
import type { Emission } from './emission.js';
import { tapeOf, type Tape } from './tapes.js';

/** A record has room for one double-double number. */
const SHORTEST = 3;

export function emitCarry({ target, formula }: Extract<Statement, { kind: 'carry' }>, emission: Emission): void {
  const { values, helpers, trace } = emission;
  const { body } = values;
  const idOf = (tape: Tape): number => {
    const text = helpers.spell(tape, 'value');
    return trace.tapes.includes(text) ? trace.tapes.indexOf(text) : trace.tapes.push(text) - 1;
  };
  const [steady, whole] = [tapeOf([formula], { isSteady: true }), tapeOf([formula])];
  const lengthOf = ({ inputs }: Tape): number => Math.max(SHORTEST, 1 + inputs.length);
  const advance = (tape: Tape): void => body.assign(trace.end, binaryOf(trace.end, '+', raw(String(lengthOf(tape)))));
  const estimate = values.estimate(formula.expr);
  const holder = values.holder(target);
  const error = errorOf(body, estimate);
  body.assign(holder.value, estimate.value);
  body.assign(holder.error!, error);
  body.assign(holder.record!, trace.end);
  const total = totalOf(formula.expr, values) ?? { high: raw('0'), low: raw('0'), loss: NOT_A_NUMBER };
  values.assignTotal(target, total);
  body.when(binaryOf(binaryOf(trace.end, '+', raw(String(lengthOf(whole)))), '>', access(trace.data, '.length')), () =>
    body.assign(trace.data, access(trace.object, '.grow()')),
  );

  const record = (): void => {
    const numbers = steady.inputs.map(
      (input) => values.holder(input.variable).record ?? values.estimate(formula.expr.graph.input(input)).value,
    );
    [raw(String(idOf(steady))), ...numbers].forEach((value: Js, i) =>
      body.statement(js`${trace.data}[${i ? binaryOf(trace.end, '+', raw(String(i))) : trace.end}] = ${value}`),
    );
    advance(steady);
  };
  if (whole.inputs.length === 0 && formula.constant !== undefined) return record();
  // A finite error shows that every input is a finite number.
  const places = whole.inputs
    .flatMap(({ variable }) => values.holder(variable).place ?? [])
    .map((place) => binaryOf(place, '===', raw('undefined')));
  body.when(
    values.whileSteady([formula], chain('&&', [binaryOf(error, '<', raw('Infinity')), ...places]))!,
    record,
    () => {
      body.statement(
        access(
          trace.object,
          list(
            '.note(',
            [trace.end, raw(String(idOf(whole))), ...emission.argumentsOf({ ...whole, isTraced: false })],
            ')',
          ),
        ),
      );
      body.assign(holder.value, body.element(access(trace.object, '.noted'), 0));
      body.assign(holder.error!, body.element(access(trace.object, '.noted'), 1));
      body.assign(holder.total!.loss, NOT_A_NUMBER);
      advance(whole);
    },
  );
}

/** Runs the lines with a trace. */
export function withTrace({ values: { body }, helpers, trace }: Emission, append: () => void): void {
  const tapes = helpers.module.addConstant(`${helpers.region.name}$tapes`, quote(trace.tapes.join('\n')));
  body.assign(trace.object, callOf(helpers.module.runtime('$trace'), raw(tapes)));
  body.assign(trace.data, access(trace.object, '.data'));
  body.assign(trace.end, raw('0'));
  body.block(raw('try'), append);
  body.block(raw('finally'), () => body.statement(access(trace.object, '.release()')));
}
