import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Geometry, Position } from "geojson";
import { parseDbf, parseShp } from "shpjs";
import type { Chunk } from "../../../src/geo/topology/chunk.ts";
import { buildTopology } from "../../../src/geo/topology/clean.ts";
import type { Topology } from "../../../src/geo/topology/topology.ts";
import { GeometrySink } from "../../../src/io/maps/geometry-sink.ts";
import type { Named } from "../source.ts";

/** A row of a shapefile has its columns as text, under lower-case names. */
export interface Row {
  fields: Record<string, string>;
  geometry: Geometry;
}

export type Reader = (theme: "cultural" | "physical", name: string) => Row[];

export function readerOf(folder: string): Reader {
  return (theme, name) => {
    const file = (extension: string) =>
      readFileSync(join(folder, theme, `ne_10m_${name}.${extension}`));
    const table = parseDbf(file("dbf"), Buffer.from("utf-8"));
    const rows = parseShp(file("shp")).map((geometry, i) => ({
      geometry,
      fields: Object.fromEntries(
        Object.entries(table[i] ?? {}).map(([key, value]) => [
          key.toLowerCase(),
          String(value ?? "").replace(/\s+/g, " "),
        ]),
      ),
    }));
    return rows.filter(({ geometry }) => geometry);
  };
}

export function named(name: string, { fields }: Row): Named {
  const translations = Object.entries(fields).flatMap(([key, text]) => {
    const language = /^name_((?!en)..|zht)$/.exec(key)?.[1];
    return language && text && text !== name ? [[language.replace("zht", "zh-Hant"), text]] : [];
  });
  return { name, translations: Object.fromEntries(translations) };
}

export function polygonsOf(geometry: Geometry): Position[][][] {
  if (geometry.type === "Polygon") return [geometry.coordinates];
  return geometry.type === "MultiPolygon" ? geometry.coordinates : [];
}

export function linesOf(geometry: Geometry): Position[][] {
  if (geometry.type === "LineString") return [geometry.coordinates];
  return geometry.type === "MultiLineString" ? geometry.coordinates : [];
}

export function topologyOf(geometries: Geometry[]): Topology {
  const sink = new GeometrySink();
  for (const geometry of geometries) sink.add(geometry);
  return buildTopology(sink.finish(), "atlas");
}

/** Makes a chunk of a whole topology. */
export function wholeChunk(topology: Topology): Chunk {
  const arcCount = topology.arcStarts.length - 1;
  return {
    ...topology,
    arcIds: new Uint32Array(arcCount).map((_, arc) => arc),
    arcClasses: topology.arcClasses ?? new Uint8Array(arcCount),
    polygonIds: topology.polygonFeatures.map((_, polygon) => polygon),
    records: new Map(),
  };
}
