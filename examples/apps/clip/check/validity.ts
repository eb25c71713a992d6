/** The rules for a valid result, checked exactly for any doubles. */
import { signOf } from '../../shared/exact.js';
import { cross, dot, ringArea, same, turn, winding, type Place, type Shape, type Vertex } from './plane.js';

interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

interface Ring extends Box {
  points: Vertex[];
  polygon: number;
}

interface Side extends Box {
  a: Vertex;
  b: Vertex;
  ring: Ring;
  index: number;
}

/** A point on an edge. */
type Spot = [Vertex, Side];

const name = ({ x, y }: Vertex): string => `(${x}, ${y})`;
const inBox = (p: Vertex, box: Box): boolean =>
  box.left <= p.x && p.x <= box.right && box.bottom <= p.y && p.y <= box.top;
const byLeft = (first: Box, second: Box): number => first.left - second.left;

function boxOf(points: Vertex[]): Box {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return box;
}

function ringFault(ring: Vertex[], isHole: boolean): string | undefined {
  if (ring.length < 4 || !same(ring[0], ring.at(-1)!)) return 'a ring is open or too short';
  for (let i = 1; i < ring.length; i++) {
    if (turn(ring[i - 1], ring[i], ring[i + 1] ?? ring[1]) === 0) return `${name(ring[i])} is no corner`;
  }
  return ringArea(ring) < 0n === isHole ? undefined : `the ring from ${name(ring[0])} runs the wrong way`;
}

function sidesOf(ring: Ring): Side[] {
  return ring.points.slice(1).map((b, index) => {
    const a = ring.points[index];
    const { left, right, bottom, top } = boxOf([a, b]);
    return { left, right, bottom, top, a, b, ring, index };
  });
}

/** Edges may only touch those of other rings. Where they do is added to `touches`. */
function meetingFault(sides: Side[], touches: [Vertex, Side, Side][]): string | undefined {
  sides.sort(byLeft);
  for (let i = 0; i < sides.length; i++) {
    const e = sides[i];
    for (let j = i + 1; j < sides.length && sides[j].left <= e.right; j++) {
      const f = sides[j];
      if (f.bottom > e.top || f.top < e.bottom) continue;
      if (e.ring === f.ring && [1, e.ring.points.length - 2].includes(Math.abs(e.index - f.index))) continue;
      const turns = [turn(e.a, e.b, f.a), turn(e.a, e.b, f.b)];
      if (turns[0] * turns[1] > 0) continue;
      turns.push(turn(f.a, f.b, e.a), turn(f.a, f.b, e.b));
      if (turns[0] * turns[1] < 0 && turns[2] * turns[3] < 0)
        return `the edges from ${name(e.a)} and ${name(f.a)} cross`;
      const [p, ...more] = [f.a, f.b, e.a, e.b].filter((end, k) => turns[k] === 0 && inBox(end, k < 2 ? e : f));
      if (p === undefined) continue;
      if (more.some((q) => !same(p, q))) return `edges overlap from ${name(p)}`;
      if (e.ring === f.ring) return `a ring touches itself at ${name(p)}`;
      touches.push([p, e, f]);
    }
  }
}

/** Whether the place just left of an edge, and just after (1) or before (-1) a point on it, is in its polygon alone. */
function hasInteriorOnLeft(rings: Ring[], [p, { a, b, ring }]: Spot, way: number): boolean {
  const rise = way * Math.sign(b.y - a.y) || Math.sign(b.x - a.x);
  const place: Place = {
    isOver: (v) => v.y < p.y || (v.y === p.y && rise > 0),
    sideOf: (u, v) => turn(u, v, p) || way * signOf(cross(u, v, a, b)) || signOf(dot(u, v, a, b)),
  };
  const excess = new Map([[ring.polygon, -1]]);
  for (const { points, polygon } of rings) excess.set(polygon, (excess.get(polygon) ?? 0) + winding(points, place));
  return [...excess.values()].every((turns) => turns === 0);
}

/** What lies beside a ring can change only where it touches another, so those spots and one more settle its place. */
function placementFault(rings: Ring[], spots: Spot[]): string | undefined {
  const waiting = rings.toSorted(byLeft).reverse();
  let open: Ring[] = [];
  for (const spot of spots.sort(([p], [q]) => p.x - q.x)) {
    const [p, { a, b }] = spot;
    while (waiting.length > 0 && waiting.at(-1)!.left <= p.x) open.push(waiting.pop()!);
    open = open.filter(({ right }) => right >= p.x);
    const near = open.filter((ring) => inBox(p, ring));
    const ways = same(p, a) ? [1] : same(p, b) ? [-1] : [1, -1];
    if (!ways.every((way) => hasInteriorOnLeft(near, spot, way))) return `a ring is misplaced at ${name(p)}`;
  }
}

/** If the rings of one polygon touch in a closed chain, they cut its interior in two. */
function connectionFault(touches: [Vertex, Side, Side][]): string | undefined {
  const leaders = new Map<unknown, unknown>();
  const find = (node: unknown): unknown => {
    while (leaders.has(node)) node = leaders.get(node);
    return node;
  };
  const linked = new Map<string, Set<Ring>>();
  for (const [p, e, f] of touches.filter(([, e, f]) => e.ring.polygon === f.ring.polygon)) {
    const key = `${e.ring.polygon} ${name(p)}`;
    const rings = linked.get(key) ?? linked.set(key, new Set()).get(key)!;
    for (const ring of [e.ring, f.ring].filter((each) => !rings.has(each))) {
      if (find(key) === find(ring)) return `an interior is not connected at ${name(p)}`;
      leaders.set(find(ring), find(key));
      rings.add(ring);
    }
  }
}

/** The first rule that the polygons break, if any. */
export function validityFault(shape: Shape): string | undefined {
  for (const polygon of shape) {
    const fault = polygon.length === 0 ? 'no shell' : polygon.map((ring, i) => ringFault(ring, i > 0)).find(Boolean);
    if (fault) return fault;
  }
  const rings = shape.flatMap((each, polygon) =>
    each.map((points) => Object.assign(boxOf(points), { points, polygon })),
  );
  const sides: Side[] = [];
  for (const ring of rings) for (const side of sidesOf(ring)) sides.push(side);
  const touches: [Vertex, Side, Side][] = [];
  const fault = meetingFault(sides, touches);
  if (fault) return fault;
  const spots = sides.filter(({ index }) => index === 0).map((side): Spot => [side.a, side]);
  for (const [p, e, f] of touches) spots.push([p, e], [p, f]);
  return placementFault(rings, spots) ?? connectionFault(touches);
}
