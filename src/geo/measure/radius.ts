import { vec3 } from "gl-matrix";
import { gridVectors } from "../sphere/grid.ts";
import { angleBetweenRad, normalize, type Vector, vectorAt } from "../sphere/vector.ts";

export const EARTH_RADIUS_KM = 6371.0088;

/**
 * Returns the distance from the mean of some grid points to the farthest of them. With fewer than
 * two distinct places, it returns half the circumference of the Earth.
 */
export function enclosingRadiusKm(points: Int32Array): number {
  const [vectors, count] = [gridVectors(points), points.length / 2];
  const sum: Vector = [0, 0, 0];
  for (let point = 0; point < count; point++) vec3.add(sum, sum, vectorAt(vectors, point));
  const mean = normalize(sum);
  let radiusRad = 0;
  for (let point = 0; point < count; point++)
    radiusRad = Math.max(radiusRad, angleBetweenRad(mean, vectorAt(vectors, point)));
  return EARTH_RADIUS_KM * (radiusRad > 1e-7 ? radiusRad : Math.PI);
}
