import { GrowableArray } from "../../arrays/growable-array.ts";
import type { Shapes } from "../../geo/topology/shapes.ts";
import { quote } from "../../validate/suggest.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import { FileError, Tally } from "../problems.ts";
import type { Table } from "../table.ts";
import { rowNumber } from "../table.ts";

/** This table gives the number of nested lists around a position, for each geometry type. */
const DEPTHS = {
  Point: 0,
  MultiPoint: 1,
  LineString: 1,
  MultiLineString: 2,
  Polygon: 2,
  MultiPolygon: 3,
};

type GeometryType = keyof typeof DEPTHS | "GeometryCollection";

const TYPES = new Map(
  [...Object.keys(DEPTHS), "GeometryCollection"].map((type) => [
    type.toLowerCase(),
    type as GeometryType,
  ]),
);

export function geometryTypeOf(value: unknown): GeometryType | undefined {
  const type = (value as { type?: unknown } | null)?.type;
  return typeof type === "string" ? TYPES.get(type.toLowerCase()) : undefined;
}

/**
 * This class validates GeoJSON geometries, one for each feature, and packs them into flat arrays.
 */
export class GeometrySink {
  readonly counts: Record<string, number> = {};
  featureCount = 0;
  private readonly coordinates = new GrowableArray(new Float64Array(1024));
  private readonly pathEnds = new GrowableArray(new Uint32Array(256));
  private readonly pathFeatures = new GrowableArray(new Uint32Array(256));
  private readonly pathPolygons = new GrowableArray(new Int32Array(256));
  private readonly points = new GrowableArray(new Float64Array(256));
  private readonly pointFeatures = new GrowableArray(new Uint32Array(256));
  private polygonCount = 0;
  /** These keys and indices lead to the list that is being read. Error messages show them. */
  private readonly jsonPath: (string | number)[] = [];

  constructor() {
    this.pathEnds.add(0);
  }

  /** Returns whether the geometry has any position at all. */
  add(geometry: unknown): boolean {
    const before = this.coordinates.length + this.points.length;
    const type =
      geometry === null || geometry === undefined ? undefined : this.addGeometry(geometry);
    if (type) this.counts[type] = (this.counts[type] ?? 0) + 1;
    this.featureCount++;
    if (this.pathEnds.length > 1)
      checkLimit("polygons and lines", Math.max(this.featureCount, this.pathFeatures.length));
    return this.coordinates.length + this.points.length > before;
  }

  finish(): Shapes {
    return {
      featureCount: this.featureCount,
      coordinates: this.coordinates.view(),
      pathStarts: this.pathEnds.view(),
      pathFeatures: this.pathFeatures.view(),
      pathPolygons: this.pathPolygons.view(),
      points: this.points.view(),
      pointFeatures: this.pointFeatures.view(),
    };
  }

  private addGeometry(geometry: unknown): GeometryType {
    const type = geometryTypeOf(geometry);
    if (!type) this.fail(explainInvalidGeometry(geometry));
    const key = type === "GeometryCollection" ? "geometries" : "coordinates";
    const members = (geometry as Record<string, unknown>)[key];
    if (!Array.isArray(members)) this.fail(`a ${type} needs a list of ${key}.`);
    this.jsonPath.push(key);
    checkLimit("levels of nesting", this.jsonPath.length, `feature ${this.featureCount + 1}`);
    if (type === "GeometryCollection")
      this.each(members, (member) => member && this.addGeometry(member));
    else if (members.length > 0) this.addCoordinates(type, members, DEPTHS[type]);
    this.jsonPath.pop();
    return type;
  }

  private addCoordinates(type: GeometryType, list: unknown, depth: number): void {
    if (depth === 0) {
      this.addPosition(type, list, this.points);
      this.pointFeatures.add(this.featureCount);
      return;
    }
    if (!Array.isArray(list))
      this.fail(`expected a list, not ${quote(list)}. Is this really a ${type}?`);
    const isPolygon = type.endsWith("Polygon");
    if (isPolygon && depth === 2) this.polygonCount++;
    if (depth > 1 || type === "MultiPoint") {
      this.each(list, (member) => this.addCoordinates(type, member, depth - 1));
      return;
    }
    checkLimit("vertices", this.coordinates.length / 2 + list.length);
    this.each(list, (position) => this.addPosition(type, position, this.coordinates));
    this.pathEnds.add(this.coordinates.length / 2);
    this.pathFeatures.add(this.featureCount);
    this.pathPolygons.add(isPolygon ? this.polygonCount : -1);
  }

  private addPosition(
    type: GeometryType,
    position: unknown,
    to: GrowableArray<Float64Array>,
  ): void {
    for (let axis = 0; axis < 2; axis++) {
      const given = Array.isArray(position) ? position[axis] : undefined;
      const number = typeof given === "string" && given.trim() ? Number(given) : given;
      if (!Number.isFinite(number)) {
        const isMisnested = !Array.isArray(position) || Array.isArray(given);
        const advice = isMisnested ? ` Is this really a ${type}?` : "";
        this.fail(`expected a longitude and a latitude, not ${quote(position)}.${advice}`);
      }
      to.add(number);
    }
  }

  private each(list: unknown[], visit: (member: unknown) => void): void {
    const last = this.jsonPath.push(0) - 1;
    for (let i = 0; i < list.length; i++) {
      this.jsonPath[last] = i;
      visit(list[i]);
    }
    this.jsonPath.pop();
  }

  private fail(cause: string): never {
    const path = this.jsonPath
      .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
      .join("");
    throw new FileError(`feature ${this.featureCount + 1}, geometry${path}`, cause);
  }
}

function explainInvalidGeometry(value: unknown): string {
  if (typeof value !== "object" || Array.isArray(value))
    return `expected a geometry, not ${quote(value)}.`;
  const { type, rings, paths, x } = value as Record<string, unknown>;
  if ((rings ?? paths ?? x) !== undefined)
    return "this is Esri JSON. Ask the service for GeoJSON, with f=geojson.";
  const types = "Point, LineString, Polygon, their Multi forms or GeometryCollection";
  return `${type === undefined ? "it has no type" : `${quote(type)} is not a type of geometry`}. Use ${types}.`;
}

/** Returns the shapes of a table that has a GeoJSON geometry, or none, in each row. */
export function geometryOfRows(
  table: Table,
  geometryAt: (row: number) => unknown,
): Pick<Contents, "shapes" | "geometryCounts" | "notes"> {
  const sink = new GeometrySink();
  const empty = new Tally();
  for (let row = 0; row < table.rowCount; row++)
    if (!sink.add(geometryAt(row))) empty.add(() => `row ${rowNumber(table, row)}`);
  return {
    shapes: sink.finish(),
    geometryCounts: sink.counts,
    notes: empty.notes("row", "has no geometry", "have no geometry"),
  };
}
