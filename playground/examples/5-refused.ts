// What cannot be made exact

// A predicate refuses Math.cos and Math.sin. Change its tag to BEGIN_EXACT,
// and each call gets a warning: its result then counts as an input.

// BEGIN_PREDICATE
export function aboveRay(x: number, y: number, angle: number): boolean {
  return (y + 9) * Math.cos(angle) > (x + 12) * Math.sin(angle);
}

export const probe = (x: number, y: number) => aboveRay(x, y, 0.65);
