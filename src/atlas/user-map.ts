import { bodyHull, hullOfPositions } from "../geo/body.ts";
import type { Centers } from "../geo/centers.ts";
import type { Detail } from "../geo/detail.ts";
import type { Shapes } from "../geo/shapes.ts";
import type { Topology } from "../geo/topology.ts";
import type { LonLat } from "../geo/vector.ts";
import type { Dataset } from "../io/dataset.ts";
import { Tally } from "../io/problems.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import { nameRows } from "./name-features.ts";
import type { Place, WorldMap } from "./world-map.ts";

/** The polygons and lines of some shapes, cleaned. */
export interface Geometry {
  topology: Topology;
  detail: Detail;
}

/** Past this, an index of names would cost more than searching is worth. */
const MOST_SEARCHED = 500_000;

/** A user's features, to be drawn, picked, searched and fitted like the built-in countries. */
export async function mapOfDataset(
  dataset: Dataset,
  shapes: Shapes,
  { topology, detail }: Geometry,
  countryColumn?: string,
): Promise<WorldMap> {
  const { featureCount } = shapes;
  const namer = await nameRows(dataset.table, topology.polygonFeatures.length > 0, countryColumn);
  let places: Place[] | undefined;
  let centers: Promise<Centers> | undefined;
  return {
    featureCount,
    detail,
    centers() {
      centers ??= runDataTask("centersOf", topology);
      return centers;
    },
    own: { dataset, shapes, topology },
    placeOf: namer.placeOf,
    get places() {
      places ??= Array.from({ length: featureCount > MOST_SEARCHED ? 0 : featureCount }, (_, row) =>
        namer.searchablePlaceOf(row),
      );
      return places;
    },
    hullOf(feature) {
      const body = bodyHull(topology, feature);
      return body.length > 0 ? body : hullOfShapes(shapes, feature);
    },
  };
}

/** The outermost points of one feature, or of them all. */
export function hullOfShapes(shapes: Shapes, feature?: number): LonLat[] {
  const { coordinates, pathStarts, pathFeatures, points, pointFeatures } = shapes;
  if (feature === undefined) return hullOfPositions([coordinates, points]);
  const span = (features: Uint32Array): [number, number] => [
    Math.max(0, features.indexOf(feature)),
    features.lastIndexOf(feature) + 1,
  ];
  const [paths, lone] = [span(pathFeatures), span(pointFeatures)];
  return hullOfPositions([
    coordinates.subarray(2 * pathStarts[paths[0]], 2 * pathStarts[paths[1]]),
    points.subarray(2 * lone[0], 2 * lone[1]),
  ]);
}

/** Names the features that cleaning left nothing of. */
export function vanishedNotes(
  { pathFeatures, pointFeatures, featureCount }: Shapes,
  { polygonFeatures, lineFeatures }: Topology,
): string[] {
  const isDrawn = new Uint8Array(featureCount);
  for (const features of [polygonFeatures, lineFeatures, pointFeatures])
    for (const feature of features) isDrawn[feature] = 1;
  const vanished = new Tally();
  pathFeatures.forEach((feature, path) => {
    if (!isDrawn[feature] && pathFeatures[path - 1] !== feature)
      vanished.add(() => `feature ${feature + 1}`);
  });
  return vanished.notes(
    "feature",
    "has too few different points to be drawn",
    "have too few different points to be drawn",
  );
}
