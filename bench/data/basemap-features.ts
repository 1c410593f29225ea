import { geoGraticule10 } from "d3-geo";
import type { Feature, FeatureCollection, Geometry } from "geojson";
import CITIES from "../../src/atlas/generated/cities.ts";
import ICE from "../../src/atlas/generated/ice.ts";
import LAKES from "../../src/atlas/generated/lakes.ts";
import PROVINCES from "../../src/atlas/generated/provinces.ts";
import RIVERS from "../../src/atlas/generated/rivers.ts";
import SEAS from "../../src/atlas/generated/seas.ts";
import { MAX_STEP, stepOfScale } from "../../src/geo/lod/scale-steps.ts";
import type { Chunk, FeatureRecord } from "../../src/geo/topology/chunk.ts";
import { ARC_CLASSES, type ArcClass, arcFeatures } from "../../src/geo/topology/topology.ts";
import { countryRecords, featuresShownAt, finestCountries, finestLevel } from "./built-atlas.ts";
import { planarLines, planarPolygons } from "./topology-geojson.ts";

/** Each feature has one of these as its `kind`, by which the layers of a style pick it. */
export type Kind =
  | "graticule"
  | "land"
  | "ice"
  | "province border"
  | "river"
  | "lake"
  | "national border"
  | "disputed border"
  | "city"
  | "country name"
  | "province name"
  | "water name";

/** An area is named if it is this wide on the screen, which is roughly Terrella's rule. */
const MIN_NAMED_PX = 40;

/** Returns the features that Terrella's basemap has at a scale, for the whole world and in full detail. */
export function basemapFeatures(pxPerRad: number): FeatureCollection {
  const step = stepOfScale(pxPerRad);
  const countries = finestCountries();
  const [ice, lakes, rivers, provinces, seas, cities] = [
    ICE,
    LAKES,
    RIVERS,
    PROVINCES,
    SEAS,
    CITIES,
  ].map((index) => finestLevel(index));
  const shownProvinces = featuresShownAt(step, PROVINCES.firstSteps);
  const shownOutlines = featuresShownAt(step, PROVINCES.outlineSteps);

  const isDue = ({ firstStep = 0, lastStep = MAX_STEP }: FeatureRecord) =>
    firstStep <= step && step <= lastStep;
  const hasRoom = ({ sizeRad = 0 }: FeatureRecord) => sizeRad * pxPerRad >= MIN_NAMED_PX;
  const countryNames = countryRecords().map((record) => ({ ...record, at: record.center }));
  const provinceNames = [...shownProvinces].flatMap((each) => provinces.records.get(each) ?? []);
  const waterNames = [...seas.records.values(), ...lakes.records.values()];

  const features = [
    featureOf("graticule", geoGraticule10()),
    polygons("land", countries),
    polygons("ice", ice, featuresShownAt(step, ICE.firstSteps)),
    arcs("province border", provinces, ARC_CLASSES.border, shownOutlines),
    arcs("province border", provinces, ARC_CLASSES.minor, shownProvinces),
    lines("river", rivers, featuresShownAt(step, RIVERS.firstSteps)),
    polygons("lake", lakes, featuresShownAt(step, LAKES.firstSteps)),
    arcs("national border", countries, ARC_CLASSES.border),
    arcs("disputed border", countries, ARC_CLASSES.disputed),
    points("city", [...cities.records.values()].filter(isDue)),
    points("country name", countryNames.filter(hasRoom)),
    points("province name", provinceNames.filter(isDue).filter(hasRoom)),
    points("water name", waterNames.filter(hasRoom)),
  ].flat();
  return { type: "FeatureCollection", features };
}

function featureOf(kind: Kind, geometry: Geometry, name?: string): Feature {
  return { type: "Feature", properties: { kind, name }, geometry };
}

function polygons(kind: Kind, chunk: Chunk, shown?: Set<number>): Feature[] {
  return [...chunk.polygonFeatures]
    .flatMap((feature, i) => (!shown || shown.has(feature) ? planarPolygons(chunk, i) : []))
    .map((geometry) => featureOf(kind, geometry));
}

function arcs(kind: Kind, chunk: Chunk, arcClass: ArcClass, shown?: Set<number>): Feature[] {
  const sides = arcFeatures(chunk);
  const isShown = (arc: number) => !shown || shown.has(sides[2 * arc]);
  return [...chunk.arcClasses]
    .flatMap((each, arc) => (each === arcClass && isShown(arc) ? planarLines(chunk, arc) : []))
    .map((geometry) => featureOf(kind, geometry));
}

function lines(kind: Kind, chunk: Chunk, shown: Set<number>): Feature[] {
  return [...chunk.lineFeatures].flatMap((feature, line) => {
    const pieces = shown.has(feature) ? planarLines(chunk, chunk.lineArcs[line]) : [];
    return pieces.map((geometry) => featureOf(kind, geometry, chunk.records.get(feature)?.name));
  });
}

function points(kind: Kind, records: FeatureRecord[]): Feature[] {
  return records.flatMap(({ at, name }) =>
    at && name ? featureOf(kind, { type: "Point", coordinates: [...at] }, name) : [],
  );
}
