// The output rules, checked exactly for any doubles. jsts can judge only those of ordinary size.
import { cross, dot, ringArea, same, signOf, turn, winding } from './plane.js';

const place = ({ x, y }) => `(${x}, ${y})`;
const inBox = (p, edge) => edge.left <= p.x && p.x <= edge.right && edge.bottom <= p.y && p.y <= edge.top;

function boxOf(polygon) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const ring of polygon) {
    for (const { x, y } of ring) {
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
      [box.bottom, box.top] = [Math.min(box.bottom, y), Math.max(box.top, y)];
    }
  }
  return box;
}

function ringFault(ring, isHole) {
  if (ring.length < 4 || !same(ring[0], ring.at(-1))) return 'a ring is open or too short';
  for (let i = 1; i < ring.length; i++) {
    if (turn(ring[i - 1], ring[i], ring[i + 1] ?? ring[1]) === 0) return `${place(ring[i])} is no corner`;
  }
  if (ringArea(ring) < 0n !== isHole) return `the ring from ${place(ring[0])} runs the wrong way`;
}

function boxedEdges(polygons) {
  const edges = [];
  for (const polygon of polygons) {
    for (const ring of polygon) {
      for (let i = 1; i < ring.length; i++) {
        const [a, b] = [ring[i - 1], ring[i]];
        const [left, right] = a.x < b.x ? [a.x, b.x] : [b.x, a.x];
        const [bottom, top] = a.y < b.y ? [a.y, b.y] : [b.y, a.y];
        edges.push({ a, b, i, ring, polygon, left, right, bottom, top });
      }
    }
  }
  return edges.sort((e, f) => signOf(e.left - f.left));
}

/** Whether the place just left of an edge, and just after (1) or before (-1) its point p, is in its polygon alone. */
function hasInteriorOnLeft(polygons, { a, b, polygon }, p, way) {
  const rise = way * signOf(b.y - a.y) || signOf(b.x - a.x);
  const isBelow = (v) => v.y < p.y || (v.y === p.y && rise > 0);
  const sideOf = (u, v) => turn(u, v, p) || way * signOf(cross(u, v, a, b)) || signOf(dot(u, v, a, b));
  const cover = (rings) => rings.reduce((sum, ring) => sum + winding(ring, isBelow, sideOf), 0);
  return polygons.every((rings) => cover(rings) === (rings === polygon ? 1 : 0));
}

/** Whether the rings of one polygon touch in a closed chain, which cuts its interior in two. */
function cutsInterior(touches) {
  const leaders = new Map();
  const find = (node) => (leaders.has(node) ? find(leaders.get(node)) : node);
  const linked = new Map();
  for (const { p, ring, index } of touches) {
    const key = `${index} ${place(p)}`;
    const rings = linked.get(key) ?? linked.set(key, new Set()).get(key);
    if (rings.has(ring)) continue;
    rings.add(ring);
    if (find(key) === find(ring)) return true;
    leaders.set(find(ring), find(key));
  }
  return false;
}

/** The first rule that polygons of scaled points break, if any. */
export function validityFault(polygons) {
  for (const polygon of polygons) {
    const fault = polygon.length === 0 ? 'no shell' : polygon.map((ring, i) => ringFault(ring, i > 0)).find(Boolean);
    if (fault) return fault;
  }
  const edges = boxedEdges(polygons);
  const probes = edges.filter(({ i }) => i === 1).map((edge) => [edge, edge.a]);
  const touches = [];
  for (let i = 0; i < edges.length; i++) {
    const e = edges[i];
    for (let j = i + 1; j < edges.length && edges[j].left <= e.right; j++) {
      const f = edges[j];
      if (f.bottom > e.top || f.top < e.bottom) continue;
      if (e.ring === f.ring && [1, e.ring.length - 2].includes(Math.abs(e.i - f.i))) continue;
      const sides = [turn(e.a, e.b, f.a), turn(e.a, e.b, f.b)];
      if (sides[0] * sides[1] > 0) continue;
      sides.push(turn(f.a, f.b, e.a), turn(f.a, f.b, e.b));
      if (sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0)
        return `the edges from ${place(e.a)} and ${place(f.a)} cross`;
      const shared = [f.a, f.b, e.a, e.b].filter((p, k) => sides[k] === 0 && inBox(p, k < 2 ? e : f));
      if (shared.length === 0) continue;
      const [p] = shared;
      if (shared.some((q) => !same(p, q))) return `edges overlap from ${place(p)}`;
      if (e.ring === f.ring) return `a ring touches itself at ${place(p)}`;
      probes.push([e, p], [f, p]);
      if (e.polygon !== f.polygon) continue;
      for (const { ring } of [e, f]) touches.push({ p, ring, index: polygons.indexOf(e.polygon) });
    }
  }
  const boxes = polygons.map(boxOf);
  for (const [edge, p] of probes) {
    const near = polygons.filter((_, i) => inBox(p, boxes[i]));
    const ways = same(p, edge.a) ? [1] : same(p, edge.b) ? [-1] : [1, -1];
    if (!ways.every((way) => hasInteriorOnLeft(near, edge, p, way))) return `a ring is misplaced at ${place(p)}`;
  }
  if (cutsInterior(touches)) return 'an interior is not connected';
}
