import type { Level } from "../../geo/lod/level.ts";
import type { Point } from "../../geo/plane/box.ts";
import { visiblePolygons } from "../../geo/project/visibility.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import type { Camera } from "../../view/camera.ts";

/** This is a coarse picture of a viewport, which says what feature covers each cell. */
export interface AreaGrid {
  columns: number;
  rows: number;
  cellPx: number;
  origin: Point;
  /** A cell that no feature covers holds −1. */
  features: Int32Array;
}

/** An area is what shows of one feature. */
export interface Area {
  feature: number;
  cells: number[];
  touchesFrame: boolean;
}

const CELLS_ALONG_LONGER_SIDE = 130;

/** Rasterises the polygons of a level, or of `only` some features, by even-odd scanlines. */
export function rasterizeAreas(
  level: Level,
  { box, projection }: Camera,
  only?: Set<number>,
): AreaGrid {
  const cellPx = Math.max(box[2] - box[0], box[3] - box[1]) / CELLS_ALONG_LONGER_SIDE;
  const [columns, rows] = [box[2] - box[0], box[3] - box[1]].map((px) => Math.round(px / cellPx));
  const features = new Int32Array(columns * rows).fill(-1);
  for (const polygon of visiblePolygons(level, projection, box)) {
    if (only && !only.has(level.polygonFeatures[polygon])) continue;
    if (level.polygonCaps[4 * polygon + 3] * projection.finestPxPerRad < cellPx / 2) continue;
    const crossings = new Map<number, number[]>();
    for (const ring of projection.polygon(level, polygon, box)) {
      const cell = ring.map((px, i) => (px - box[i % 2]) / cellPx - 0.5);
      for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
        const [top, bottom] = [
          Math.min(cell[i + 1], cell[j + 1]),
          Math.max(cell[i + 1], cell[j + 1]),
        ];
        for (let row = Math.max(0, Math.ceil(top)); row < Math.min(rows, bottom); row++) {
          const x =
            cell[i] + ((row - cell[i + 1]) * (cell[j] - cell[i])) / (cell[j + 1] - cell[i + 1]);
          crossings.set(row, [...(crossings.get(row) ?? []), clamp(Math.ceil(x), 0, columns)]);
        }
      }
    }
    for (const [row, xs] of crossings) {
      xs.sort((a, b) => a - b);
      for (let i = 0; i + 1 < xs.length; i += 2)
        features.fill(
          level.polygonFeatures[polygon],
          row * columns + xs[i],
          row * columns + xs[i + 1],
        );
    }
  }
  return { columns, rows, cellPx, origin: [box[0], box[1]], features };
}

/** Returns a grid without the cells that another grid of the same viewport covers. */
export function without(grid: AreaGrid, cover: AreaGrid): AreaGrid {
  return {
    ...grid,
    features: grid.features.map((feature, cell) => (cover.features[cell] >= 0 ? -1 : feature)),
  };
}

/** Returns the areas of a grid, the largest first. */
export function areasOf({ columns, rows, features }: AreaGrid): Area[] {
  const areas = new Map<number, Area>();
  features.forEach((feature, cell) => {
    if (feature < 0) return;
    const area = areas.get(feature) ?? { feature, cells: [], touchesFrame: false };
    areas.set(feature, area);
    area.cells.push(cell);
    area.touchesFrame ||=
      cell < columns || cell >= (rows - 1) * columns || (cell + 1) % columns < 2;
  });
  return [...areas.values()].sort((a, b) => b.cells.length - a.cells.length);
}

export function centerOfCell({ columns, cellPx, origin }: AreaGrid, cell: number): Point {
  return [
    origin[0] + ((cell % columns) + 0.5) * cellPx,
    origin[1] + (Math.floor(cell / columns) + 0.5) * cellPx,
  ];
}

export function featureAtPoint(
  { columns, rows, cellPx, origin, features }: AreaGrid,
  [x, y]: Point,
): number {
  const [column, row] = [
    Math.floor((x - origin[0]) / cellPx),
    Math.floor((y - origin[1]) / cellPx),
  ];
  return column >= 0 && column < columns && row >= 0 && row < rows
    ? features[row * columns + column]
    : -1;
}

/** Returns each cell's distance in pixels to another feature or to the frame, by a chamfer transform. */
export function clearancesOf({ columns, cellPx, features }: AreaGrid): Float32Array {
  const distances = new Float32Array(features.length).fill(Infinity);
  for (const step of [1, -1]) {
    for (
      let cell = step > 0 ? 0 : features.length - 1;
      features[cell] !== undefined;
      cell += step
    ) {
      for (const [dx, dy] of [
        [1, 0],
        [1, 1],
        [0, 1],
        [-1, 1],
      ]) {
        const [column, other] = [(cell % columns) - step * dx, cell - step * (dy * columns + dx)];
        const isSame = column >= 0 && column < columns && features[other] === features[cell];
        distances[cell] = Math.min(
          distances[cell],
          (isSame ? distances[other] : 0) + Math.hypot(dx, dy) * cellPx,
        );
      }
    }
  }
  return distances;
}
