import { classifyArcs } from "../../../src/geo/topology/topology.ts";
import { SOURCE_SHIFT, snap } from "../snap.ts";
import { type SourceProvince, writeGeometry, writeTable } from "../source.ts";
import { connectedGroups, dissolve, ringsOf, withPolygons } from "./dissolve.ts";
import { LARGER_DIVISIONS } from "./larger-divisions.ts";
import { named, type Reader, type Row, topologyOf, wholeChunk } from "./natural-earth.ts";

/** Writes the larger divisions first, and then the provinces, country by country. */
export function importProvinces(read: Reader): void {
  const rows = read("cultural", "admin_1_states_provinces_lakes")
    .filter(({ fields }) => fields.name)
    .sort((a, b) => a.fields.adm0_a3.localeCompare(b.fields.adm0_a3, "en"));
  const topology = topologyOf(rows.map(({ geometry }) => geometry));
  const arcClasses = classifyArcs(
    topology,
    (a, b) => a !== b && rows[a].fields.adm0_a3 === rows[b].fields.adm0_a3,
  );

  const divisions = Object.entries(LARGER_DIVISIONS).flatMap(([country, { column, divisions }]) =>
    Object.entries(divisions).map(([value, [name, code, ...aliases]]) => ({
      province: { name, translations: {}, country, code, aliases },
      has: ({ fields }: Row) => fields.adm0_a3 === country && fields[column] === value,
    })),
  );
  const outlines = divisions.flatMap(({ has }, feature) => {
    const own = [...topology.polygonFeatures.keys()].filter((polygon) =>
      has(rows[topology.polygonFeatures[polygon]]),
    );
    return connectedGroups(topology, own).map((group) => ({
      feature,
      rings: dissolve(topology, group),
    }));
  });
  const polygons = Array.from(topology.polygonFeatures, (row, polygon) => ({
    feature: divisions.length + row,
    rings: ringsOf(topology, polygon),
  }));
  const provinces = rows.map((row): SourceProvince => {
    const parent = divisions.findIndex(({ has }) => has(row));
    return { ...provinceOf(row, rows), parent: parent < 0 ? undefined : parent };
  });
  const all = withPolygons(topology, [...outlines, ...polygons], divisions.length + rows.length);
  writeGeometry("provinces", snap(wholeChunk({ ...all, arcClasses }), SOURCE_SHIFT));
  writeTable("provinces", [...divisions.map(({ province }) => province), ...provinces]);
}

const KIND_OF_DIVISION =
  / (Prefecture|Province|Governorate|District|Region|County|Department|Municipality|State)$/;

function provinceOf(row: Row, rows: Row[]): SourceProvince {
  const { name, name_en, name_alt, adm0_a3, iso_3166_2, gn_a1_code } = row.fields;
  // The English names come from Wikidata, which calls the District of Columbia "Washington".
  const isShared = rows.some(
    (other) =>
      other !== row && other.fields.adm0_a3 === adm0_a3 && other.fields.name_en === name_en,
  );
  const isRedundant = name_en.replace(KIND_OF_DIVISION, "") === name;
  const shown = !name_en || isShared || isRedundant ? name : name_en;
  const others = [name, isShared ? "" : name_en, ...name_alt.split("|")];
  return {
    ...named(shown, row),
    country: adm0_a3,
    // Natural Earth makes up codes such as "AQ-X01~" where ISO has none.
    code: /^[A-Z]{2}-[A-Z\d]{1,3}$/.test(iso_3166_2) ? iso_3166_2 : undefined,
    aliases: [...new Set(others)].filter((other) => other && other !== shown),
    geonamesCode: gn_a1_code || undefined,
  };
}
