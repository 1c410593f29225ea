import { RADIANS } from "../../geo/sphere/vector.ts";
import type { AzimuthalName } from "./catalog.ts";

/**
 * A radial function defines an azimuthal projection. If a point's component towards the camera is
 * z, it projects to its other two components divided by `divisor(z)`. The divisor is 1 in the
 * middle.
 */
export interface RadialFunction {
  /** This is the value of z at the rim. */
  horizon: number;
  divisor(z: number): number;
  /** Returns the z of the points that project to a given distance from the middle. */
  heightAt(radius: number): number;
  /**
   * `formula` selects the code in `azimuthal.glsl` that computes `divisor`. For formula 0, `slope`
   * is how fast the divisor grows as z falls.
   */
  glsl: [formula: number, slope: number];
  /** This is true if the picture shows a solid globe, above which things can rise. */
  isSolid?: boolean;
}

/**
 * Returns a pinhole camera on the axis, at `distance` from the centre of the sphere. A negative
 * distance puts the camera behind the centre.
 */
function pinhole(distance: number, horizon: number): RadialFunction {
  const slope = 1 / (distance - 1);
  return {
    horizon,
    glsl: [0, slope],
    divisor: (z) => 1 + slope * (1 - z),
    heightAt(radius) {
      // This is the ray–sphere intersection on the side that faces the picture.
      const [squared, root] = [
        radius ** 2,
        Math.sqrt(Math.max(0, 1 - radius ** 2 * (1 + 2 * slope))),
      ];
      return (squared * slope * (1 + slope) + root) / (1 + squared * slope ** 2);
    },
  };
}

/** These projections run on the GPU. Each function is given the camera's distance. */
const RADIAL_FUNCTIONS: Record<AzimuthalName, (distance: number) => RadialFunction> = {
  perspective: (distance) => ({ ...pinhole(distance, 1 / distance), isSolid: true }),
  orthographic: () => ({ ...pinhole(Infinity, 0), isSolid: true }),
  stereographic: () => pinhole(-1, Math.cos(110 * RADIANS)),
  gnomonic: () => pinhole(0, Math.cos(60 * RADIANS)),
  "azimuthal-equal-area": () => ({
    horizon: Math.cos(170 * RADIANS),
    glsl: [1, 0],
    divisor: (z) => Math.sqrt(Math.max(0, 1 + z) / 2),
    heightAt: (radius) => 1 - radius ** 2 / 2,
  }),
  "azimuthal-equidistant": () => ({
    horizon: Math.cos(170 * RADIANS),
    glsl: [2, 0],
    divisor: (z) =>
      z < 1 - 1e-9
        ? Math.sqrt(Math.max(0, 1 - z * z)) / Math.acos(Math.max(-1, z))
        : 1 - (1 - z) / 3,
    heightAt: Math.cos,
  }),
};

/** Any nearer to the antipode, a one-degree triangle would stretch halfway round the rim. */
const MAX_CLIP_DEG = 177;

/** The gnomonic projection extends to infinity at 90°. */
const MAX_GNOMONIC_DEG = 87;

export function radialFunction(
  name: AzimuthalName,
  distance: number,
  clipDeg?: number,
): RadialFunction {
  const radial = RADIAL_FUNCTIONS[name](distance);
  if (clipDeg === undefined) return radial;
  const horizon = Math.cos(
    Math.min(clipDeg, name === "gnomonic" ? MAX_GNOMONIC_DEG : MAX_CLIP_DEG) * RADIANS,
  );
  // A solid cannot show its far side, and with part of its near side cut off it is only a map.
  return radial.isSolid && horizon <= radial.horizon + 1e-9
    ? radial
    : { ...radial, horizon, isSolid: false };
}

/**
 * The level of detail allows for this much stretch at the rim, which is enough for a clip of 170°.
 */
const MAX_STRETCH = 18;

/** Returns how much larger the scale is at a distance from the middle than in the middle. */
export function stretchAt({ heightAt, divisor }: RadialFunction, radius: number): number {
  const angleAt = (each: number): number => Math.acos(heightAt(each));
  const radialStretch = (0.001 * radius) / (angleAt(radius) - angleAt(0.999 * radius));
  return Math.min(
    MAX_STRETCH,
    Math.max(1, 1 / divisor(heightAt(radius)), radius > 0.01 ? radialStretch : 1),
  );
}
