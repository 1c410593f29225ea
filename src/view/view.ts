import type { LonLat } from "../geo/sphere/vector.ts";
import { clamp, wrapDegrees } from "../geo/sphere/vector.ts";
import type { ProjectionSpec } from "./projection/catalog.ts";
import type { Ellipsoid } from "./projection/ellipsoids.ts";

/** A view says where the camera is. Its angles are in degrees. */
export interface View {
  /** This position appears in the middle of the viewport. */
  center: LonLat;
  /**
   * The globe's radius is `0.45 × min(width, height) × zoom` pixels. At zoom 1 a flat map fits the
   * viewport.
   */
  zoom: number;
  /** The picture is rotated clockwise from north up by this angle. */
  roll: number;
  projection: ProjectionSpec;
  /** The camera is this many radii from the centre of the sphere. */
  distance: number;
  /** An azimuthal projection is clipped at this angle from its centre. */
  clip?: number;
  /** These are the standard parallels of a conic projection. */
  parallels?: [number, number];
  /** The orthographic globe has the shape of this ellipsoid. */
  ellipsoid?: Ellipsoid;
  /** An export's outlines may differ from the source by this many pixels. */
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

/** Returns the view with a new centre, whose longitude is wrapped and latitude clamped. */
export function centered(view: View, [lon, lat]: LonLat): View {
  return { ...view, center: [wrapDegrees(lon), clamp(lat, -90, 90)] };
}
