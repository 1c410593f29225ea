import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { bodyHull, hullOfShapes } from "../geo/measure/body.ts";
import type { Centers } from "../geo/measure/centers.ts";
import type { Shapes } from "../geo/topology/shapes.ts";
import { ringsFrom } from "../geo/topology/shapes.ts";
import type { Topology } from "../geo/topology/topology.ts";
import { isAmbiguousBox } from "../geo/topology/wide-rings.ts";
import type { Dataset } from "../io/dataset.ts";
import { Tally } from "../io/problems.ts";
import { columnNamed } from "../io/table.ts";
import { quote } from "../validate/suggest.ts";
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
  // In a table of shapes, a column called "country" says where each shape is.
  const liesInCountries =
    dataset.reading.geometry && columnNamed(dataset.table, "country") && !countryColumn;
  const namer = await nameRows(
    dataset.table,
    topology.polygonFeatures.length > 0 && !liesInCountries,
    countryColumn,
  );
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

/**
 * Returns warnings about the features that cleaning removed completely. With `guessesSides`, it also
 * warns of boxes that could lie on either side of the world.
 */
export function geometryNotes(
  { own, placeOf, featureCount }: FeatureSet,
  guessesSides: boolean,
): string[] {
  if (!own) return [];
  const { shapes, topology } = own;
  const { pathFeatures, pathPolygons } = shapes;
  const isDrawn = new Uint8Array(featureCount);
  for (const features of [topology.polygonFeatures, topology.lineFeatures, shapes.pointFeatures])
    for (const feature of features) isDrawn[feature] = 1;
  const describe = (feature: number): string => {
    const { name, isUnnamed } = placeOf(feature);
    return isUnnamed ? `feature ${feature + 1}` : `${quote(name)} (feature ${feature + 1})`;
  };
  const [vanished, ambiguous] = [new Tally(), new Tally()];
  pathFeatures.forEach((feature, path) => {
    if (!isDrawn[feature] && pathFeatures[path - 1] !== feature)
      vanished.add(() => describe(feature));
    const startsPolygon = pathPolygons[path] >= 0 && pathPolygons[path] !== pathPolygons[path - 1];
    if (guessesSides && startsPolygon && isAmbiguousBox(ringsFrom(shapes, path)))
      ambiguous.add(() => describe(feature));
  });
  return [
    ...vanished.notes(
      "feature",
      "has too few different points to be drawn",
      "have too few different points to be drawn",
    ),
    ...ambiguous
      .notes(
        "polygon",
        "has edges longer than 180°, which are taken the short way round",
        "have edges longer than 180°, which are taken the short way round",
      )
      .map(
        (note) => `${note} To take them as they are written, give the option "convention" rfc7946.`,
      ),
  ];
}
