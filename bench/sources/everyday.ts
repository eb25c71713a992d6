/** Twelve tests as people write them: quotients, roots, clamps, vector helpers and loops, with no declarations. */

type Point = { x: number; y: number };
type Vector = { x: number; y: number; z: number };

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const clamp = (x: number, low: number, high: number): number => Math.max(low, Math.min(high, x));
const sub = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });
const dot = (u: Vector, v: Vector): number => u.x * v.x + u.y * v.y + u.z * v.z;
const length = (v: Vector): number => Math.sqrt(dot(v, v));
const divide = (v: Vector, k: number): Vector => ({ x: v.x / k, y: v.y / k, z: v.z / k });
const cross = (u: Vector, v: Vector): Vector => ({
  x: u.y * v.z - u.z * v.y,
  y: u.z * v.x - u.x * v.z,
  z: u.x * v.y - u.y * v.x,
});

// BEGIN_PREDICATE
export function inTriangle(p: Point, a: Point, b: Point, c: Point): boolean {
  const area = (b.y - c.y) * (a.x - c.x) + (c.x - b.x) * (a.y - c.y);
  if (area === 0) return false;
  const u = ((b.y - c.y) * (p.x - c.x) + (c.x - b.x) * (p.y - c.y)) / area;
  const v = ((c.y - a.y) * (p.x - c.x) + (a.x - c.x) * (p.y - c.y)) / area;
  return u >= 0 && v >= 0 && u + v <= 1;
}

// BEGIN_PREDICATE
export function segmentsCross(a: Point, b: Point, c: Point, d: Point): boolean {
  const det = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  if (det === 0) return false;
  const t = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / det;
  const u = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / det;
  return t >= 0 && t <= 1 && u >= 0 && u <= 1;
}

// BEGIN_PREDICATE
export function sideOfPlane(p: Vector, a: Vector, b: Vector, c: Vector): number {
  const normal = cross(sub(b, a), sub(c, a));
  const size = length(normal);
  if (size === 0) return 0;
  return Math.sign(dot(divide(normal, size), sub(p, a)));
}

// BEGIN_PREDICATE
export function nearest(p: Point, points: Point[]): number {
  let best = -1;
  let least = Infinity;
  for (let i = 0; i < points.length; i++) {
    const squared = (points[i].x - p.x) ** 2 + (points[i].y - p.y) ** 2;
    if (squared < least) {
      least = squared;
      best = i;
    }
  }
  return best;
}

// BEGIN_PREDICATE
export function nearSegment(p: Point, a: Point, b: Point, reach: number): boolean {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const squared = dx * dx + dy * dy;
  const t = squared === 0 ? 0 : clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / squared, 0, 1);
  return distance(p, { x: a.x + t * dx, y: a.y + t * dy }) <= reach;
}

// BEGIN_PREDICATE
export function circlesOverlap(a: Point, b: Point, radiusA: number, radiusB: number): boolean {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) < radiusA + radiusB;
}

// BEGIN_PREDICATE
export function circleHitsBox(center: Point, corner: Point, size: Point, radius: number): boolean {
  const dx = center.x - clamp(center.x, corner.x, corner.x + size.x);
  const dy = center.y - clamp(center.y, corner.y, corner.y + size.y);
  return dx * dx + dy * dy <= radius * radius;
}

// BEGIN_PREDICATE
export function segmentEntersSphere(from: Vector, to: Vector, center: Vector, radius: number): boolean {
  const direction = sub(to, from);
  const offset = sub(from, center);
  const a = dot(direction, direction);
  const b = 2 * dot(offset, direction);
  const discriminant = b * b - 4 * a * (dot(offset, offset) - radius * radius);
  if (a === 0 || discriminant < 0) return false;
  const t = (-b - Math.sqrt(discriminant)) / (2 * a);
  return t >= 0 && t <= 1;
}

// BEGIN_PREDICATE
export function inPolygon(p: Point, ring: Point[]): boolean {
  let inside = false;
  let from = ring[ring.length - 1];
  for (const to of ring) {
    if (from.y > p.y !== to.y > p.y) {
      const t = (p.y - from.y) / (to.y - from.y);
      if (p.x < from.x + t * (to.x - from.x)) inside = !inside;
    }
    from = to;
  }
  return inside;
}

// BEGIN_PREDICATE
export function inCone(p: Vector, eye: Vector, target: Vector): boolean {
  const sight = sub(p, eye);
  const axis = sub(target, eye);
  const lengths = length(sight) * length(axis);
  return lengths > 0 && dot(sight, axis) / lengths >= 0.5;
}

// BEGIN_PREDICATE
export function inCircumcircle(p: Point, a: Point, b: Point, c: Point): boolean {
  const d = 2 * (a.x * (b.y - c.y) + b.x * (c.y - a.y) + c.x * (a.y - b.y));
  if (d === 0) return false;
  const a2 = a.x * a.x + a.y * a.y;
  const b2 = b.x * b.x + b.y * b.y;
  const c2 = c.x * c.x + c.y * c.y;
  const center = {
    x: (a2 * (b.y - c.y) + b2 * (c.y - a.y) + c2 * (a.y - b.y)) / d,
    y: (a2 * (c.x - b.x) + b2 * (a.x - c.x) + c2 * (b.x - a.x)) / d,
  };
  return distance(p, center) < distance(a, center);
}

// BEGIN_PREDICATE
export function shorterDetour(from: Point, to: Point, a: Point, b: Point): boolean {
  return distance(from, a) + distance(a, to) < distance(from, b) + distance(b, to);
}
