import { vec2, vec3 } from "gl-matrix";
import type { Point } from "../../geo/plane/box.ts";
import type { Line } from "../../geo/plane/ring.ts";
import type { AzimuthalTransform } from "../../geo/project/azimuthal.ts";
import type { Vector } from "../../geo/sphere/vector.ts";
import type { Matrix } from "./projection.ts";
import type { RadialFunction } from "./radial.ts";
import type { Spheroid } from "./spheroid.ts";
import { limbInverse, limbMatrix, normalAt, onSpheroid } from "./spheroid.ts";

/** A sphere's disc in a viewport. */
export interface Disc extends AzimuthalTransform {
  radial: RadialFunction;
  radiusPx: number;
  pxPerRad: number;
}

/**
 * The shape that an azimuthal projection looks at. Geometry is always projected and clipped as if
 * on a sphere, and the surface then moves it to where it belongs.
 */
export interface Surface {
  /** Takes the components of a normal along the basis, and returns x and y before the divide. */
  place(x: number, y: number, z: number): Point;
  /** Moves projected lines, in place. */
  warp(lines: Line[]): Line[];
  /** Takes the limb to the unit circle. The point is in radii from the middle of the disc. */
  toCircle(point: Point): Point;
  /** Returns the components of the normal that shows at a point within that circle. */
  normalAt(point: Point): Vector;
  /** This takes the sphere's disc in the viewport to the surface's own, if they differ. */
  discTransform?: Matrix;
  /** A shape that changes as it turns needs several rounds to bring a position under the pointer. */
  panRounds: number;
}

export function sphereSurface({ radial, radiusPx, pxPerRad, divisor }: Disc): Surface {
  return {
    place: (x, y) => [x, y],
    warp: (lines) => lines,
    toCircle: (point) => point,
    normalAt(point) {
      const z = radial.heightAt((vec2.length(point) * radiusPx) / pxPerRad);
      const scale = radiusPx * divisor(z);
      return [point[0] * scale, point[1] * scale, z];
    },
    panRounds: 1,
  };
}

/** The disc must be that of an orthographic projection. */
export function ellipsoidSurface(disc: Disc, spheroid: Spheroid): Surface {
  const [limb, inverse] = [limbMatrix(spheroid), limbInverse(spheroid)];
  const [a, b, c, d, shiftX, shiftY] = limb;
  const [left, top] = disc.origin;
  const unit = disc.divisor(1);
  return {
    place: (x, y, z) => onSpheroid(spheroid, x, y, z),
    warp(lines) {
      for (const line of lines) {
        for (let i = 0; i < line.length; i += 2) {
          const [x, y] = [(line[i] - left) * unit, (line[i + 1] - top) * unit];
          const moved = onSpheroid(spheroid, x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y)));
          line[i] = left + moved[0] / unit;
          line[i + 1] = top + moved[1] / unit;
        }
      }
      return lines;
    },
    toCircle: (point) => vec2.transformMat2d([0, 0], point, inverse) as Point,
    normalAt(point) {
      const [x, y] = vec2.transformMat2d([0, 0], point, limb);
      const normal = normalAt(spheroid, x, y);
      return [disc.right, disc.down, disc.toward].map((axis) => vec3.dot(axis, normal)) as Vector;
    },
    discTransform: [
      a,
      b,
      c,
      d,
      left + shiftX * disc.radiusPx - a * left - c * top,
      top + shiftY * disc.radiusPx - b * left - d * top,
    ],
    panRounds: 6,
  };
}
