/** The table at the top of docs/benchmarks.md. A label for each row that it shows. */
export const HEADLINES = {
  'Everyday functions, random input': 'everyday/random',
  'Everyday functions, on a decimal grid': 'everyday/snapped',
  'delaunator with tags': 'packages/delaunator on 100,000 points',
  "d3-polygon's hull with a tag": 'packages/d3-polygon on 100,000 points',
  "three.js's ray-triangle test with a tag": 'packages/three ray-triangle',
  "three.js's ray-box test with a tag": 'packages/three ray-box',
  'A correctly rounded circumcentre': 'packages/rounded coordinates, delaunator circumcenter',
  'orient2d, random': 'classic/orient2d random',
  'incircle, nearly degenerate': 'classic/incircle near',
  "Crossings of segments, with a user's own two functions": 'segments/time with own turn and meet',
  '3D Delaunay triangulation of 200,000 points': 'delaunay3d/200,000 random points',
  'Exact area of a polygon of 10,000 vertices': 'loops/polygon-area-computation',
  'Union of the counties of the United States': 'polygon-clipping/counties',
  'Twelve everyday functions, minified and gzipped': 'output/size of twelve everyday functions',
};
