import type { Level } from "../lod/level.ts";
import { prepareLevel } from "../lod/level.ts";
import { simplify } from "../lod/simplify.ts";
import type { Box } from "../plane/box.ts";
import { padBox } from "../plane/box.ts";
import { clamp, RADIANS } from "../sphere/vector.ts";
import { buildTopology } from "../topology/clean.ts";
import { pathShapes } from "../topology/shapes.ts";
import { decodeHeights, heightOfLevel, levelOfHeight } from "./height-codec.ts";
import type { Raster } from "./isolines.ts";
import { isolinePolygons } from "./isolines.ts";
import type { ReliefKind } from "./relief-bands.ts";
import { RELIEF_BANDS, WINDOW_MARGIN_CELLS } from "./relief-bands.ts";

/** A window is a rectangle of a world grid of heights, with the files that it touches. */
export interface HeightWindow {
  cellsPerDeg: number;
  fileCells: number;
  /** These are in cells from 180°W and from the south pole. The east side may pass 180°E. */
  bounds: Box;
  /** The files are keyed by their place in the grid, and hold what `encodeHeights` wrote. */
  files: Record<number, Uint8Array>;
}

export interface ReliefStyle {
  kind: ReliefKind;
  /** The grid is made this many times finer, so that its cells do not show. */
  upsampling: number;
  toleranceRad: number;
}

/** Rings that enclose less than this, in cells of the source, are noise. */
const MIN_RING_CELLS = { depth: 3, height: 1.2, shade: 1.5 };

/**
 * Builds nested bands of relief. The whole window is traced at once, so there are no seams. The
 * grid is smoothed with a cubic B-spline.
 */
export function reliefLevel(window: HeightWindow, style: ReliefStyle): Level {
  const { kind, upsampling, toleranceRad } = style;
  const { cellsPerDeg, bounds } = window;
  const levels = readWindow(window);
  const field = kind === "shade" ? hillshade(levels, window) : levels;
  const raster = resample(field, upsampling);
  const toDegrees = (ring: number[]): number[] =>
    ring.map((node, i) => (bounds[i % 2] + node / upsampling) / cellsPerDeg - (i % 2 ? 90 : 180));

  let negated: Raster | undefined;
  const bands = RELIEF_BANDS[kind].map((limit) => {
    const threshold = kind === "shade" ? limit : levelOfHeight(limit);
    const minArea = MIN_RING_CELLS[kind] * upsampling ** 2;
    if (limit > 0) return isolinePolygons(raster, threshold, minArea);
    negated ??= { ...raster, values: raster.values.map((value) => -value) };
    return isolinePolygons(negated, -threshold, minArea);
  });
  const shapes = pathShapes(
    bands.map((polygons) => polygons.map((rings) => rings.map(toDegrees))),
    true,
  );
  const topology = { ...buildTopology(shapes, "atlas"), overlaps: true };
  return prepareLevel(simplify(topology, toleranceRad), toleranceRad);
}

/** Returns the height levels of a window's cells and of the margin round them. */
function readWindow({ cellsPerDeg, fileCells, bounds, files }: HeightWindow): Raster {
  const [worldColumns, worldRows] = [360 * cellsPerDeg, 180 * cellsPerDeg];
  const filesPerRow = Math.ceil(worldColumns / fileCells);
  const decoded = new Map(
    Object.entries(files).map(([file, bytes]) => [Number(file), decodeHeights(bytes, fileCells)]),
  );
  const [west, south, east, north] = padBox(bounds, WINDOW_MARGIN_CELLS);
  const [columns, rows] = [east - west, north - south];
  const values = new Float32Array(columns * rows);
  for (let y = 0; y < rows; y++) {
    const row = clamp(south + y, 0, worldRows - 1);
    for (let x = 0; x < columns; x++) {
      const column = (west + x + worldColumns) % worldColumns;
      const file = Math.floor(row / fileCells) * filesPerRow + Math.floor(column / fileCells);
      const cells = decoded.get(file) as Uint8Array;
      values[y * columns + x] = cells[(row % fileCells) * fileCells + (column % fileCells)];
    }
  }
  return { columns, rows, values };
}

/**
 * Returns how steeply the land faces a light in the north-west, from Horn's gradient. It is negative
 * in shadow. A coarse grid has gentler slopes, so they are exaggerated more.
 */
function hillshade(
  { columns, rows, values }: Raster,
  { cellsPerDeg, bounds }: HeightWindow,
): Raster {
  const metres = values.map((level) => Math.max(0, heightOfLevel(level)));
  const light = new Float32Array(values.length);
  const metresPerCell = 420 / Math.sqrt(cellsPerDeg);
  for (let y = 1; y + 1 < rows; y++) {
    const lat = (bounds[1] - WINDOW_MARGIN_CELLS + y + 0.5) / cellsPerDeg - 90;
    const cellWidth = Math.max(0.35, Math.cos(lat * RADIANS));
    for (let at = y * columns + 1; at + 1 < (y + 1) * columns; at++) {
      const rise = (along: number, across: number): number =>
        (metres[at + along - across] +
          2 * metres[at + along] +
          metres[at + along + across] -
          metres[at - along - across] -
          2 * metres[at - along] -
          metres[at - along + across]) /
        8;
      light[at] = (rise(1, columns) / cellWidth - rise(columns, 1)) / metresPerCell;
    }
  }
  return { columns, rows, values: light };
}

/** Samples a cubic B-spline through the cells, from one side of the window to the other. */
function resample(raster: Raster, factor: number): Raster {
  return resampleRows(resampleRows(raster, factor), factor);
}

/** Resamples each row and writes it as a column, so that two calls resample both axes. */
function resampleRows({ columns, rows, values }: Raster, factor: number): Raster {
  const count = (columns - 2 * WINDOW_MARGIN_CELLS) * factor + 1;
  const result = new Float32Array(count * rows);
  for (let node = 0; node < count; node++) {
    const position = WINDOW_MARGIN_CELLS - 0.5 + node / factor;
    const cell = Math.floor(position);
    const t = position - cell;
    const [a, d] = [(1 - t) ** 3 / 6, t ** 3 / 6];
    const b = 2 / 3 - t * t * (1 - t / 2);
    const c = 1 - a - b - d;
    for (let row = 0, at = cell; row < rows; row++, at += columns)
      result[node * rows + row] =
        a * values[at - 1] + b * values[at] + c * values[at + 1] + d * values[at + 2];
  }
  return { columns: rows, rows: count, values: result };
}
