import { vec2, vec3 } from "gl-matrix";
import type { Point } from "../../geo/plane/box.ts";
import type { Line } from "../../geo/plane/ring.ts";
import type { AzimuthalTransform } from "../../geo/project/azimuthal.ts";
import type { Vector } from "../../geo/sphere/vector.ts";
import type { Matrix } from "./projection.ts";
import type { RadialFunction } from "./radial.ts";
import type { Spheroid } from "./spheroid.ts";
import { limbInverse, limbMatrix, normalAt, onSpheroid } from "./spheroid.ts";

/** This describes a sphere's disc in a viewport. */
export interface Disc extends AzimuthalTransform {
  radial: RadialFunction;
  radiusPx: number;
  pxPerRad: number;
}

/**
 * A surface is the sphere or ellipsoid that an azimuthal projection shows. Geometry is always
 * projected and clipped as if on a sphere, and the surface then warps it to its true position.
 */
export interface Surface {
  /**
   * Takes the components of a normal in the basis, and returns x and y before the perspective
   * divide.
   */
  place(x: number, y: number, z: number): Point;
  /** Warps projected lines in place. */
  warp(lines: Line[]): Line[];
  /**
   * Transforms a point so that the limb maps to the unit circle. The point is in radii from the
   * middle of the disc.
   */
  toCircle(point: Point): Point;
  /** Returns the components of the normal that shows at a point within that circle. */
  normalAt(point: Point): Vector;
  /** This maps the sphere's disc in the viewport to the surface's own disc, if they differ. */
  discTransform?: Matrix;
  /**
   * A pan takes this many iterations. An ellipsoid needs several, because its outline changes as it
   * turns.
   */
  panIterations: number;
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
    panIterations: 1,
  };
}

/** The disc must be that of an orthographic projection. */
export function ellipsoidSurface(disc: Disc, spheroid: Spheroid): Surface {
  const [limb, inverse] = [limbMatrix(spheroid), limbInverse(spheroid)];
  const [a, b, c, d, shiftX, shiftY] = limb;
  const [left, top] = disc.origin;
  const radiiPerPx = disc.divisor(1);
  return {
    place: (x, y, z) => onSpheroid(spheroid, x, y, z),
    warp(lines) {
      for (const line of lines) {
        for (let i = 0; i < line.length; i += 2) {
          const [x, y] = [(line[i] - left) * radiiPerPx, (line[i + 1] - top) * radiiPerPx];
          const moved = onSpheroid(spheroid, x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y)));
          line[i] = left + moved[0] / radiiPerPx;
          line[i + 1] = top + moved[1] / radiiPerPx;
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
    panIterations: 6,
  };
}
