// This file lists the projections and what can be known of each before it is set up.

/** These are the view options that only some projections use. */
export const PROJECTION_OPTIONS = ["distance", "clip", "parallels", "ellipsoid"] as const;

export type ProjectionOption = (typeof PROJECTION_OPTIONS)[number];

/** `radial.ts` defines these projections. Each is listed with the options that it takes. */
const AZIMUTHAL = {
  perspective: ["clip", "distance"],
  orthographic: ["clip", "ellipsoid"],
  stereographic: ["clip"],
  gnomonic: ["clip"],
  "azimuthal-equal-area": ["clip"],
  "azimuthal-equidistant": ["clip"],
} satisfies Record<string, ProjectionOption[]>;

/** `flat-maps.ts` defines these projections. */
const FLAT = {
  equirectangular: [],
  mercator: [],
  "transverse-mercator": [],
  "equal-earth": [],
  robinson: [],
  "natural-earth": [],
  "winkel-tripel": [],
  mollweide: [],
  "conic-conformal": ["parallels"],
  "conic-equal-area": ["parallels"],
  "conic-equidistant": ["parallels"],
  albers: ["parallels"],
  "albers-usa": [],
  identity: [],
  "reflect-y": [],
} satisfies Record<string, ProjectionOption[]>;

export type AzimuthalName = keyof typeof AZIMUTHAL;
export type FlatName = keyof typeof FLAT;
export type ProjectionName = AzimuthalName | FlatName;

export const AZIMUTHAL_NAMES = Object.keys(AZIMUTHAL) as AzimuthalName[];
export const FLAT_NAMES = Object.keys(FLAT) as FlatName[];
export const PROJECTION_NAMES: ProjectionName[] = [...AZIMUTHAL_NAMES, ...FLAT_NAMES];

/** This is a projection from d3-geo, or from a package that is built on it. */
export interface D3Projection {
  stream(sink: never): unknown;
  invert?(point: [number, number]): [number, number] | null;
}

/** A view gives its projection as a name or as a d3 projection. */
export type ProjectionSpec = ProjectionName | D3Projection;

export function isAzimuthal(spec: ProjectionSpec): spec is AzimuthalName {
  return AZIMUTHAL_NAMES.includes(spec as AzimuthalName);
}

const OPTIONS_TAKEN: Record<ProjectionName, ProjectionOption[]> = { ...AZIMUTHAL, ...FLAT };

export function takesOption(spec: ProjectionSpec, option: ProjectionOption): boolean {
  return typeof spec === "string" && OPTIONS_TAKEN[spec].includes(option);
}

/** Tests whether a projection's positions are x and y in a plane, and not on the Earth. */
export function takesPlanarData(spec: unknown): boolean {
  return spec === "identity" || spec === "reflect-y";
}

/** Returns the aspect ratio (width over height) of a viewport that suits the whole world. */
export function defaultAspectRatio(spec: ProjectionSpec): number {
  return isAzimuthal(spec) ? 1 : 1.9;
}
