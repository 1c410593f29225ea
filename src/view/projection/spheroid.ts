import { mat2d } from "gl-matrix";
import type { Basis } from "../../geo/project/azimuthal.ts";
import { fromBasis } from "../../geo/project/azimuthal.ts";
import { normalize, type Vector } from "../../geo/sphere/vector.ts";
import type { Matrix } from "./projection.ts";

// This file computes the orthographic view of an ellipsoid whose equator has radius 1. A longitude
// and latitude stand for the surface normal, so the horizon is the same as on the sphere, and only
// the projected positions differ. The point with normal n lies at ν (n.x, n.y, (1 − e²) n.z).

export interface Spheroid extends Basis {
  /** This is the square of the eccentricity. It is 0 for a sphere. */
  e2: number;
}

/** Returns ν, the prime vertical radius of curvature, from the sine of the latitude. */
export function primeRadius(e2: number, sine: number): number {
  return 1 / Math.sqrt(1 - e2 * sine * sine);
}

/** Projects the point whose normal has these components in the basis. */
export function onSpheroid(
  { right, down, toward, e2 }: Spheroid,
  x: number,
  y: number,
  z: number,
): [number, number] {
  const sine = right[2] * x + down[2] * y + toward[2] * z;
  const radius = primeRadius(e2, sine);
  const lift = e2 * (primeRadius(e2, toward[2]) * toward[2] - radius * sine);
  return [radius * x + lift * right[2], radius * y + lift * down[2]];
}

/**
 * Returns the transform from the unit circle to the limb, which is flattened along the meridian and
 * a little off centre.
 */
export function limbMatrix({ right, down, toward, e2 }: Spheroid): Matrix {
  const [x, y] = [right[2], down[2]];
  const squash = e2 / (1 + Math.sqrt(1 - e2 * (x * x + y * y)));
  const shift = e2 * primeRadius(e2, toward[2]) * toward[2];
  return [
    1 - squash * x * x,
    -squash * x * y,
    -squash * x * y,
    1 - squash * y * y,
    shift * x,
    shift * y,
  ];
}

/** Returns the transform from the limb back to the unit circle. */
export function limbInverse(spheroid: Spheroid): Matrix {
  return mat2d.invert([0, 0, 0, 0, 0, 0], limbMatrix(spheroid)) as Matrix;
}

/** Returns the surface normal at a projected point, which must not be beyond the limb. */
export function normalAt(spheroid: Spheroid, x: number, y: number): Vector {
  const { toward, e2 } = spheroid;
  // This is a ray–ellipsoid intersection. The ray starts in the plane through the centre.
  const [shiftX, shiftY] = limbMatrix(spheroid).slice(4);
  const start = fromBasis(spheroid, x - shiftX, y - shiftY, 0);
  const scaledDot = (a: Vector, b: Vector): number =>
    a[0] * b[0] + a[1] * b[1] + (a[2] * b[2]) / (1 - e2);
  const [a, b, c] = [
    scaledDot(toward, toward),
    scaledDot(start, toward),
    scaledDot(start, start) - 1,
  ];
  const along = (Math.sqrt(Math.max(0, b * b - a * c)) - b) / a;
  const [px, py, pz] = start.map((part, axis) => part + along * toward[axis]);
  return normalize([px, py, pz / (1 - e2)]);
}
