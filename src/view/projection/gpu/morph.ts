import { mat3 } from "gl-matrix";
import morphChunk from "../../../../shaders/morph.glsl?raw";
import { gridWords } from "../../../geo/sphere/grid.ts";
import { RADIANS, toVector, wrapDegrees } from "../../../geo/sphere/vector.ts";
import type { Camera } from "../../camera.ts";
import { partsOf } from "../albers-usa.ts";
import { azimuthalModel } from "../azimuthal-model.ts";
import { isAzimuthal } from "../catalog.ts";
import { flatTransform } from "../flat-transform.ts";
import type { GpuProjection, Projection, Sheet } from "../projection.ts";
import { capTestFor } from "./bounds.ts";
import type { Plane } from "./plane.ts";
import { formulaOf, inDevicePixels, planeOf, tablesFor } from "./plane.ts";
import type { LonRange } from "./sheets.ts";
import { NOT_SOLID, sheetGlsl, sheetRanges, sheetUniform } from "./sheets.ts";

/** By the other end of a morph, a globe lies on a sphere of this curvature, which shows all of it. */
const MIN_CURVATURE = 0.3;

/** The nearer end's rim and shading have faded out at this distance from it. */
const FADE_FRACTION = 0.07;

/** These formulas of `shaders/morph.glsl` are in the order of those in `radial.ts`. */
const RADIAL_FORMULAS = ["pinhole", "azimuthalEqualArea", "azimuthalEquidistant"];

interface End extends Pick<Plane, "meridian" | "shape" | "toPixels"> {
  formula: string;
}

/**
 * Returns a camera that the GPU draws as a blend of two others, which have the same centre. For all
 * other purposes it is the nearer of them. Both must have their `gpu`.
 */
export function morphCamera(from: Camera, to: Camera, fraction: number): Camera {
  const nearer = fraction < 0.5 ? from : to;
  const { gpu: own, cull } = nearer.projection as Required<Projection>;
  const ends = [endOf(from, fraction), endOf(to, 1 - fraction)];
  const [lon, lat] = to.view.center;
  // On its way, a place can be in view though it is at neither end. That shows only in a wide view.
  const isWide = Math.min(from.view.zoom, to.view.zoom) < 4;
  const shows: Sheet["shows"] = (caps, index) =>
    isWide ||
    cull(caps, index, nearer.box) === "visible" ||
    to.projection.cull(caps, index, to.box) === "visible";

  const gpu: GpuProjection = {
    glsl: sheetGlsl(["MORPH", `FROM ${ends[0].formula}`, `TO ${ends[1].formula}`], morphChunk),
    uniforms: (pixelRatio) => ({
      ...NOT_SOLID,
      ...tablesFor(ends[0].formula, ends[1].formula),
      centerWords: gridWords(to.view.center),
      centerLat: lat * RADIANS,
      centerLons: ends.map(({ meridian }) => wrapDegrees(lon - meridian) * RADIANS),
      fraction,
      fromShape: ends[0].shape,
      toShape: ends[1].shape,
      fromPlaneToPixels: inDevicePixels(ends[0].toPixels, pixelRatio),
      toPlaneToPixels: inDevicePixels(ends[1].toPixels, pixelRatio),
      fromDisc: own.uniforms(pixelRatio).fromDisc,
      discOpacity: Math.max(0, 1 - Math.min(fraction, 1 - fraction) / FADE_FRACTION),
    }),
    sheets(pixelRatio, isForPoints) {
      const ranges: LonRange[] = isForPoints
        ? [[-180, 180]]
        : sheetRanges(-180, 180, pixelRatio * to.projection.pxPerRad);
      return ranges.map((range) => {
        const isInRange = capTestFor([range[0], -90, range[1], 90], toVector([lon, 0]), [0, 0, 1]);
        return {
          uniforms: { sheet: sheetUniform(range) },
          shows: (caps, index) => isInRange(caps, index) && shows(caps, index),
        };
      });
    },
    contour: own.contour,
  };
  // The levels of detail are those that the morph will arrive with.
  const { pxPerRad, finestPxPerRad } = to.projection;
  return {
    ...nearer,
    projection: { ...nearer.projection, pxPerRad, finestPxPerRad, cull: to.projection.cull, gpu },
  };
}

/** `distance` is how far the morph is from this end, from 0 to 1. */
function endOf({ view, viewport }: Camera, distance: number): End {
  if (!isAzimuthal(view.projection)) {
    const transform = flatTransform(view, viewport);
    return {
      ...planeOf(partsOf(transform.native)[0], transform, viewport),
      formula: formulaOf(view),
    };
  }
  const { radial, pxPerRad } = azimuthalModel(view.projection, view, viewport);
  const [formula, slope] = radial.glsl;
  const curvature = 1 - (1 - MIN_CURVATURE) * distance;
  const rolled = mat3.fromRotation([], -view.roll * RADIANS);
  return {
    formula: RADIAL_FORMULAS[formula],
    meridian: view.center[0],
    shape: [curvature, curvature * view.center[1] * RADIANS, slope, 1 - radial.horizon],
    toPixels: mat3.scale(rolled, rolled, [pxPerRad, pxPerRad]),
  };
}
