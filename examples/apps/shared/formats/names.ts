/** The names that people give to columns and fields. */

const ALIASES: Partial<Record<string, string[]>> = {
  x: ['lon', 'lng', 'long', 'longitude', 'easting', 'east'],
  y: ['lat', 'latitude', 'northing', 'north'],
  z: ['alt', 'altitude', 'ele', 'elev', 'elevation', 'height'],
  r: ['radius'],
};

/** The words of a label, without a unit in brackets: `pointX (m)` has `point` and `x`. */
function wordsOf(label: string): string[] {
  const spaced = label.replace(/\(.*?\)|\[.*?\]/g, ' ').replace(/([a-z])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** The places of the labels that fit `name` best: the name itself, then another word for it, then either in a phrase. */
export function placesOf(name: string, labels: readonly string[]): number[] {
  const [, stem, digit] = /^(.*?)(\d?)$/.exec(name)!;
  const spellings = [name, ...(ALIASES[stem] ?? []).map((alias) => alias + digit)];
  const tests: ((words: string[]) => boolean)[] = [
    (words) => words.join('') === name,
    (words) => spellings.includes(words.join('')),
    (words) => words.some((word) => spellings.includes(word)),
  ];
  const words = labels.map(wordsOf);
  const fits = tests.map((test) => words.flatMap((label, place) => (test(label) ? [place] : [])));
  return fits.find((places) => places.length > 0) ?? [];
}
