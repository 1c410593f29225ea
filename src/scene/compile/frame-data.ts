import { vec3 } from "gl-matrix";
import type { FeatureSet } from "../../atlas/feature-set.ts";
import { hullOfShapes } from "../../geo/measure/body.ts";
import {
  angleBetweenRad,
  RADIANS,
  toLonLat,
  toVector,
  type Vector,
} from "../../geo/sphere/vector.ts";
import type { Camera } from "../../view/camera.ts";
import { centerOf, fitView } from "../../view/fit.ts";
import type { View } from "../../view/view.ts";

/**
 * Data that extends further than this from its centre is global, so the view is not fitted to it.
 */
const MAX_REGION_RADIUS_RAD = 65 * RADIANS;

/**
 * If the mean of the points is this far from the Earth's centre, in radii, then one side of the
 * globe shows most of them.
 */
const MIN_MEAN_VECTOR_LENGTH = 0.3;
const MAX_SAMPLES = 10_000;

/** Returns a view that shows users' maps, which could otherwise be tiny or behind the globe. */
export function viewOfData(maps: FeatureSet[], camera: Camera, insetPx?: number): View | undefined {
  const shapes = maps.flatMap(({ own }) => own?.shapes ?? []);
  const hull = shapes.flatMap((each) => hullOfShapes(each));
  if (hull.length === 0) return undefined;
  const center = toVector(centerOf(hull));
  if (hull.every((position) => angleBetweenRad(center, toVector(position)) < MAX_REGION_RADIUS_RAD))
    return fitView(camera.view, hull, camera.viewport, insetPx);

  const sum: Vector = [0, 0, 0];
  let count = 0;
  for (const { points } of shapes) {
    for (
      let at = 0;
      at < points.length;
      at += 2 * Math.ceil(points.length / 2 / MAX_SAMPLES), count++
    )
      vec3.add(sum, sum, toVector([points[at], points[at + 1]]));
  }
  if (!camera.projection.hasHorizon || !(vec3.length(sum) > MIN_MEAN_VECTOR_LENGTH * count))
    return undefined;
  const [lon, lat] = toLonLat(sum).map(Math.round);
  return { ...camera.view, center: [lon, lat], zoom: 1 };
}
