import type { Geometry } from "geojson";
import { SOURCE_SHIFT, snap } from "../snap.ts";
import { writeGeometry, writeTable } from "../source.ts";
import { linesOf, named, type Reader, type Row, topologyOf, wholeChunk } from "./natural-earth.ts";

/** Writes the lakes, the rivers, the ice and the seas. */
export function importPhysical(read: Reader): void {
  const lakes = read("physical", "lakes");
  write("lakes", lakes);
  writeTable(
    "lakes",
    lakes.map((row) => named(row.fields.name, row)),
  );

  const rivers = joinedRivers(read("physical", "rivers_lake_centerlines"));
  write("rivers", rivers);
  writeTable(
    "rivers",
    rivers.map((row) => ({ ...named(riverName(row), row), minZoom: Number(row.fields.min_zoom) })),
  );

  write("ice", [
    ...read("physical", "glaciated_areas"),
    ...read("physical", "antarctic_ice_shelves_polys"),
  ]);

  const seas = read("physical", "geography_marine_polys").filter(
    ({ fields }) => fields.name && !["river", "reef"].includes(fields.featurecla),
  );
  write("seas", seas);
  writeTable(
    "seas",
    seas.map((row) => named(seaName(row), row)),
  );
}

function write(name: Parameters<typeof writeGeometry>[0], rows: Row[]): void {
  const topology = topologyOf(rows.map(({ geometry }) => geometry));
  writeGeometry(name, snap(wholeChunk(topology), SOURCE_SHIFT));
}

/** Natural Earth has a row for a river, and another for its course through any lakes. */
function joinedRivers(rows: Row[]): Row[] {
  const numbers = [...new Set(rows.map(({ fields }) => fields.rivernum))];
  return numbers.map((number) => {
    const own = rows.filter(({ fields }) => fields.rivernum === number);
    const coordinates = own.flatMap(({ geometry }) => linesOf(geometry));
    const geometry: Geometry = { type: "MultiLineString", coordinates };
    return { fields: own[own.length - 1].fields, geometry };
  });
}

/** The English name is better, unless it is that of a longer river: the Albert Nile stays itself. */
function riverName({ fields: { name, name_en } }: Row): string {
  return !name_en || name.endsWith(` ${name_en.split(" ").at(-1)}`) ? name : name_en;
}

function seaName({ fields: { name, name_en } }: Row): string {
  return name === name.toUpperCase() ? name_en : name;
}
