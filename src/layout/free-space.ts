import type { Box } from "../geo/plane/box.ts";
import { boxContains, boxesIntersect } from "../geo/plane/box.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { Footprint } from "../view/projection/projection.ts";
import type { Viewport } from "../view/viewport.ts";
import { viewportBox } from "../view/viewport.ts";
import { FACET_LABEL_PX } from "./facet-grid.ts";

/**
 * This is a viewport that can tell which part of it the world leaves free for titles and legends.
 */
export interface FreeSpace extends Viewport {
  /** Returns 0 or more if a box is clear of the world at zoom 1, and less the more it overlaps. */
  clearance(box: Box): number;
}

export function freeSpaceOf(
  drawing: Drawing,
  viewport: Viewport,
  cells: Viewport[],
  footprint: Footprint,
): FreeSpace {
  const facets = cells
    .map(viewportBox)
    .map(([left, top, right, bottom]): Box => [left, top - FACET_LABEL_PX, right, bottom]);
  const clearance = (box: Box): number => {
    if (!boxContains(viewportBox(viewport), box)) return -Infinity;
    return drawing.scene.facet
      ? -facets.filter((facet) => boxesIntersect(facet, box)).length
      : footprint.clearancePx(box);
  };
  return { ...viewport, clearance };
}
