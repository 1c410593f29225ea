import type { LonLat } from "../geo/sphere/vector.ts";
import { clamp, wrapDegrees } from "../geo/sphere/vector.ts";
import type { ProjectionSpec } from "./projection/catalog.ts";
import type { Ellipsoid } from "./projection/ellipsoids.ts";

/** Where the camera is. Angles are degrees. */
export interface View {
  /** What lands in the middle of the frame. */
  center: LonLat;
  /** The globe's radius is `0.45 × min(width, height) × zoom` pixels. At 1 a flat map fits the frame. */
  zoom: number;
  /** Turns the picture clockwise from north up. */
  roll: number;
  projection: ProjectionSpec;
  /** From the centre of the sphere, in radii. */
  distance: number;
  /** How far from its centre an azimuthal projection reaches. */
  clip?: number;
  /** The standard ones of a conic projection. */
  parallels?: [number, number];
  /** Of the orthographic globe. */
  ellipsoid?: Ellipsoid;
  /** How far an export's outlines may stray from the source, in pixels. */
  precision?: number;
}

export const DEFAULT_VIEW: Readonly<View> = {
  center: [0, 0],
  zoom: 1,
  roll: 0,
  projection: "perspective",
  distance: 4,
};

export const MAX_ZOOM = 4096;

/** The view with a centre that is first brought into range. */
export function centered(view: View, [lon, lat]: LonLat): View {
  return { ...view, center: [wrapDegrees(lon), clamp(lat, -90, 90)] };
}
