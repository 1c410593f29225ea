// A height is stored in one byte, its level. Levels follow the square root of the height, so they
// are finest near the sea, where the bands of relief are closest. The sea has fewer than the land.

const SEA_LEVEL = 80;
const LEVELS_PER_ROOT_METRE = { land: 2, sea: 0.75 };

export function levelOfHeight(metres: number): number {
  const { land, sea } = LEVELS_PER_ROOT_METRE;
  const level = SEA_LEVEL + (metres < 0 ? -sea : land) * Math.sqrt(Math.abs(metres));
  return Math.min(255, Math.max(0, level));
}

export function heightOfLevel(level: number): number {
  const { land, sea } = LEVELS_PER_ROOT_METRE;
  return level < SEA_LEVEL
    ? -(((SEA_LEVEL - level) / sea) ** 2)
    : ((level - SEA_LEVEL) / land) ** 2;
}

/** Replaces each level by its difference from a prediction, so that the grid compresses well. */
export function encodeHeights(levels: Uint8Array, columns: number): Uint8Array {
  return levels.map((level, cell) => level - predict(levels, cell, columns));
}

/** Undoes `encodeHeights`, in place. */
export function decodeHeights(bytes: Uint8Array, columns: number): Uint8Array {
  for (let cell = 0; cell < bytes.length; cell++) bytes[cell] += predict(bytes, cell, columns);
  return bytes;
}

/** This is the median edge detector of JPEG-LS. */
function predict(levels: Uint8Array, cell: number, columns: number): number {
  if (cell <= columns) return cell > 0 ? levels[cell - 1] : 0;
  const west = levels[cell - 1];
  const south = levels[cell - columns];
  const plane = west + south - levels[cell - columns - 1];
  return Math.max(Math.min(west, south), Math.min(Math.max(west, south), plane));
}
