import type { Box, Point } from "../geo/plane/box.ts";

/** A viewport is the rectangle that a panel is drawn in. It is measured in CSS pixels. */
export interface Viewport {
  width: number;
  height: number;
  /** A facet's viewport starts here within the whole picture. */
  left?: number;
  top?: number;
  /** A flat map at zoom 1 leaves this much clear above and below itself, for legends. */
  bandPx?: number;
  /** The world at zoom 1 has this share of its usual size, so that large legends fit round it. */
  worldShare?: number;
  /** Planar data fits the viewport at zoom 1 by these bounds, which are in degrees. */
  dataBounds?: Box;
}

export function viewportCenter({ width, height, left = 0, top = 0 }: Viewport): Point {
  return [left + width / 2, top + height / 2];
}

export function viewportBox({ width, height, left = 0, top = 0 }: Viewport): Box {
  return [left, top, left + width, top + height];
}

/** Tests whether a viewport is only a part of its picture, as a facet's is. */
export function isCell({ left }: Viewport): boolean {
  return left !== undefined;
}
