import type { Plane } from "./projection/coordinates.ts";

/** CSS pixels from the top left. */
export type Point = [number, number];

export interface Viewport {
  width: number;
  height: number;
  /** Of a facet, within the whole. */
  left?: number;
  top?: number;
  /** For planar data. */
  plane?: Plane;
  /** What a flat map leaves clear above and below itself at zoom 1, for legends. */
  bandPx?: number;
}

export function viewportCenter({ width, height, left = 0, top = 0 }: Viewport): Point {
  return [left + width / 2, top + height / 2];
}
