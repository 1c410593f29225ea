import { vec3 } from "gl-matrix";
import type { Box, Point } from "../plane/box.ts";
import type { Caps } from "../sphere/cap.ts";
import type { LonLat, Vector } from "../sphere/vector.ts";
import { cross, dotAt, RADIANS, toVector } from "../sphere/vector.ts";
import type { Visibility } from "./visibility.ts";

/** A basis holds the directions in space of a picture's x axis, of its y axis and of the viewer. */
export interface Basis {
  right: Vector;
  down: Vector;
  toward: Vector;
}

/**
 * This is the formula of an azimuthal projection. A point with the components x, y and z along the
 * basis is projected to `origin + (x, y) / divisor(z)`, if z is above `horizon`.
 */
export interface AzimuthalTransform extends Basis {
  horizon: number;
  /** The divisor is positive, and it only rises or only falls from `horizon` to 1. */
  divisor(z: number): number;
  origin: Point;
  /** The caller may move a point afterwards by this share of its distance from the origin. */
  slack: number;
}

/** Returns the basis that looks down on a centre, with north turned clockwise by `rollDeg`. */
export function basisAt(center: Readonly<LonLat>, rollDeg = 0): Basis {
  const toward = toVector(center);
  const east = toVector([center[0] + 90, 0]);
  const right = vec3.scale([0, 0, 0], east, Math.cos(rollDeg * RADIANS)) as Vector;
  vec3.scaleAndAdd(right, right, cross(toward, east), Math.sin(rollDeg * RADIANS));
  return { right, down: cross(right, toward), toward };
}

/** Returns the vector that has these components along a basis. */
export function fromBasis({ right, down, toward }: Basis, x: number, y: number, z: number): Vector {
  return [
    x * right[0] + y * down[0] + z * toward[0],
    x * right[1] + y * down[1] + z * toward[1],
    x * right[2] + y * down[2] + z * toward[2],
  ];
}

/** Tests a bounding cap against the horizon and against the four sides of a box. */
export function cullCap(
  transform: AzimuthalTransform,
  caps: Caps,
  index: number,
  box: Box,
): Visibility {
  const { origin, horizon, slack } = transform;
  const at = 4 * index;
  let radius = caps[at + 3];
  const z = dotAt(transform.toward, caps, at);
  if (z + radius < horizon) return "hidden";

  const low = transform.divisor(Math.max(horizon, z - radius));
  const high = transform.divisor(Math.min(1, z + radius));
  const x = dotAt(transform.right, caps, at);
  const y = dotAt(transform.down, caps, at);
  const isBeforeHorizon = z - radius > horizon;
  radius += slack * (Math.abs(x) + Math.abs(y) + radius);
  const isBeyond = (component: number, side: number): boolean =>
    component - radius > Math.max(side * low, side * high);
  const isOutside =
    isBeyond(-x, origin[0] - box[0]) ||
    isBeyond(x, box[2] - origin[0]) ||
    isBeyond(-y, origin[1] - box[1]) ||
    isBeyond(y, box[3] - origin[1]);
  if (!isOutside) return "visible";
  return isBeforeHorizon ? "offscreen" : "limb";
}
