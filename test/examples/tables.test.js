import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { readPoints, readPoints3d, readRows, readSegments } from '../../examples/apps/shared/read.js';
import { scratch } from './support.js';

const file = (content) => join(scratch({ in: content }), 'in');
const points = (content, options) =>
  readPoints(file(content), options)
    .map(({ x, y }) => `${x} ${y}`)
    .join('; ');

let warnings;
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, 'error').mockImplementation((text) => warnings.push(text.replace(/\S*\/in/, 'in')));
});
afterEach(() => vi.restoreAllMocks());

const ply = (header, body) => `ply\nformat ascii 1.0\n${header.join('\n')}\nend_header\n${body}`;
const XYZ = ['x', 'y', 'z'].map((name) => `property float ${name}`);

test.each([
  ['commas', '1.5,2\n-3,4.25'],
  ['commas and spaces', '1.5, 2\r\n-3, 4.25\r\n'],
  ['aligned columns', '  1.5\t 2\n   -3   4.25  # last\n'],
  ['heights', '1.5 2 7\n-3 4.25 8'],
  ['semicolons and decimal commas', 'x;y\n1,5;2\n-3;4,25'],
  ['three decimals after a comma', '1,500;2,000\n-3,000;4,250'],
  ['three decimals after a point', '1.500 2.000\n-3.000 4.250'],
  ['spaces and decimal commas', '1,5 2,0\n-3,0 4,25'],
  ['tabs and decimal commas', '1,5\t2\n−3\t4,25'],
  ['quoted decimal commas', '"x","y"\n"1,5","2"\n"-3","4,25"'],
  ['a title, empty rows and spare cells', 'Survey of 12 May 2024;;\n;;\nX;Y;\n\n1,5;2;\n;;\n-3;4,25;\n'],
  ['a title and no header', 'Plot of x and y\n1.5 2\n-3 4.25'],
  ['a title as wide as the table', 'My points\n1.5 2 7\n-3 4.25 8'],
  ['a title in brackets', '[Points]\n1.5 2\n-3 4.25'],
  ["a spreadsheet's hint", 'sep=;\nx;y\n1.5;2\n-3;4.25'],
  ['latitude first', 'id,name,Latitude,Longitude\n7,"Bern, 3\nCH",2°,1.5°\n8,,4.25,-3'],
  ['a header in a comment', '# from the "field\n# lat lon\n2 1.5\n4.25 -3'],
  ['a header after slashes', '//Y,X,Z\n2,1.5,0\n4.25,-3,0'],
  ['units', 'y (m) x (m)\n2 1.5\n4.25 -3'],
  ['a row of units', 'POINT_Y,POINT_X\nm,m\n2,1.5\n4.25,-3'],
  ['x beside lon', 'lon,lat,x,y,x error\n0,0,1.5,2,0\n0,0,-3,4.25,0'],
  ['a repeated header', 'x,y\n1.5,2\nx,y\n-3,4.25'],
  ['names that say nothing', 'V1,V2\n1.5,2\n-3,4.25'],
  ['a Markdown fence', '```csv\n1.5,2\n-3,4.25\n```\n'],
  ['labels', 'u 1.5 2\nv -3 4.25'],
  ['a count of rows', '2\n1.5 2 1\n-3 4.25 7'],
  ['Windows-1252', Buffer.from('lon;lat\n1,5°;2°\n-3°;4,25°', 'latin1')],
  ['JSON with lon and lat', '[{"lat": 2, "lon": 1.5}, {"Longitude": -3, "Latitude": 4.25}]'],
  ['JSON with heights', '[[1.5, 2, 0], [-3, 4.25, 0]]'],
  ['OBJ', '# cube\nv 1.5 2 0\nvn 0 0 1\nv -3 4.25 0 1\nf 1 2 1'],
  ['PLY', ply(['element vertex 2', ...XYZ], '1.5 2 0\n-3 4.25 0')],
])('points with %s', (_, content) => {
  expect([points(content), warnings]).toEqual(['1.5 2; -3 4.25', []]);
});

test.each(['1.234,5;2.000', '"1,234.5","2,000"', '1 234,5;2\u00a0000', "1'234.5\t2'000"])('thousands in %s', (text) => {
  expect(points(text)).toBe('1234.5 2000');
});

