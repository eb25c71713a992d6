/** The fast form of a region, with the general form behind its guards; or the general form alone, and why. */
import { ts } from 'ts-morph';
import { operationCount } from '../analyze/forms.js';
import type { Addition } from '../code/module.js';
import type { Printed } from '../code/print.js';
import { Fault, type Place } from '../diagnostics/catalogue.js';
import { diagnosticOf } from '../diagnostics/format.js';
import { Helpers } from '../emit/helpers.js';
import { emitRoutine } from '../emit/routine.js';
import type { Settings } from '../emit/settings.js';
import type { General } from '../general/region.js';
import { isMovable } from '../general/placement.js';
import type { Twins } from '../general/twins.js';
import { formulasOf, statementsOf, type Routine } from '../ir/program.js';
import { isDecimal, type Region } from '../read/regions.js';
import { placeIn } from '../read/syntax.js';
import { inputsReport } from '../report.js';
import type { DecisionReport, InputReport } from '../types.js';
import { Unsupported } from './lowering.js';
import { lowerRegion } from './region.js';

export interface Fast {
  lines: Printed[];
  needs: Set<Addition>;
  inputs: InputReport[];
  decisions: DecisionReport[];
  /** What runs in the general form. */
  places: { place: Place; reason: string }[];
}

/** A routine of at most this many operations always gets a second version, for lazy objects. */
const SHORT = 16;

const placeOf = (node: ts.Node): Place => placeIn(node.getSourceFile(), node.getStart(), node.end);

/** The general form takes lazy objects too, so this only weighs speed against size. */
function expectsLazy({ source: { files, file } }: Twins, region: Region, routine: Routine): boolean {
  if (region.kind === 'exact' || isDecimal(region) || routine.plain.length === 0 || routine.hasSession) return false;
  const roots = statementsOf(routine.body)
    .flatMap(formulasOf)
    .map(({ expr }) => expr);
  return (
    operationCount(roots) <= SHORT ||
    files.neighbours(file).some(({ text }) => /BEGIN_COMPUTATION|APX_type|expcomp\/geometry/.test(text))
  );
}

function compile(twins: Twins, region: Region, names: readonly string[], general: General, settings: Settings): Fast {
  const { source, module } = twins;
  const { owner, block } = region;
  if (settings.generalOnly) throw new Unsupported(block?.[0] ?? owner, 'it was asked for');
  if (general.isMixed) throw new Unsupported(block?.[0] ?? owner, 'decimal_type for some of the inputs');
  if (general.hasImplicitCalls)
    throw new Unsupported(
      block?.[0] ?? owner,
      'a valueOf or a method that is passed on, which JavaScript may call by itself',
    );
  const { routine, lowering } = lowerRegion(twins, region, names, false);
  const lazy =
    !settings.small && expectsLazy(twins, region, routine) ? lowerRegion(twins, region, names, true) : undefined;
  const isAtTop =
    general.lines.length === 1 &&
    !ts.isSetAccessor(owner) &&
    isMovable(owner, source.file) &&
    module.neededBy(general.lines)[0]?.place === 'end';
  const helpers = new Helpers(module, region, settings);
  const { lines, decisions } = emitRoutine(routine, {
    helpers,
    general: general.lines,
    isMovable: isAtTop,
    lazy: lazy?.routine,
  });

  // A call in the general form finds its twin only if that has been registered.
  const isGeneral =
    routine.hasSession || lazy?.routine.hasSession || lines.some(({ text }) => text.includes(general.lines[0].text));
  const registered = isGeneral
    ? [general.unit.needs, ...module.neededBy(general.lines, general.unit.needs).map(({ needs }) => needs ?? [])]
    : [];
  const needs = new Set(
    [lowering.general.unit.needs, lazy?.lowering.general.unit.needs ?? [], ...registered].flatMap((some) => [...some]),
  );
  const places = [...lowering.places].map(([node, reason]) => ({ place: placeOf(node), reason }));
  return { lines, needs, inputs: inputsReport(routine), decisions, places };
}

export function fastForm(
  twins: Twins,
  region: Region,
  names: readonly string[],
  general: General,
  settings: Settings,
): Fast {
  try {
    return compile(twins, region, names, general, settings);
  } catch (error) {
    const isTooDeep = error instanceof RangeError && error.message.includes('call stack');
    if (!(error instanceof Unsupported || error instanceof Fault || isTooDeep)) throw error;
    const cause =
      error instanceof Unsupported
        ? error.reason
        : error instanceof Fault
          ? diagnosticOf(error).message
          : 'its nesting';
    const place =
      error instanceof Unsupported ? placeOf(error.node) : placeIn(twins.source.file, region.start, region.end);
    return {
      lines: general.lines,
      needs: general.unit.needs,
      inputs: [],
      decisions: [],
      places: [{ place, reason: `the whole region, for ${cause}` }],
    };
  }
}
