import type { Addition } from '../code/module.js';
import type { Printed } from '../code/print.js';
import type { Place } from '../diagnostics/catalogue.js';
import type { Settings } from '../emit/settings.js';
import type { General } from '../general/region.js';
import type { Twins } from '../general/twins.js';
import type { Region } from '../read/regions.js';
import { placeIn } from '../read/syntax.js';
import type { DecisionReport, InputReport } from '../types.js';

export interface Fast {
  lines: Printed[];
  needs: Set<Addition>;
  inputs: InputReport[];
  decisions: DecisionReport[];
  places: { place: Place; reason: string }[];
}

export function fastForm(
  twins: Twins,
  region: Region,
  _names: readonly string[],
  general: General,
  _settings: Settings,
): Fast {
  const places = [{ place: placeIn(twins.source.file, region.start, region.end), reason: 'no fast form' }];
  return { lines: general.lines, needs: general.unit.needs, inputs: [], decisions: [], places };
}
