/**
 * Geometry as it was given, in flat arrays that pass cheaply to a worker. Each path is a ring or
 * a line; the rings of one polygon are consecutive and share a number in `pathPolygons`.
 */
export interface Shapes {
  featureCount: number;
  /** Longitude and latitude in degrees. */
  coordinates: Float64Array;
  /** Where each path's points start, and one more entry for the end. */
  pathStarts: Uint32Array;
  pathFeatures: Uint32Array;
  /** −1 for a line. */
  pathPolygons: Int32Array;
  /** The longitudes and latitudes of lone points. */
  points: Float64Array;
  pointFeatures: Uint32Array;
}

/** The ways of reading rings and edges. `docs/data.md` describes them. */
export const CONVENTIONS = ["auto", "rfc7946", "d3"] as const;

export type Convention = (typeof CONVENTIONS)[number];

export function pointShapes(
  featureCount: number,
  points: Float64Array,
  pointFeatures: Uint32Array,
): Shapes {
  return {
    featureCount,
    coordinates: new Float64Array(),
    pathStarts: new Uint32Array(1),
    pathFeatures: new Uint32Array(),
    pathPolygons: new Int32Array(),
    points,
    pointFeatures,
  };
}
