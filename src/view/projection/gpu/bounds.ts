import type { Box, Point } from "../../../geo/plane/box.ts";
import { boundingBox, boxesIntersect, padBox } from "../../../geo/plane/box.ts";
import type { LonLat, Vector } from "../../../geo/sphere/vector.ts";
import { clamp, cross, dotAt, RADIANS } from "../../../geo/sphere/vector.ts";
import type { Sheet } from "../projection.ts";

// This file finds which longitudes and latitudes a flat map shows, so that the GPU can skip the rest.

/** These are the numbers of cells that the bounds are divided into at each step. */
const [COLUMNS, ROWS] = [12, 6];

/** A cell's sides curve, so the box of its corners is grown by this share of its size. */
const BULGE = 0.1;

/** The search stops once a step leaves more than this share of the area. */
const MIN_GAIN = 0.9;
const MAX_STEPS = 16;

/** Some maps stretch without limit at a pole, so the search goes no further unless the view is near one. */
const MAX_LAT = 86;

/**
 * Returns the west, south, east and north bounds of what shows in a box of pixels. It lays a grid over
 * the world, keeps the cells that reach the box, and repeats that within their bounds. It needs no
 * inverse, so it also holds where the box reaches off the map.
 */
export function visibleBounds(
  pixelOf: (position: LonLat) => Point,
  box: Box,
  centerLat: number,
): Box | undefined {
  // d3 could put a position that is exactly on the seam on either side.
  const [south, north] = [-1, 1].map(
    (side) => side * (side * centerLat > MAX_LAT - 6 ? 89.9999 : MAX_LAT),
  );
  let bounds: Box = [-179.999999, south, 179.999999, north];
  for (let step = 0; step < MAX_STEPS; step++) {
    const kept = cellsReaching(box, bounds, pixelOf);
    if (kept.length === 0) return undefined;
    const before = bounds;
    bounds = boundingBox(kept);
    if (areaOf(bounds) > MIN_GAIN * areaOf(before)) break;
  }
  return padBox(
    [
      bounds[0],
      bounds[1] > south + 1e-9 ? bounds[1] : -90,
      bounds[2],
      bounds[3] < north - 1e-9 ? bounds[3] : 90,
    ],
    1e-4,
  );
}

function areaOf([west, south, east, north]: Box): number {
  return (east - west) * (north - south);
}

/** Returns the corners of the cells that may reach a box, as a flat list of longitudes and latitudes. */
function cellsReaching(
  box: Box,
  [west, south, east, north]: Box,
  pixelOf: (position: LonLat) => Point,
): number[] {
  const nodes = Array.from(
    { length: (COLUMNS + 1) * (ROWS + 1) },
    (_, i): LonLat => [
      west + ((i % (COLUMNS + 1)) / COLUMNS) * (east - west),
      south + (Math.floor(i / (COLUMNS + 1)) / ROWS) * (north - south),
    ],
  );
  const pixels = nodes.map(pixelOf);
  const kept: number[] = [];
  for (let i = 0; i < ROWS * (COLUMNS + 1); i++) {
    if (i % (COLUMNS + 1) === COLUMNS) continue;
    const above = i + COLUMNS + 1;
    const cell = boundingBox([
      ...pixels[i],
      ...pixels[i + 1],
      ...pixels[above],
      ...pixels[above + 1],
    ]);
    const bulge = BULGE * Math.max(cell[2] - cell[0], cell[3] - cell[1]);
    if (boxesIntersect(padBox(cell, bulge), box)) kept.push(...nodes[i], ...nodes[above + 1]);
  }
  return kept;
}

/**
 * Returns a test of whether a bounding cap reaches some bounds. Their latitudes are measured towards
 * `pole`, and their longitudes from `origin`. The test needs no trigonometry.
 */
export function capTestFor(
  [west, south, east, north]: Box,
  origin: Vector,
  pole: Vector,
): Sheet["shows"] {
  const side = cross(pole, origin);
  const eastwardsAt = (lon: number): Vector =>
    origin.map(
      (part, axis) => side[axis] * Math.cos(lon * RADIANS) - part * Math.sin(lon * RADIANS),
    ) as Vector;
  const [atWest, atEast] = [eastwardsAt(west), eastwardsAt(east)];
  const [low, high] = [south, north].map((lat) => Math.sin(clamp(lat, -90, 90) * RADIANS));
  const isWide = east - west > 180;
  return (caps, index) => {
    const at = 4 * index;
    const radius = caps[at + 3];
    const height = dotAt(pole, caps, at);
    if (height < low - radius || height > high + radius) return false;
    const isEastOfWest = dotAt(atWest, caps, at) >= -radius;
    const isWestOfEast = dotAt(atEast, caps, at) <= radius;
    return isWide ? isEastOfWest || isWestOfEast : isEastOfWest && isWestOfEast;
  };
}
