import { readFileSync } from "node:fs";
import { encodeHeights, levelOfHeight } from "../../../src/geo/generate/height-codec.ts";
import { writeSource } from "../source.ts";

const COLUMNS = 4320;
const ROWS = 2160;

/**
 * Writes ETOPO5 as one byte for each cell, in rows from the south pole and from 180°W. The netCDF
 * file ends with its grid, which has big-endian floats at the cells' corners and starts at 0°E.
 */
export function importHeights(path: string): void {
  const file = readFileSync(path);
  const start = file.length - 4 * COLUMNS * (ROWS + 1);
  const corner = (column: number, row: number): number =>
    file.readFloatBE(start + 4 * (row * COLUMNS + ((column + COLUMNS / 2) % COLUMNS)));
  const levels = new Uint8Array(COLUMNS * ROWS).map((_, cell) => {
    const [column, row] = [cell % COLUMNS, Math.floor(cell / COLUMNS)];
    const sum =
      corner(column, row) +
      corner(column + 1, row) +
      corner(column, row + 1) +
      corner(column + 1, row + 1);
    return Math.round(levelOfHeight(sum / 4));
  });
  writeSource("heights.bin", encodeHeights(levels, COLUMNS));
}
