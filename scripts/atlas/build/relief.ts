import { constants, gzipSync } from "node:zlib";
import { decodeHeights, encodeHeights } from "../../../src/geo/generate/height-codec.ts";
import { readSource } from "../source.ts";
import type { Asset } from "./output.ts";
import { writeAsset, writeModule } from "./output.ts";
import { smoothTerraces } from "./terraces.ts";

const SOURCE_CELLS_PER_DEG = 12;
const COLUMNS = 360 * SOURCE_CELLS_PER_DEG;
const GRID_CELLS_PER_DEG = [2, 4, 6, 12];
const FILE_CELLS = 240;

/** Writes the grids of heights, each cut into square files. */
export function buildRelief(): void {
  const source = smoothTerraces(decodeHeights(readSource("heights.bin"), COLUMNS), COLUMNS);
  const grids = GRID_CELLS_PER_DEG.map((cellsPerDeg) => {
    const [columns, rows] = [360 * cellsPerDeg, 180 * cellsPerDeg];
    const levelAt = averager(source, SOURCE_CELLS_PER_DEG / cellsPerDeg);
    const urls: Asset[] = [];
    for (let south = 0; south < rows; south += FILE_CELLS) {
      for (let west = 0; west < columns; west += FILE_CELLS) {
        const levels = new Uint8Array(FILE_CELLS ** 2).map((_, cell) => {
          const row = south + Math.floor(cell / FILE_CELLS);
          return row < rows ? levelAt(west + (cell % FILE_CELLS), row) : 0;
        });
        const bytes = gzipSync(encodeHeights(levels, FILE_CELLS), { strategy: constants.Z_RLE });
        urls.push(writeAsset(`relief-${cellsPerDeg}-${urls.length}`, "bin", bytes));
      }
    }
    return { cellsPerDeg, fileCells: FILE_CELLS, urls };
  });
  writeModule("relief", "ReliefIndex", grids);
}

/** Returns a function that gives the mean of a square of the source's cells. */
function averager(source: Uint8Array, side: number): (column: number, row: number) => number {
  return (column, row) => {
    let sum = 0;
    for (let y = side * row; y < side * (row + 1); y++)
      for (let x = side * column; x < side * (column + 1); x++) sum += source[y * COLUMNS + x];
    return Math.round(sum / side ** 2);
  };
}
