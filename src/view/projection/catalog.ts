import { RADIANS } from "../../geo/sphere/vector.ts";

/**
 * An azimuthal projection. A point whose component towards the camera is z lands at its other two
 * components over `divisor(z)`, which is 1 in the middle.
 */
export interface Optics {
  /** The z of the rim. */
  horizon: number;
  divisor(z: number): number;
  /** The z of what lands at a distance from the middle. */
  heightAt(radius: number): number;
  /** Which formula in `projection.glsl` is `divisor`, and for the first, how fast it grows as z falls. */
  glsl: [formula: number, slope: number];
  /** Whether it is a picture of a solid, above which things can rise. */
  isSolid?: boolean;
}

/** A camera on the axis, as far from the centre of the sphere as `distance`. A negative one is behind it. */
function pinhole(distance: number, horizon: number): Optics {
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
const AZIMUTHAL = {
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
} satisfies Record<string, (distance: number) => Optics>;

export type AzimuthalName = keyof typeof AZIMUTHAL;

/** Any nearer the far pole, a one-degree triangle would reach half-way round the rim. */
const WIDEST_CLIP_DEG = 177;

/** The gnomonic projection has no end. */
const WIDEST_GNOMONIC_DEG = 87;

export function opticsOf(name: AzimuthalName, distance: number, clipDeg?: number): Optics {
  const optics: Optics = AZIMUTHAL[name](distance);
  if (clipDeg === undefined) return optics;
  const horizon = Math.cos(
    Math.min(clipDeg, name === "gnomonic" ? WIDEST_GNOMONIC_DEG : WIDEST_CLIP_DEG) * RADIANS,
  );
  // A solid cannot show its far side, and with part of its near side cut off it is only a map.
  return optics.isSolid && horizon <= optics.horizon + 1e-9
    ? optics
    : { ...optics, horizon, isSolid: false };
}

export const AZIMUTHAL_NAMES = Object.keys(AZIMUTHAL) as AzimuthalName[];

/** `flat-maps.ts` defines these, and loads on demand. Its types hold it to this list. */
export const FLAT_NAMES = [
  "equirectangular",
  "mercator",
  "transverse-mercator",
  "equal-earth",
  "conic-conformal",
  "conic-equal-area",
  "conic-equidistant",
  "albers",
  "albers-usa",
  "identity",
  "reflect-y",
] as const;

export type FlatName = (typeof FLAT_NAMES)[number];

export type ProjectionName = AzimuthalName | FlatName;

export const PROJECTION_NAMES: ProjectionName[] = [...AZIMUTHAL_NAMES, ...FLAT_NAMES];

/** A projection of d3-geo's, or of a package built on it. */
export interface D3Projection {
  stream(sink: never): unknown;
  invert?(point: [number, number]): [number, number] | null;
}

export type ProjectionSpec = ProjectionName | D3Projection;

export function isAzimuthal(projection: ProjectionSpec): projection is AzimuthalName {
  return AZIMUTHAL_NAMES.includes(projection as AzimuthalName);
}

/** Whether positions are x and y in a plane, and not on the Earth. */
export function isPlanar(projection: unknown): boolean {
  return projection === "identity" || projection === "reflect-y";
}
