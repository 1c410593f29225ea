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

/** Shapes from flat lists of coordinates: for each feature its parts, and for each part its paths. */
export function pathShapes(features: number[][][][], arePolygons: boolean): Shapes {
  const paths = features
    .flatMap((parts, feature) => parts.map((part) => ({ feature, part })))
    .flatMap(({ feature, part }, polygon) => part.map((path) => ({ feature, polygon, path })));
  const pathStarts = new Uint32Array(paths.length + 1);
  for (const [i, { path }] of paths.entries()) pathStarts[i + 1] = pathStarts[i] + path.length / 2;
  const coordinates = new Float64Array(2 * pathStarts[paths.length]);
  for (const [i, { path }] of paths.entries()) coordinates.set(path, 2 * pathStarts[i]);
  return {
    ...pointShapes(features.length, new Float64Array(), new Uint32Array()),
    coordinates,
    pathStarts,
    pathFeatures: Uint32Array.from(paths, ({ feature }) => feature),
    pathPolygons: Int32Array.from(paths, ({ polygon }) => (arePolygons ? polygon : -1)),
  };
}
