import { RADIANS } from "../../geo/sphere/vector.ts";
import type { AzimuthalName } from "./catalog.ts";

/**
 * An azimuthal projection. A point whose component towards the camera is z lands at its other two
 * components over `divisor(z)`, which is 1 in the middle.
 */
export interface RadialFunction {
  /** The z of the rim. */
  horizon: number;
  divisor(z: number): number;
  /** The z of what lands at a distance from the middle. */
  heightAt(radius: number): number;
  /** Which formula in `azimuthal.glsl` is `divisor`, and for the first, how fast it grows as z falls. */
  glsl: [formula: number, slope: number];
  /** Whether it is a picture of a solid, above which things can rise. */
  isSolid?: boolean;
}

/** A camera on the axis, as far from the centre of the sphere as `distance`. A negative one is behind it. */
function pinhole(distance: number, horizon: number): RadialFunction {
  const slope = 1 / (distance - 1);
  return {
    horizon,
    glsl: [0, slope],
    divisor: (z) => 1 + slope * (1 - z),
    heightAt(radius) {
      // Where the camera's ray meets the sphere on the side that faces the picture.
      const [squared, root] = [
        radius ** 2,
        Math.sqrt(Math.max(0, 1 - radius ** 2 * (1 + 2 * slope))),
      ];
      return (squared * slope * (1 + slope) + root) / (1 + squared * slope ** 2);
    },
  };
}

/** The projections that run on the GPU. Each is given the camera's distance. */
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

/** Any nearer the far pole, a one-degree triangle would reach half-way round the rim. */
const MAX_CLIP_DEG = 177;

/** The gnomonic projection has no end. */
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

/** The level of detail allows for this much stretch at the rim, which is enough for a clip of 170°. */
const MAX_STRETCH = 18;

/** Returns how much larger the scale is at a distance from the middle than in the middle. */
export function stretchAt({ heightAt, divisor }: RadialFunction, radius: number): number {
  const angleAt = (each: number): number => Math.acos(heightAt(each));
  const outwards = (0.001 * radius) / (angleAt(radius) - angleAt(0.999 * radius));
  return Math.min(
    MAX_STRETCH,
    Math.max(1, 1 / divisor(heightAt(radius)), radius > 0.01 ? outwards : 1),
  );
}
