import type { Geometry, Position } from "geojson";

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
}

/** Takes the polygons and lines of one geometry for each feature. */
export function flattenShapes(geometries: (Geometry | null)[]): Shapes {
  const paths: Position[][] = [];
  const features: number[] = [];
  const polygons: number[] = [];
  let polygonCount = 0;
  const addPaths = (added: Position[][], feature: number, polygon: number): void => {
    for (const path of added) {
      paths.push(path);
      features.push(feature);
      polygons.push(polygon);
    }
  };
  const add = (geometry: Geometry | null, feature: number): void => {
    if (geometry?.type === "Polygon") addPaths(geometry.coordinates, feature, polygonCount++);
    else if (geometry?.type === "LineString") addPaths([geometry.coordinates], feature, -1);
    else if (geometry?.type === "MultiLineString") addPaths(geometry.coordinates, feature, -1);
    else if (geometry?.type === "MultiPolygon") {
      for (const rings of geometry.coordinates) addPaths(rings, feature, polygonCount++);
    } else if (geometry?.type === "GeometryCollection") {
      for (const member of geometry.geometries) add(member, feature);
    }
  };
  geometries.forEach(add);

  const pathStarts = new Uint32Array(paths.length + 1);
  paths.forEach((path, i) => {
    pathStarts[i + 1] = pathStarts[i] + path.length;
  });
  const coordinates = new Float64Array(2 * pathStarts[paths.length]);
  let at = 0;
  for (const path of paths) {
    for (const position of path) {
      coordinates[at++] = position[0];
      coordinates[at++] = position[1];
    }
  }
  return {
    featureCount: geometries.length,
    coordinates,
    pathStarts,
    pathFeatures: new Uint32Array(features),
    pathPolygons: new Int32Array(polygons),
  };
}
