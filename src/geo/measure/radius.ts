import { vec3 } from "gl-matrix";
import { gridVectors } from "../sphere/grid.ts";
import { angleBetweenRad, normalize, type Vector, vectorAt } from "../sphere/vector.ts";

export const EARTH_RADIUS_KM = 6371.0088;

/** How far the furthest of some grid points is from their mean. Without two places, half round the world. */
export function enclosingRadiusKm(points: Int32Array): number {
  const [vectors, count] = [gridVectors(points), points.length / 2];
  const sum: Vector = [0, 0, 0];
  for (let point = 0; point < count; point++) vec3.add(sum, sum, vectorAt(vectors, point));
  const middle = normalize(sum);
  let reachRad = 0;
  for (let point = 0; point < count; point++)
    reachRad = Math.max(reachRad, angleBetweenRad(middle, vectorAt(vectors, point)));
  return EARTH_RADIUS_KM * (reachRad > 1e-7 ? reachRad : Math.PI);
}
