/** The worker that runs the user's code. Each run gets a new one. */
import { type Programs, type Run, serve } from '../messages.js';
import { load } from './load.js';
import { drawMaps, type Probe } from './maps.js';

const HINT = 'For a map, export a function probe(x, y) that calls your tagged function and returns its answer.';

const isCenter = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

serve((programs: Programs): Run => {
  const { exports, printed, failure } = load(programs.compiled, 'compiled');
  if (failure !== undefined) return { printed, notes: [`The compiled code threw as it loaded: ${failure}`] };
  const { probe, center } = exports;
  if (typeof probe !== 'function') return { printed, notes: [HINT] };
  if (center !== undefined && !isCenter(center)) {
    return { printed, notes: ['The export center must be two finite numbers, such as [0.5, 0.5].'] };
  }
  const plain = load(programs.plain, 'plain');
  if (plain.failure !== undefined) return { printed, notes: [`The plain code threw as it loaded: ${plain.failure}`] };
  return { printed, ...drawMaps({ plain: plain.exports.probe as Probe, compiled: probe as Probe }, center) };
});
