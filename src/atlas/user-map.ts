import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { bodyHull, hullOfShapes } from "../geo/measure/body.ts";
import type { Centers } from "../geo/measure/centers.ts";
import type { Shapes } from "../geo/topology/shapes.ts";
import type { Topology } from "../geo/topology/topology.ts";
import type { Dataset } from "../io/dataset.ts";
import { Tally } from "../io/problems.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import type { FeatureSet, Place } from "./feature-set.ts";
import { nameRows } from "./places/name-features.ts";

/** This holds the polygons and lines of some shapes after cleaning. */
export interface Geometry {
  topology: Topology;
  pyramid: LodPyramid;
}

/** With more features than this, an index of names would cost more than searching is worth. */
const MAX_SEARCHABLE_FEATURES = 500_000;

/**
 * Wraps a user's features so that they can be drawn, picked, searched and fitted like the built-in
 * countries.
 */
export async function featureSetOf(
  dataset: Dataset,
  shapes: Shapes,
  { topology, pyramid }: Geometry,
  countryColumn?: string,
): Promise<FeatureSet> {
  const { featureCount } = shapes;
  const namer = await nameRows(dataset.table, topology.polygonFeatures.length > 0, countryColumn);
  let places: Place[] | undefined;
  let centers: Promise<Centers> | undefined;
  return {
    featureCount,
    pyramid,
    centers() {
      centers ??= runDataTask("centersOf", topology);
      return centers;
    },
    own: { dataset, shapes, topology },
    placeOf: namer.placeOf,
    get places() {
      places ??= Array.from(
        { length: featureCount > MAX_SEARCHABLE_FEATURES ? 0 : featureCount },
        (_, row) => namer.searchablePlaceOf(row),
      );
      return places;
    },
    hullOf(feature) {
      const body = bodyHull(topology, feature);
      return body.length > 0 ? body : hullOfShapes(shapes, feature);
    },
  };
}

/** Returns warnings about the features that cleaning removed completely. */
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
