import { quote } from "../validate/suggest.ts";
import { nextTask } from "../worker/next-task.ts";
import type { Contents } from "./dataset.ts";
import { FeatureSink, hasType, isFeature } from "./maps/feature-sink.ts";
import { geometryTypeOf } from "./maps/geometry-sink.ts";
import { contentsOfTopology } from "./maps/topojson.ts";
import type { ReadOptions } from "./options.ts";
import { FileError } from "./problems.ts";
import { tableOfGrid } from "./sheets/grid.ts";
import { columnsInObject, columnsOfGrid, rowsInObject } from "./tables/object-rows.ts";
import { isRecord, RecordSink } from "./tables/record-sink.ts";
import { typeLists } from "./tables/type-columns.ts";

/**
 * This class takes JSON piece by piece. The first member decides whether it is a map or a table.
 */
export class JsonSink {
  private features: FeatureSink | undefined;
  private records: RecordSink | undefined;
  private grid: unknown[][] | undefined;
  private crs: string | undefined;
  /**
   * A single object may be a whole table, so it is held here until it is known whether others
   * follow.
   */
  private soleObject: Record<string, unknown> | undefined;
  private valueCount = 0;

  constructor(private readonly options: ReadOptions) {}

  members(members: readonly unknown[], of: "list" | "features"): void {
    if (of === "features") this.features ??= new FeatureSink();
    for (const member of members) this.addMember(member);
  }

  value(value: unknown): void {
    if (this.soleObject) this.addMember(this.soleObject);
    this.soleObject = undefined;
    this.valueCount++;
    if (!isRecord(value)) return;
    this.crs ??= crsOf(value.crs);
    if (hasType(value, "FeatureCollection") || (this.features && Array.isArray(value.features))) {
      checkCollection(value);
    } else if (this.valueCount === 1 && !isGeoJSON(value)) {
      this.soleObject = value;
    } else {
      if (this.valueCount === 1) this.features ??= new FeatureSink();
      this.addMember(value);
    }
  }

  finish(): Contents {
    const { options, soleObject, crs } = this;
    if (soleObject && hasType(soleObject, "Topology"))
      return { ...contentsOfTopology(soleObject, options), crs };
    const cells = soleObject && columnsOfGrid(soleObject);
    const columns = cells ?? (soleObject && columnsInObject(soleObject));
    if (columns)
      return {
        ...typeLists(columns, [...columns.values()][0].length, options),
        format: cells ? "JSON grid" : "JSON",
      };
    const notes: string[] = [];
    if (soleObject) this.members(rowsInObject(soleObject, options, notes), "list");

    const lines = this.valueCount > 1 ? " lines" : "";
    if (this.features) return { ...this.features.finish(`GeoJSON${lines}`, options), crs };
    const { grid, records = new RecordSink() } = this;
    const read = grid
      ? tableOfGrid((visit) => grid.forEach(visit), options, ".")
      : records.finish(options);
    return { ...read, format: `JSON${lines}`, notes: [...notes, ...read.notes] };
  }

  private addMember(member: unknown): void {
    if (!this.features && !this.records && !this.grid) {
      if (isFeature(member)) this.features = new FeatureSink();
      else if (Array.isArray(member)) this.grid = [];
      else this.records = new RecordSink();
    }
    if (this.features) this.features.add(member);
    else if (this.grid) this.grid.push(Array.isArray(member) ? member : [member]);
    else this.records?.add(isRecord(member) ? member : { value: member });
  }
}

/**
 * A program's objects are read on its own thread, so the reader yields to the event loop after this
 * many.
 */
const MEMBERS_PER_TASK = 5000;

export async function contentsOfValue(value: object, options: ReadOptions): Promise<Contents> {
  const sink = new JsonSink(options);
  const members = Array.isArray(value) ? value : (value as { features?: unknown }).features;
  for (
    let at = 0;
    Array.isArray(members) && (at === 0 || at < members.length);
    at += MEMBERS_PER_TASK
  ) {
    if (at > 0) await nextTask();
    sink.members(members.slice(at, at + MEMBERS_PER_TASK), members === value ? "list" : "features");
  }
  sink.value(value);
  return sink.finish();
}

function isGeoJSON(value: Record<string, unknown>): boolean {
  return (
    isFeature(value) ||
    Array.isArray(value.coordinates) ||
    (!!geometryTypeOf(value) && Object.keys(value).length === 1)
  );
}

function checkCollection(value: Record<string, unknown>): void {
  if (!Array.isArray(value.features))
    throw new FileError("features", "a FeatureCollection needs a list of features.");
  if (value.type === undefined || hasType(value, "FeatureCollection")) return;
  throw new FileError("type", `expected "FeatureCollection", not ${quote(value.type)}.`);
}

/** Returns the `crs` member of GeoJSON from before 2016, unless it means longitude and latitude. */
function crsOf(crs: unknown): string | undefined {
  const properties = isRecord(crs) && isRecord(crs.properties) ? crs.properties : {};
  const name = typeof crs === "string" ? crs : (properties.name ?? properties.code);
  return name === undefined || /(CRS:?8[34]|\b4326|\b4269|\b4258)$/i.test(String(name))
    ? undefined
    : String(name);
}
