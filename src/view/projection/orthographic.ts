import { vec2, vec3 } from "gl-matrix";
import * as v from "valibot";
import { basisAt } from "../../geo/project/azimuthal.ts";
import { type LonLat, RADIANS, toLonLat, toVector } from "../../geo/sphere/vector.ts";
import { check, keys } from "../../validate/schema.ts";
import { lonLatSchema } from "../options.ts";
import {
  axesOfEllipsoid,
  type Ellipsoid,
  eccentricitySquared,
  ellipsoidSchema,
} from "./ellipsoids.ts";
import { limbInverse, normalAt, onSpheroid, primeRadius } from "./spheroid.ts";

/**
 * Each method returns null for input that is out of range. Projected coordinates are metres east
 * and north of the centre.
 */
export interface Orthographic {
  forward(position: Readonly<LonLat>): [number, number] | null;
  inverse(point: Readonly<[number, number]>): LonLat | null;
  /** Returns `[[∂x/∂lon, ∂x/∂lat], [∂y/∂lon, ∂y/∂lat]]`, in metres per degree. */
  jacobian(position: Readonly<LonLat>): [[number, number], [number, number]] | null;
}

const optionsSchema = keys({
  center: v.optional(lonLatSchema, [0, 0]),
  ellipsoid: v.optional(ellipsoidSchema, "WGS84"),
});

/** This tolerance keeps a point that is exactly on the limb, whichever way it was rounded. */
const EPSILON = 1e-12;

/**
 * Returns the ellipsoidal orthographic projection (EPSG method 9840). Its inverse is exact, and
 * needs no iteration.
 */
export function orthographic(
  options: { center?: LonLat; ellipsoid?: Ellipsoid } = {},
): Orthographic {
  const { center, ellipsoid } = check(optionsSchema, options, "options");
  const { a } = axesOfEllipsoid(ellipsoid);
  const e2 = eccentricitySquared(ellipsoid);
  const spheroid = { ...basisAt(center), e2 };
  const { right, down, toward } = spheroid;
  const isVisible = (position: Readonly<LonLat>): boolean =>
    Math.abs(position[1]) <= 90 && vec3.dot(toward, toVector(position)) >= -EPSILON;
  return {
    forward(position) {
      if (!isVisible(position)) return null;
      const normal = toVector(position);
      const [x, y] = onSpheroid(
        spheroid,
        vec3.dot(right, normal),
        vec3.dot(down, normal),
        vec3.dot(toward, normal),
      );
      return [a * x, 0 - a * y];
    },
    inverse([east, north]) {
      const [x, y] = [east / a, -north / a];
      const isOnDisc =
        vec2.length(vec2.transformMat2d([0, 0], [x, y], limbInverse(spheroid))) <= 1 + EPSILON;
      return isOnDisc ? toLonLat(normalAt(spheroid, x, y)) : null;
    },
    jacobian(position) {
      if (!isVisible(position)) return null;
      const localBasis = basisAt(position);
      const radius = primeRadius(e2, localBasis.toward[2]);
      const perLon = a * RADIANS * radius * Math.cos(position[1] * RADIANS);
      const perLat = a * RADIANS * (1 - e2) * radius ** 3;
      return [
        [perLon * vec3.dot(right, localBasis.right), -perLat * vec3.dot(right, localBasis.down)],
        [-perLon * vec3.dot(down, localBasis.right), perLat * vec3.dot(down, localBasis.down)],
      ];
    },
  };
}
