export type Pair = [number, number];
export type Ring = Pair[];
/** The shell, then the holes. */
export type Polygon = Ring[];
export type MultiPolygon = Polygon[];
export type Geom = Polygon | MultiPolygon;

export type Operation = 'union' | 'intersection' | 'difference' | 'xor';

export interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** Directed edges that form closed walks. A point is an index into `coords`, which holds x and y by turns. */
export interface Outline {
  coords: number[];
  from: number[];
  to: number[];
  /** The ring that each edge winds for. Without it, all wind for ring 0. */
  ring?: number[];
}

/** The edges of a set, with the set on their left, in the order of the sweep. They meet only at their ends. */
export interface Boundary extends Outline {
  /** The points from this one on are crossings, and `coords` holds them rounded. */
  firstCrossing: number;
  /** Two unrounded points on the line of each edge: one at or behind its start, and one at or beyond its end. */
  behind: number[];
  ahead: number[];
  /** The connected part of the set's interior that each edge bounds. */
  face: number[];
}

/** Says whether a place belongs to a set, while that place moves across edges. It starts outside every ring. */
export interface FillRule {
  wind(ring: number, turns: number): void;
  isInside(): boolean;
}
