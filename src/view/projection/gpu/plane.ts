import type { GeoProjection } from "d3-geo";
import { geoRobinson } from "d3-geo-projection";
import { mat3, vec2 } from "gl-matrix";
import type { Point } from "../../../geo/plane/box.ts";
import type { LonLat } from "../../../geo/sphere/vector.ts";
import { RADIANS } from "../../../geo/sphere/vector.ts";
import type { View } from "../../view.ts";
import type { Viewport } from "../../viewport.ts";
import { viewportCenter } from "../../viewport.ts";
import type { FlatName } from "../catalog.ts";
import type { FlatTransform } from "../flat-transform.ts";
import type { Uniforms } from "../projection.ts";

/** These are the functions of `shaders/flat-formulas.glsl`. */
const FORMULAS = {
  equirectangular: "equirectangular",
  mercator: "mercator",
  "transverse-mercator": "transverseMercator",
  "equal-earth": "equalEarth",
  robinson: "robinson",
  "natural-earth": "naturalEarth",
  "winkel-tripel": "winkelTripel",
  mollweide: "mollweide",
  "conic-conformal": "conicConformal",
  "conic-equal-area": "conicEqualArea",
  "conic-equidistant": "conicEquidistant",
  albers: "conicEqualArea",
  "albers-usa": "conicEqualArea",
  identity: "equirectangular",
  "reflect-y": "equirectangular",
} as const satisfies Record<FlatName, string>;

export type Formula = (typeof FORMULAS)[FlatName];

export function formulaOf({ projection }: View): Formula {
  return FORMULAS[projection as FlatName];
}

/**
 * A plane is where a formula puts its points. Everything about it is measured from the d3 projection
 * that the export uses, so the two cannot drift apart.
 */
export interface Plane {
  /** This is the central meridian, in degrees. */
  meridian: number;
  /** These are the formula's constants. */
  shape: number[];
  /** This matrix converts the plane to d3's own units. */
  toNative: mat3;
  /** This matrix converts the plane to CSS pixels from the middle of the viewport, with y up. */
  toPixels: mat3;
  /** Projects a position to such pixels, whether or not the map shows it. */
  pixelOf(position: LonLat): Point;
}

/** The formulas divide by a cone's constant, so a cylinder is a cone with this one. */
const MIN_CONE = 1e-9;

export function planeOf(part: GeoProjection, transform: FlatTransform, viewport: Viewport): Plane {
  const [meridian, scale] = [-part.rotate()[0], part.scale()];
  const [x0, y0] = part([meridian, 0]) as Point;
  const toNative: mat3 = [scale, 0, 0, 0, part.reflectY() ? scale : -scale, 0, x0, y0, 1];

  // One radian along the equator shows how fast a cone's parallels bend, and how long they are.
  const [x, y] = part([meridian + 1 / RADIANS, 0]) as Point;
  const bend = 2 * Math.atan2(y0 - y, x - x0);
  const cone = Math.abs(bend) > MIN_CONE ? bend : MIN_CONE;

  const nativeToPixels = pixelMatrixOf(transform, viewport);
  return {
    meridian,
    shape: [cone, (((x - x0) / scale) * cone) / Math.sin(cone), 0, 0],
    toNative,
    toPixels: mat3.multiply([], nativeToPixels, toNative),
    pixelOf: (position) =>
      vec2.transformMat3([0, 0], part(position) as Point, nativeToPixels) as Point,
  };
}

/** Returns the matrix from d3's own units to CSS pixels from the middle of the viewport, with y up. */
export function pixelMatrixOf({ place }: FlatTransform, viewport: Viewport): mat3 {
  const [[x, y], [xRight, yRight], [xDown, yDown]] = [place(0, 0), place(1, 0), place(0, 1)];
  const [left, top] = viewportCenter(viewport);
  return [xRight - x, y - yRight, 0, xDown - x, y - yDown, 0, x - left, top - y, 1];
}

/** Makes a matrix give device pixels where it gave CSS pixels. */
export function inDevicePixels(matrix: mat3, pixelRatio: number): mat3 {
  return mat3.multiply([], [pixelRatio, 0, 0, 0, pixelRatio, 0, 0, 0, 1], matrix);
}

const robinson = geoRobinson().scale(1).translate([0, 0]).reflectY(true);

const ROBINSON_TABLE = Object.fromEntries(
  Array.from({ length: 20 }, (_, i) => [
    `parallels[${i}]`,
    robinson([1 / RADIANS, 5 * (i - 1)]) as Point,
  ]),
);

/** Returns the uniforms that some formulas need besides their shapes. */
export function tablesFor(...formulas: string[]): Uniforms {
  return formulas.includes("robinson") ? ROBINSON_TABLE : {};
}
