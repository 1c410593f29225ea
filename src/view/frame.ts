import type { Plane } from "../geo/planar.ts";

/** CSS pixels from the top left. */
export type Point = [number, number];

export interface Frame {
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

export function middleOf({ width, height, left = 0, top = 0 }: Frame): Point {
  return [left + width / 2, top + height / 2];
}
