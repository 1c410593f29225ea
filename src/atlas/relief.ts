import { createCache } from "../arrays/cache.ts";
import type { ReliefKind } from "../geo/generate/relief-bands.ts";
import { WINDOW_MARGIN_CELLS } from "../geo/generate/relief-bands.ts";
import { isBoxVisible } from "../geo/lod/box-visibility.ts";
import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid, LodView } from "../geo/lod/pyramid.ts";
import { MAX_SIMPLIFY_ERROR_PX } from "../geo/lod/pyramid.ts";
import type { Box } from "../geo/plane/box.ts";
import { padBox } from "../geo/plane/box.ts";
import { clamp } from "../geo/sphere/vector.ts";
import { gunzip } from "../io/read-bytes.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import type { ReliefIndex } from "./atlas-index.ts";
import { CACHED_REGIONS } from "./chunked-pyramid.ts";
import { withFiles } from "./files.ts";
import GRIDS from "./generated/relief.ts";

/** Each level is used up to a scale, in pixels per radian. Its cells are then 3 to 5 pixels across. */
const LEVELS = [
  { maxScale: 620, grid: 0, upsampling: 1 },
  { maxScale: 1100, grid: 1, upsampling: 1 },
  { maxScale: 1800, grid: 2, upsampling: 1 },
  { maxScale: 3000, grid: 3, upsampling: 1 },
  { maxScale: 6500, grid: 3, upsampling: 2 },
  { maxScale: 16_000, grid: 3, upsampling: 4 },
  { maxScale: 80_000, grid: 3, upsampling: 12 },
];

/** A region is a rectangle of square tiles with this many cells along each side. */
const TILE_CELLS = 30;
/** A window round a pole spans every longitude. It is made less fine, to stay within this size. */
const MAX_NODES = 1_500_000;

/** Returns the bands of depth, of height or of shade. They are traced for each region as it is needed. */
export function reliefPyramid(kind: ReliefKind): LodPyramid {
  const tolerancesRad = LEVELS.map(({ maxScale }) => MAX_SIMPLIFY_ERROR_PX / maxScale);
  const levels = createCache<Promise<Level>>(CACHED_REGIONS);
  const load = (index: number, tiles: number[]): Promise<Level> => {
    const { urls, ...grid } = GRIDS[LEVELS[index].grid];
    const bounds = tiles.map((tile) => tile * TILE_CELLS) as Box;
    const cellCount = (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]);
    const upsampling = clamp(
      Math.floor(Math.sqrt(MAX_NODES / cellCount)),
      1,
      LEVELS[index].upsampling,
    );
    const needed = filesUnder(bounds, GRIDS[LEVELS[index].grid]);
    return withFiles(
      "relief",
      needed.map((file) => urls[file]),
      async (packed) => {
        const unpacked = await Promise.all(packed.map((bytes) => gunzip(bytes, {})));
        const files = Object.fromEntries(needed.map((file, i) => [file, unpacked[i]]));
        const style = { kind, upsampling, toleranceRad: tolerancesRad[index] };
        return runDataTask("reliefLevel", { ...grid, bounds, files }, style);
      },
    );
  };
  return {
    tolerancesRad,
    isDeferred: true,
    // The "chunks" of a region are the four sides of its rectangle.
    chunksIn: (index, view) => (index === 0 ? undefined : visibleTiles(index, view)),
    level(index, region) {
      const tiles = region?.chunks ?? allTiles(index);
      return levels(`${index} ${tiles}`, () => load(index, tiles));
    },
  };
}

function allTiles(index: number): Box {
  const tilesPerDeg = GRIDS[LEVELS[index].grid].cellsPerDeg / TILE_CELLS;
  return [0, 0, 360 * tilesPerDeg, 180 * tilesPerDeg];
}

/** Returns the smallest rectangle of tiles that covers the view. It may run past 180°. */
function visibleTiles(index: number, view: LodView): Box {
  const [, , columns, rows] = allTiles(index);
  const sideDeg = 360 / columns;
  const visibleStrips = (count: number, boxOf: (strip: number) => Box): number[] =>
    [...Array(count).keys()].filter((strip) => isBoxVisible(boxOf(strip), view));
  const latOf = (row: number): number => row * sideDeg - 90;
  const lonOf = (column: number): number => column * sideDeg - 180;
  const [south = 0, ...others] = visibleStrips(rows, (row) => [
    -180,
    latOf(row),
    180,
    latOf(row + 1),
  ]);
  const north = (others.at(-1) ?? south) + 1;
  const strips = visibleStrips(columns, (column) => [
    lonOf(column),
    latOf(south),
    lonOf(column + 1),
    latOf(north),
  ]);
  // The rectangle starts after the widest gap between the strips.
  const gaps = strips.map(
    (strip, i) => (strip - (strips.at(i - 1) as number) + columns - 1) % columns,
  );
  const widest = Math.max(0, ...gaps);
  const west = strips[gaps.indexOf(widest)];
  return widest > 0 ? [west, south, west + columns - widest, north] : [0, south, columns, north];
}

function filesUnder(bounds: Box, { cellsPerDeg, fileCells }: ReliefIndex[number]): number[] {
  const [columns, rows] = [360, 180].map((degrees) =>
    Math.ceil((degrees * cellsPerDeg) / fileCells),
  );
  const [west, south, east, north] = padBox(bounds, WINDOW_MARGIN_CELLS).map(
    (cells) => cells / fileCells,
  );
  const files = new Set<number>();
  for (let row = Math.max(0, Math.floor(south)); row < Math.min(rows, north); row++)
    for (let column = Math.floor(west); column < east; column++)
      files.add(row * columns + ((column + columns) % columns));
  return [...files];
}
