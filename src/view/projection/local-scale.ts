import { ringArea } from "../../geo/plane/ring.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { RADIANS } from "../../geo/sphere/vector.ts";
import type { Projection } from "./projection.ts";

const STEP_DEG = 1e-4;

/** Returns the scale at a position, from the square root of the projected area of a tiny square. */
export function localScale(project: Projection["project"], [lon, lat]: Readonly<LonLat>): number {
  const corners: LonLat[] = [
    [lon, lat],
    [lon + STEP_DEG / Math.cos(lat * RADIANS), lat],
    [lon, lat + STEP_DEG],
  ];
  const [a, b, c] = corners.map((position) => project(position));
  return a && b && c ? Math.sqrt(2 * ringArea([...a, ...b, ...c])) / (STEP_DEG * RADIANS) : 0;
}
