import { RADIANS, wrapDegrees } from "../../../geo/sphere/vector.ts";
import type { View } from "../../view.ts";
import type { Uniforms } from "../projection.ts";
import type { Plane } from "./plane.ts";
import { formulaOf } from "./plane.ts";

/** Below this scale, in device pixels per radian, single precision is accurate to a tenth of a pixel. */
const MIN_PX_PER_RAD = 50_000;

/** The patch is longer than any edge that can reach the viewport at such a scale. */
const RADIUS_RAD = 0.006;

const NO_PATCH = { patchRadii: [0, 0], patchX: Array(9).fill(0), patchY: Array(9).fill(0) };

/**
 * Returns the uniforms of the Taylor polynomial that stands in for a formula near the view's centre.
 * Its coefficients are central differences. See `shaders/flat.glsl`.
 */
export function patchUniforms(plane: Plane, view: View, pixelRatio: number): Uniforms {
  const [lon, lat] = view.center;
  const pxPerRad = pixelRatio * Math.hypot(plane.toPixels[0], plane.toPixels[1]);
  // Robinson's table has a slight kink at each row, and no polynomial reaches over a pole or a seam.
  const isSmooth =
    formulaOf(view) !== "robinson" &&
    Math.abs(lat) < 89.5 &&
    Math.abs(wrapDegrees(lon - plane.meridian)) < 179;
  if (pxPerRad < MIN_PX_PER_RAD || !isSmooth) return NO_PATCH;

  const patchRadii = [RADIUS_RAD, RADIUS_RAD * Math.cos(lat * RADIANS)];
  const [h, k] = patchRadii.map((radius) => radius / 4);
  const [patchX, patchY] = [0, 1].map((axis) => {
    const at = (i: number, j: number): number =>
      pixelRatio * plane.pixelOf([lon + (i * h) / RADIANS, lat + (j * k) / RADIANS])[axis];
    const middle = at(0, 0);
    const [u, v] = [(at(1, 0) - at(-1, 0)) / (2 * h), (at(0, 1) - at(0, -1)) / (2 * k)];
    const uu = (at(1, 0) - 2 * middle + at(-1, 0)) / (2 * h * h);
    const vv = (at(0, 1) - 2 * middle + at(0, -1)) / (2 * k * k);
    const uv = (at(1, 1) - at(1, -1) - at(-1, 1) + at(-1, -1)) / (4 * h * k);
    return [uu, uv, u, 0, vv, v, 0, 0, middle];
  });
  return { patchRadii, patchX, patchY };
}
