export { assertCompiled, sign, type Sign } from './sign.js';
export { FpFilt, NO_IDEA } from './numbers/fp-filt.js';
export { Rational } from './numbers/rational.js';
export { Real } from './numbers/real.js';
export { bounds, exact } from './lazy/inspect.js';
export { rounded } from './lazy/rounded.js';
export { resetStats, stats } from './stats.js';

// Runtime interface 1: what emitted code links against. Not for use by hand. Users commit generated files, so none of
// these may ever change its meaning.
export { $certainSign, $margin, $root, $scratch } from './linked/doubles.js';
export { $fault } from './linked/faults.js';
export { $bigError, $bigValue, $decimal, $error, $input, $ordinary, $unrounded, $value } from './linked/inputs.js';
export { $approximate, $integers, $radicalSign, $sign, $squareRoot } from './linked/integers.js';
export { $approximateReal, $fractions, $rationals, $reals } from './linked/rationals.js';
export { $prime, $split } from './linked/residues.js';
export { $asBig, $asBigint, $asRational, $asReal } from './lazy/readers.js';
export { $adopt, $construct, $recipe, $snapshot } from './lazy/shapes.js';
export { $count } from './stats.js';

// Runtime interface 2 adds the general form and tapes, under the same rule.
export { $bindable, $branded, $callee, $method, $new, $onBase, $sealed } from './general/calls.js';
export { $asDecimal, $field, $get, $inherited, $keep, $note, $recall, $replay, $set, $spread } from './general/heap.js';
export { $double } from './general/exact.js';
export { $each } from './general/items.js';
export { $areApart, $convertsAlike, $isBoxed, $isNarrow, $isOrdinary, $iteratesPlainly } from './general/guards.js';
export { $compute, $lazy, $own } from './general/lazy-results.js';
export { $builtin } from './general/math.js';
export { $bound, $key, $op, $truth, $unary } from './general/operators.js';
export {
  $class,
  $closure,
  $closures,
  $forBase,
  $ordinarily,
  $result,
  $run,
  $untilSuper,
  $within,
} from './general/region.js';
export { $enter, $leave, $state } from './general/session.js';
export { $implicit, $member, $pair, $twin, $twins } from './general/twins.js';
export { $number } from './linked/doubles.js';
export { isBig as $isBig } from './linked/protocol.js';
export { $nearest } from './linked/rationals.js';
export { $constructAny, $exactValues } from './tape/constructions.js';
export { $evaluate } from './tape/evaluate.js';
export { $trace } from './tape/trace.js';
