/** Geometric functions of npm packages, with a way to call each. Their code stays in node_modules. */
import { MAPS } from './maps.js';
import { MESHES } from './meshes.js';
import { THING } from './thing.js';
import { THREE } from './three.js';

export const SUBJECTS = [...THREE, ...MESHES, ...MAPS, ...THING];

/** The function `name` of a package. */
export function subjectOf(packageName, name) {
  const found = SUBJECTS.find((each) => each.name === name && each.title.startsWith(`${packageName}/`));
  if (!found) throw new Error(`${packageName} has no subject named ${name}`);
  return found;
}
