import type { Box } from "../plane/box.ts";
import { WHOLE_SPHERE } from "../sphere/cap.ts";
import { clamp, RADIANS, toVector } from "../sphere/vector.ts";
import type { LodView } from "./pyramid.ts";

/** A box is split until its cap is this share of the view's, so that little is loaded in vain. */
const MIN_CAP_RATIO = 1 / 12;

/**
 * Tests whether some of a box of longitudes and latitudes may be in view. One cap fits a long box
 * badly, so the box is bisected for as long as its cap is visible.
 */
export function isBoxVisible(box: Box, view: LodView): boolean {
  const [west, south, east, north] = box;
  const [lon, lat] = [(west + east) / 2, (south + north) / 2];
  const widestLat = clamp(0, south, north);
  const widthRad = (east - west) * RADIANS * Math.cos(widestLat * RADIANS);
  const heightRad = (north - south) * RADIANS;
  const radius = Math.min(WHOLE_SPHERE, (widthRad + heightRad) / 2);
  if (!view.isVisible(Float64Array.of(...toVector([lon, lat]), radius), 0)) return false;
  if (radius < MIN_CAP_RATIO * view.cap[3]) return true;
  const halves: Box[] =
    widthRad > heightRad
      ? [
          [west, south, lon, north],
          [lon, south, east, north],
        ]
      : [
          [west, south, east, lat],
          [west, lat, east, north],
        ];
  return halves.some((half) => isBoxVisible(half, view));
}
