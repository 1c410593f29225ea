import { contours } from "d3-contour";
import { clamp } from "../sphere/vector.ts";
import { pathShapes, type Shapes } from "../topology/shapes.ts";

/**
 * A field holds values at the nodes of a grid of longitudes and latitudes, row by row from the
 * south. NaN marks a missing value.
 */
export interface Field {
  west: number;
  south: number;
  stepLon: number;
  stepLat: number;
  columns: number;
  rows: number;
  values: Float64Array;
}

/**
 * Returns, for each threshold, a feature that covers where the field is at least that high. It uses
 * marching squares, and the edges are straight on a flat map. A field that goes around the world
 * must extend from −180 to 180. Its contours then meet along the seam, where `buildTopology`
 * stitches them together.
 */
export function contourShapes(
  { west, south, stepLon, stepLat, columns, rows, values }: Field,
  thresholds: number[],
): Shapes {
  const generator = contours().size([columns, rows]);
  // d3 puts each node in the middle of a cell.
  const limit = (columns - 1) * stepLon > 359.999 ? 180 : Infinity;
  const toDegrees = ([x, y]: number[]): number[] => [
    clamp(west + (x - 0.5) * stepLon, -limit, limit),
    clamp(south + (y - 0.5) * stepLat, -90, 90),
  ];
  return pathShapes(
    thresholds.map((threshold) =>
      generator
        .contour(values as unknown as number[], threshold)
        .coordinates.map((polygon) => polygon.map((ring) => ring.flatMap(toDegrees))),
    ),
    true,
  );
}
