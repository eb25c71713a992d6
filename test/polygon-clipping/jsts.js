// The judgement of jsts, the port of the Java Topology Suite.
import Orientation from 'jsts/org/locationtech/jts/algorithm/Orientation.js';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import EdgeEnd from 'jsts/org/locationtech/jts/geomgraph/EdgeEnd.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';

const reader = new GeoJSONReader(new GeometryFactory());

/** Why jsts finds the coordinates of a MultiPolygon invalid, if it does. */
export function jstsFault(coordinates) {
  if (coordinates.flat().some((ring) => ring.length < 4)) return 'Too few points';
  return new IsValidOp(reader.read({ type: 'MultiPolygon', coordinates })).getValidationError()?.toString();
}

/**
 * jsts takes two edges from one vertex for the same edge if their differences in x and y round to the same doubles, and
 * then reports a self-intersection that is not there. This runs it with its own robust orientation in that place.
 */
export function jstsFaultWithExactDirections(coordinates) {
  const { compareDirection } = EdgeEnd.prototype;
  EdgeEnd.prototype.compareDirection = function (other) {
    const byQuadrant = Math.sign(this.getQuadrant() - other.getQuadrant());
    return (
      byQuadrant ||
      Orientation.index(other.getCoordinate(), other.getDirectedCoordinate(), this.getDirectedCoordinate())
    );
  };
  try {
    return jstsFault(coordinates);
  } finally {
    EdgeEnd.prototype.compareDirection = compareDirection;
  }
}
