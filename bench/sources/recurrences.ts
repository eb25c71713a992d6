/** Loops in which each step builds on the one before. Exact fractions would grow without end. */

// BEGIN_PREDICATE
export function escapeTime(real: number, imaginary: number, steps: number): number {
  let x = 0;
  let y = 0;
  for (let step = 0; step < steps; step++) {
    [x, y] = [x * x - y * y + real, 2 * x * y + imaginary];
    if (x * x + y * y > 4) return step;
  }
  return steps;
}

// BEGIN_PREDICATE
export function logisticMap(rate: number, x: number, steps: number): number {
  let high = 0;
  for (let step = 0; step < steps; step++) {
    x = rate * x * (1 - x);
    if (x > 0.5) high++;
  }
  return high;
}

// BEGIN_PREDICATE
export function continuedFraction(term: number, x: number, steps: number): number {
  let positive = 0;
  for (let step = 0; step < steps; step++) {
    x = term - 1 / x;
    if (x > 0) positive++;
  }
  return positive;
}

// BEGIN_PREDICATE
export function orbit(speed: number, dt: number, steps: number): number {
  let [x, y, vx, vy, above] = [1, 0, 0, speed, 0];
  for (let step = 0; step < steps; step++) {
    const squared = x * x + y * y;
    const pull = dt / (squared * Math.sqrt(squared));
    vx -= pull * x;
    vy -= pull * y;
    x += dt * vx;
    y += dt * vy;
    if (y > 0) above++;
  }
  return above;
}
