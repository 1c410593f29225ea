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

/** Each gives null for what is out of range. Metres go east and north from the centre. */
export interface Orthographic {
  forward(position: Readonly<LonLat>): [number, number] | null;
  inverse(point: Readonly<[number, number]>): LonLat | null;
  /** `[[∂x/∂lon, ∂x/∂lat], [∂y/∂lon, ∂y/∂lat]]`, in metres per degree. */
  jacobian(position: Readonly<LonLat>): [[number, number], [number, number]] | null;
}

const optionsSchema = keys({
  center: v.optional(lonLatSchema, [0, 0]),
  ellipsoid: v.optional(ellipsoidSchema, "WGS84"),
});

/** Keeps what is exactly on the limb, whichever way it was rounded. */
const SLACK = 1e-12;

/** The ellipsoidal orthographic projection: EPSG method 9840. Its inverse is exact, and takes no iteration. */
export function orthographic(
  options: { center?: LonLat; ellipsoid?: Ellipsoid } = {},
): Orthographic {
  const { center, ellipsoid } = check(optionsSchema, options, "options");
  const { a } = axesOfEllipsoid(ellipsoid);
  const e2 = eccentricitySquared(ellipsoid);
  const spheroid = { ...basisAt(center), e2 };
  const { right, down, toward } = spheroid;
  const isSeen = (position: Readonly<LonLat>): boolean =>
    Math.abs(position[1]) <= 90 && vec3.dot(toward, toVector(position)) >= -SLACK;
  return {
    forward(position) {
      if (!isSeen(position)) return null;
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
        vec2.length(vec2.transformMat2d([0, 0], [x, y], limbInverse(spheroid))) <= 1 + SLACK;
      return isOnDisc ? toLonLat(normalAt(spheroid, x, y)) : null;
    },
    jacobian(position) {
      if (!isSeen(position)) return null;
      const here = basisAt(position);
      const radius = primeRadius(e2, here.toward[2]);
      const perLon = a * RADIANS * radius * Math.cos(position[1] * RADIANS);
      const perLat = a * RADIANS * (1 - e2) * radius ** 3;
      return [
        [perLon * vec3.dot(right, here.right), -perLat * vec3.dot(right, here.down)],
        [-perLon * vec3.dot(down, here.right), perLat * vec3.dot(down, here.down)],
      ];
    },
  };
}
