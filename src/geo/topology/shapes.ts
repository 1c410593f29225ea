/**
 * Shapes hold geometry as it was given, in flat arrays that are cheap to pass to a worker. Each
 * path is a ring or a line. The rings of one polygon are consecutive and share a number in
 * `pathPolygons`.
 */
export interface Shapes {
  featureCount: number;
  /** Each point is a longitude and a latitude in degrees. */
  coordinates: Float64Array;
  /** This holds where each path's points start, and one more entry for the end. */
  pathStarts: Uint32Array;
  pathFeatures: Uint32Array;
  /** This holds the polygon of each path, or −1 if the path is a line. */
  pathPolygons: Int32Array;
  /** These are the longitudes and latitudes of the points that belong to no path. */
  points: Float64Array;
  pointFeatures: Uint32Array;
}

/** These are the ways to interpret rings and edges. `docs/data.md` describes them. */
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

/**
 * Builds shapes from nested lists. A feature lists its parts, a part lists its paths, and a path is
 * a flat list of coordinates.
 */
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

/** Returns some of the features, which must be listed in rising order. They are numbered anew. */
export function takeShapes(shapes: Shapes, features: Uint32Array): Shapes {
  const { coordinates, pathStarts, pathFeatures, pathPolygons, points, pointFeatures } = shapes;
  const renumbered = new Int32Array(shapes.featureCount).fill(-1);
  for (const [i, feature] of features.entries()) renumbered[feature] = i;
  const isKept = (feature: number): boolean => renumbered[feature] >= 0;
  const paths = [...pathFeatures.keys()].filter((path) => isKept(pathFeatures[path]));
  const starts = new Uint32Array(paths.length + 1);
  for (const [i, path] of paths.entries())
    starts[i + 1] = starts[i] + pathStarts[path + 1] - pathStarts[path];
  const kept = new Float64Array(2 * starts[paths.length]);
  for (const [i, path] of paths.entries())
    kept.set(coordinates.subarray(2 * pathStarts[path], 2 * pathStarts[path + 1]), 2 * starts[i]);
  return {
    featureCount: features.length,
    coordinates: kept,
    pathStarts: starts,
    pathFeatures: Uint32Array.from(paths, (path) => renumbered[pathFeatures[path]]),
    pathPolygons: Int32Array.from(paths, (path) => pathPolygons[path]),
    points: points.filter((_, at) => isKept(pointFeatures[at >> 1])),
    pointFeatures: pointFeatures.filter(isKept).map((feature) => renumbered[feature]),
  };
}

/** Returns the coordinates of the rings of the polygon that begins at a path. */
export function ringsFrom(
  { coordinates, pathStarts, pathPolygons }: Shapes,
  first: number,
): Float64Array[] {
  const rings: Float64Array[] = [];
  for (let path = first; pathPolygons[path] === pathPolygons[first]; path++)
    rings.push(coordinates.subarray(2 * pathStarts[path], 2 * pathStarts[path + 1]));
  return rings;
}