test.each([
  ['3 0\n4 1\n2 5\n1 0\n', '4 points and 0 segments with --format table', { format: 'table' }, '3 0; 4 1; 2 5; 1 0'],
  ['3 0\n4 1\n2 5\n1 0\n', '3 points and 0 segments with --format boost', { format: 'boost' }, '0 4; 1 2; 5 1'],
  ['1,234\t5\n', "in:1: '1,234' has two readings: 1234 with --decimal point", { decimal: 'point' }, '1234 5'],
  ['1.234;5\n', '1234 with --decimal comma', { decimal: 'comma' }, '1234 5'],
  ['1,7,8\n2,5,6\n3,3,4', 'may number the rows', { columns: ['id', 'x', 'y'] }, '7 8; 5 6; 3 4'],
  ['1.5 2 3 4', '--columns', { columns: ['x', 'y', 'z', 'i'] }, '1.5 2'],
  ['from x,to x,y\n1,2,3', "x may be 'from x' or 'to x'", { columns: ['', 'x', 'y'] }, '2 3'],
])('%j has two readings', (content, message, options, expected) => {
  expect(() => points(content)).toThrow(message);
  expect(points(content, options)).toBe(expected);
});

test.each([
  ['2\n0 0\n1 1\nend of data', "in:4:1: expected the end of the file after 2 points and 0 segments, found 'end'"],
  ['0\n1\n0 0 1 1\n5 5 6 6', 'in:4:1: expected the end of the file after 0 points and 1 segments'],
  ['name,x,y\na,0,0\nb,1,1\nTotal,1,1', 'in:4: taken for a row of totals'],
  ['Survey 2024\n0 0\n1 1', 'in:1: taken for a title'],
  ['0 0 5 255 0 0\n1 1 5 255 0 0', 'in:1: the first 2 of 6 columns'],
])('%j is read with a warning', (content, message) => {
  expect([points(content), warnings]).toEqual(['0 0; 1 1', [expect.stringContaining(`warning: ${message}`)]]);
});

test.each([
  ['x,y\n1,2\n3,oops', "in:3: expected a number for y, found 'oops'"],
  ['x,y\n1,\n3,4', 'in:2: expected a number for y, found nothing'],
  ['x,y\nn/a,n/a\n3,4', "in:2: expected a number for x, found 'n/a'"],
  ['1.5x,2\n3,4\n5,6', "in:1: expected a number for x, found '1.5x'"],
  ['NaN,NaN\n3,4', "in:1: expected a number for x, found 'NaN'"],
  ['#DIV/0!,2\n3,4', "in:1: expected a number for x, found '#DIV/0!'"],
  ['1,2\n3,1e999', 'in:2: y is too large'],
  ['x,y\n1,5,2,5', 'in:2: expected 2 columns, found 4'],
  ['7 2 3\n4 5\n6 7 8', 'in:2: expected 3 columns, found 2'],
  ['1,5;2\n3.5;4', "in:2: expected a number with a decimal comma for x, found '3.5'"],
  ['y,time\n1,2', 'found y, time; name them all with --columns'],
  ['x,y\n"1,2', 'not a valid table'],
  ['hello', 'in:1: expected JSON, or rows of numbers'],
  [';;\n;;', 'only empty rows'],
  ['[{"lon": 1, "lng": 2, "lat": 3}]', 'x may be "lon" or "lng"'],
  ['v 1 2 3\nv 4', 'in:2: expected a finite number for y, found nothing'],
  ['ply\nformat binary_little_endian 1.0\n\0', 'this PLY file is binary'],
  [ply(['element vertex 2', ...XYZ], '1 2 3'), 'ends after 1 of its 2 vertices'],
  [ply(['element vertex 2', ...XYZ], '1 2 3\n3 0 1 2'), 'in:9: expected the 3 values of a vertex, found 4'],
])('%j is refused', (content, message) => {
  expect(() => points(content)).toThrow(message);
});

describe('other rows', () => {
  test.each([
    '0.1 2 3',
    'alt;lat;lon\n3;2;0,1',
    '[{"x": 0.1, "y": 2, "Z": 3}]',
    'v 0.1 2 3 0.5 0.5 0.5',
    ply(
      ['element camera 1', 'property float k', 'element vertex 1', 'property list uchar int n', ...XYZ.toReversed()],
      '9\n2 7 7 3 2 0.1',
    ),
  ])('a point in space: %j', (content) => expect(readPoints3d(file(content))).toEqual([[0.1, 2, 3]]));

  test.each(['1 2 3 4', 'x1,x2,y1,y2\n1,3,2,4'])('a segment: %j', (content) => {
    expect(readSegments(file(content))).toEqual([{ from: { x: 1, y: 2 }, to: { x: 3, y: 4 } }]);
  });

  test('circles need all of their columns', () => {
    expect(readRows(file('radius;x;y\n0,5;1;2'), ['x', 'y', 'r'])).toEqual([[1, 2, 0.5]]);
    expect(() => readRows(file('1 2'), ['x', 'y', 'r'])).toThrow('expected columns x, y, r, found 2');
  });
});
