import { wkbToGeojson } from "hyparquet/src/wkb.js";
import { quote } from "../../validate/suggest.ts";
import { geometryTypeOf } from "./geometry-sink.ts";

/** This is what GeoParquet and GeoArrow say about a column of geometry. */
export interface GeometryColumn {
  name: string;
  /** This is "wkb", or a native encoding such as "multipolygon". */
  encoding: string;
  /** This is PROJJSON, or any text that the option `crs` takes. */
  crs?: unknown;
}

/** Returns the primary column that a file's `geo` metadata names. */
export function primaryColumnOf(geo: string | undefined): GeometryColumn | undefined {
  const { columns, primary_column: name } = JSON.parse(geo ?? "{}");
  return columns?.[name] && { name, encoding: "wkb", ...columns[name] };
}

/** Returns a column's coordinate system as text, unless it is WGS 84. */
export function crsOfColumn({ crs }: Partial<GeometryColumn> = {}): string | undefined {
  const { id } = Object(crs);
  if (!crs || /(:4326|CRS84)$/.test(id ? `${id.authority}:${id.code}` : String(crs)))
    return undefined;
  return typeof crs === "string" ? crs : JSON.stringify(crs);
}

/** Each native encoding has its GeoJSON type, and the number of lists around a position. */
const NATIVE_ENCODINGS: Record<string, [type: string, depth: number]> = {
  point: ["Point", 0],
  linestring: ["LineString", 1],
  multipoint: ["MultiPoint", 1],
  polygon: ["Polygon", 2],
  multilinestring: ["MultiLineString", 2],
  multipolygon: ["MultiPolygon", 3],
};

/** Returns a cell as a GeoJSON geometry. */
export function decodeGeometry(cell: unknown, encoding: string): unknown {
  if (cell === null || cell === undefined || geometryTypeOf(cell)) return cell;
  if (cell instanceof Uint8Array) {
    const view = new DataView(cell.buffer, cell.byteOffset, cell.length);
    return withoutEmptyPoint(wkbToGeojson({ view, offset: 0 }));
  }
  const native = NATIVE_ENCODINGS[encoding.toLowerCase()];
  if (!native)
    throw new Error(`its geometry has the encoding ${quote(encoding)}, which is not known here.`);
  return withoutEmptyPoint({ type: native[0], coordinates: coordinatesOf(cell, native[1]) });
}

/** A position is a struct of x and y, or a short list. */
function coordinatesOf(nested: unknown, depth: number): unknown {
  if (depth > 0) return Array.from(nested as unknown[], (each) => coordinatesOf(each, depth - 1));
  const position = Object(nested);
  return [position.x ?? position[0], position.y ?? position[1]];
}

/** These formats write an empty point with coordinates of NaN. */
function withoutEmptyPoint(geometry: { type: string; coordinates?: unknown }): unknown {
  return geometry.type === "Point" && Number.isNaN((geometry.coordinates as number[])[0])
    ? null
    : geometry;
}
