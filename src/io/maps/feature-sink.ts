import { quote } from "../../validate/suggest.ts";
import type { Contents } from "../dataset.ts";
import type { ReadOptions } from "../options.ts";
import { FileError, Tally } from "../problems.ts";
import { isRecord, RecordSink } from "../tables/record-sink.ts";
import { GeometrySink, geometryTypeOf } from "./geometry-sink.ts";

/** This class collects GeoJSON features as shapes and a table of their properties. */
export class FeatureSink {
  private readonly geometries = new GeometrySink();
  private readonly records = new RecordSink();
  private readonly empty = new Tally();

  /** Adds a feature, a bare geometry, or a row with a `geometry`. */
  add(feature: unknown): void {
    const number = this.geometries.featureCount + 1;
    if (!isRecord(feature))
      throw new FileError(`feature ${number}`, `expected a feature, not ${quote(feature)}.`);
    const isBare = geometryTypeOf(feature) || "coordinates" in feature;
    if (!this.geometries.add(isBare && !feature.geometry ? feature : feature.geometry))
      this.empty.add(() => `feature ${number}`);

    if (isBare || "properties" in feature || hasType(feature, "Feature")) {
      const properties = isRecord(feature.properties) ? feature.properties : {};
      const hasId = typeof feature.id === "string" || typeof feature.id === "number";
      this.records.add(hasId ? { id: feature.id, ...properties } : properties);
    } else {
      this.records.add({ ...feature, geometry: undefined });
    }
  }

  finish(format: string, options: ReadOptions): Contents {
    const { table, notes, reading } = this.records.finish(options);
    notes.push(...this.empty.notes("feature", "has no geometry", "have no geometry"));
    return {
      format,
      reading,
      table,
      notes,
      shapes: this.geometries.finish(),
      geometryCounts: this.geometries.counts,
    };
  }
}

/** Returns whether a value has the type "Feature", or has the structure of a feature. */
export function isFeature(value: unknown): boolean {
  if (!isRecord(value)) return false;
  if (hasType(value, "Feature")) return true;
  if (geometryTypeOf(value)) return "coordinates" in value || "geometries" in value;
  return geometryTypeOf(value.geometry) !== undefined;
}

export function hasType({ type }: Record<string, unknown>, wanted: string): boolean {
  return typeof type === "string" && type.toLowerCase() === wanted.toLowerCase();
}

export function contentsOfFeatures(
  format: string,
  features: Iterable<unknown>,
  options: ReadOptions,
): Contents {
  const sink = new FeatureSink();
  for (const feature of features) sink.add(feature);
  return sink.finish(format, options);
}
