import type { Level } from "../lod/level.ts";
import type { Box } from "../plane/box.ts";
import type { Caps } from "../sphere/cap.ts";
import type { CapIndex } from "../sphere/cap-index.ts";
import { searchCaps } from "../sphere/cap-index.ts";
import type { PointIndex } from "../sphere/point-index.ts";
import { pointsInGroup } from "../sphere/point-index.ts";

/**
 * Culling gives a bounding cap one of four results:
 * - `hidden`: it is wholly behind the horizon;
 * - `offscreen`: it is wholly before the horizon, and wholly beyond one side of the box;
 * - `limb`: it crosses the horizon, and no part of it is in the box;
 * - `visible`: some of it may show.
 */
export type Visibility = "hidden" | "offscreen" | "limb" | "visible";

export interface Culler {
  /** Tests whether the bounding cap at `index` can be visible in a box. */
  cull(caps: Caps, index: number, box: Box): Visibility;
}

/** Returns the polygons that may be visible in a box, in ascending order. */
export function visiblePolygons({ polygonIndex }: Level, culler: Culler, box: Box): Uint32Array {
  return searchVisible(polygonIndex, culler, box);
}

/** Returns the lines that may be visible in a box, in ascending order. */
export function visibleLines({ lineIndex }: Level, culler: Culler, box: Box): Uint32Array {
  return searchVisible(lineIndex, culler, box);
}

/** Returns the groups of points that may show in a box, in no particular order. */
export function visiblePoints(index: PointIndex, culler: Culler, box: Box): Uint32Array[] {
  return Array.from(searchVisible(index.groups, culler, box), (group) =>
    pointsInGroup(index, group),
  );
}

function searchVisible(index: CapIndex, culler: Culler, box: Box): Uint32Array {
  return searchCaps(index, (caps, cap) => culler.cull(caps, cap, box) === "visible");
}
