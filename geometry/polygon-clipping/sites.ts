/** The points of a rounded boundary, in a k-d tree that finds those along an edge. */
import type { Box } from './types.js';

/** The box of a site reaches to the neighbours of its coordinates if it draws edges in, and is its point if not. */
export interface Site extends Box {
  x: number;
  y: number;
  /** Its place in the order by x and then by y. */
  index: number;
}

export interface SiteTree extends Box {
  sites: Site[];
  halves: SiteTree[];
}

const LEAF_SIZE = 8;

const isLower = (p: Site, q: Site): boolean => p.y < q.y || (p.y === q.y && p.index < q.index);

function enclose(boxes: Box[], sites: Site[], halves: SiteTree[]): SiteTree {
  const tree = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity, sites, halves };
  for (const { left, right, bottom, top } of boxes) {
    tree.left = Math.min(tree.left, left);
    tree.right = Math.max(tree.right, right);
    tree.bottom = Math.min(tree.bottom, bottom);
    tree.top = Math.max(tree.top, top);
  }
  return tree;
}

function split(byX: Site[], byY: Site[], inX: boolean): SiteTree {
  if (byX.length <= LEAF_SIZE) return enclose(byX, byX, []);
  const [along, across] = inX ? [byX, byY] : [byY, byX];
  const middle = along.length >> 1;
  const pivot = along[middle];
  const parts: Site[][] = [[], []];
  for (const site of across) parts[(inX ? site.index < pivot.index : isLower(site, pivot)) ? 0 : 1].push(site);
  const halves = [along.slice(0, middle), along.slice(middle)].map((half, i) =>
    inX ? split(half, parts[i], false) : split(parts[i], half, true),
  );
  return enclose(halves, [], halves);
}

/** The sites come in the order of their indices. */
export function plantTree(sites: Site[]): SiteTree {
  const byY = sites.slice().sort((p, q) => (isLower(p, q) ? -1 : 1));
  return split(sites, byY, true);
}

/** The sites other than p and q in the rectangle that those two span, but for some whose boxes `mayMatter` rejects. */
export function sitesBetween(root: SiteTree, p: Site, q: Site, mayMatter: (box: Box) => boolean): Site[] {
  const left = Math.min(p.x, q.x);
  const right = Math.max(p.x, q.x);
  const bottom = Math.min(p.y, q.y);
  const top = Math.max(p.y, q.y);
  const found: Site[] = [];
  const pending = [root];
  for (let tree = pending.pop(); tree !== undefined; tree = pending.pop()) {
    if (tree.right < left || tree.left > right || tree.top < bottom || tree.bottom > top) continue;
    const holdsEnd = tree.left <= p.x && p.x <= tree.right && tree.bottom <= p.y && p.y <= tree.top;
    if (!holdsEnd && !mayMatter(tree)) continue;
    for (const half of tree.halves) pending.push(half);
    for (const site of tree.sites) {
      if (site !== p && site !== q && site.x >= left && site.x <= right && site.y >= bottom && site.y <= top) {
        found.push(site);
      }
    }
  }
  return found;
}
