import formulasChunk from "../../../../shaders/flat-formulas.glsl?raw";
import sheetChunk from "../../../../shaders/sheet.glsl?raw";
import { createCache } from "../../../arrays/cache.ts";
import { RADIANS } from "../../../geo/sphere/vector.ts";

/** One sheet can show this far east and west. Beyond that, its own seam would come too near. */
const MAX_REACH_DEG = 135;

/** Sheets overlap by this much, so that rounding leaves no crack between them. */
const OVERLAP_RAD = 1e-5;

/** A range is the west and east sides of a sheet, in degrees from the central meridian. */
export type LonRange = [west: number, east: number];

/** Returns the sheets that show the longitudes from `west` to `east`, at a scale. */
export function sheetRanges(west: number, east: number, pxPerRad: number): LonRange[] {
  const middle = (west + east) / 2;
  if (east - west <= 2 * MAX_REACH_DEG)
    return [[Math.max(-180, middle - MAX_REACH_DEG), Math.min(180, middle + MAX_REACH_DEG)]];
  // The two meet a little aside, or the central meridian's line would be in both.
  const split = Math.max(0.25 / pxPerRad, 4 * OVERLAP_RAD) / RADIANS;
  return [
    [-180, split],
    [split, 180],
  ];
}

export function sheetUniform([west, east]: LonRange): number[] {
  return [((west + east) / 2) * RADIANS, ((east - west) / 2) * RADIANS + OVERLAP_RAD];
}

/** Curves cannot rise above a flat map. */
export const NOT_SOLID = { solid: 0, toDisc: Array(9).fill(0) };

const programs = createCache<string>();

/** Returns the code of a projection that is drawn in sheets. It is the same string each time. */
export function sheetGlsl(defines: string[], chunk: string): string {
  return programs(String(defines), () =>
    [...defines.map((each) => `#define ${each}`), formulasChunk, sheetChunk, chunk].join("\n"),
  );
}
