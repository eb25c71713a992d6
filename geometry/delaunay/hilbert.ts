/** The Hilbert curve in two or three dimensions, as a table. The poses are those of Hamilton's compact Hilbert indices. */

const tables: Uint8Array[] = [];

const gray = (rank: number) => rank ^ (rank >> 1);
const trailingOnes = (bits: number) => 31 - Math.clz32(~bits & (bits + 1));

/**
 * The curve passes through a cube in one of several poses, of which 0 is the first. The entry for 8 × pose + subcube is
 * 8 × the pose in that subcube + the subcube's rank along the curve. A subcube has one bit for each axis.
 */
export function hilbertTable(dimension: number): Uint8Array {
  return (tables[dimension] ??= tabulate(dimension));
}

/** A pose is the corner at which the curve enters, and the axis along which the exit lies from there. */
function tabulate(dimension: number): Uint8Array {
  const corners = 1 << dimension;
  const table = new Uint8Array(8 * corners * dimension);
  for (let pose = 0; pose < corners * dimension; pose++) {
    const [entry, axis] = [pose % corners, pose >> dimension];
    const turn = (axis + 1) % dimension;
    const placed = (bits: number) => entry ^ (((bits << turn) | (bits >> (dimension - turn))) % corners);
    for (let rank = 0; rank < corners; rank++) {
      const innerEntry = rank === 0 ? 0 : gray((rank - 1) & ~1);
      const innerAxis = rank === 0 ? 0 : trailingOnes((rank - 1) | 1);
      table[8 * pose + placed(gray(rank))] =
        8 * (((turn + innerAxis) % dimension) * corners + placed(innerEntry)) + rank;
    }
  }
  return table;
}
