/** Polygons in well-known text, with the `SRID=…;` prefix of PostGIS. Z and M values are ignored. */
import type { MultiPolygon, Pair, Polygon } from 'expcomp/polygon-clipping';
import { errorAt } from '../shared/files.js';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const MAX_DEPTH = 200;

/** Other kinds of geometry are recognised too, so that they are refused by name. */
export function isWkt(text: string): boolean {
  return /^\s*"?(SRID=|((MULTI|CURVE)?(POLYGON|POINT|LINESTRING|SURFACE)|GEOMETRYCOLLECTION)\s*(Z?M?)\s*(\(|EMPTY))/i.test(
    text,
  );
}

class Parser {
  private readonly tokens = /[(),;"]|[^\s(),;"]+|$/g;
  private token = '';
  private offset = 0;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {
    this.advance();
  }

  /** Commas, semicolons and quotes may stand between geometries, as in a column that was exported from a database. */
  geometries(): MultiPolygon[] {
    const found: MultiPolygon[] = [];
    while (this.token !== '') if (!this.accept(/^([,;"]|SRID=\d+)$/i)) found.push(this.geometry(0));
    return found;
  }

  private geometry(depth: number): MultiPolygon {
    if (depth > MAX_DEPTH) throw errorAt(this.path, this.text, this.offset, 'nested too deeply');
    const kind = this.expect(
      /^(POLYGON|MULTIPOLYGON|GEOMETRYCOLLECTION)Z?M?$/i,
      'POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION',
    );
    this.accept(/^(Z|M|ZM)$/i);
    if (/^P/i.test(kind)) return [this.polygon()];
    return /^M/i.test(kind) ? this.list(() => this.polygon()) : this.list(() => this.geometry(depth + 1)).flat();
  }

  private polygon(): Polygon {
    return this.list(() => this.list(() => this.point()));
  }

  private point(): Pair {
    const point: Pair = [this.coordinate(), this.coordinate()];
    if (this.accept(NUMBER)) this.accept(NUMBER);
    return point;
  }

  private coordinate(): number {
    const { offset } = this;
    const value = Number(this.expect(NUMBER, 'a number'));
    if (!Number.isFinite(value)) throw errorAt(this.path, this.text, offset, 'the number is too large for a double');
    return value;
  }

  private list<Item>(item: () => Item): Item[] {
    if (this.accept(/^EMPTY$/i)) return [];
    this.expect(/^\($/, "'(' or EMPTY");
    const items = [item()];
    while (this.expect(/^[,)]$/, "',' or ')'") === ',') items.push(item());
    return items;
  }

  private accept(pattern: RegExp): boolean {
    const matches = pattern.test(this.token);
    if (matches) this.advance();
    return matches;
  }

  private expect(pattern: RegExp, what: string): string {
    const { token } = this;
    if (this.accept(pattern)) return token;
    const found = token === '' ? 'the end of the file' : `'${token.slice(0, 20)}'`;
    throw errorAt(this.path, this.text, this.offset, `expected ${what}, found ${found}`);
  }

  private advance(): void {
    const match = this.tokens.exec(this.text)!;
    [this.token, this.offset] = [match[0], match.index];
  }
}

export function parseWkt(path: string, text: string): MultiPolygon[] {
  return new Parser(path, text).geometries();
}

export function formatWkt(polygons: MultiPolygon): string {
  const list = <Item>(items: Item[], format: (item: Item) => string) => `(${items.map(format).join(', ')})`;
  const formatPolygon = (rings: Polygon) => list(rings, (ring) => list(ring, (point) => point.join(' ')));
  return `MULTIPOLYGON ${polygons.length === 0 ? 'EMPTY' : list(polygons, formatPolygon)}`;
}
