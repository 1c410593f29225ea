import type { Geometry, Position } from "geojson";
import iso from "i18n-iso-countries";
import { boundingBox, boxContains } from "../../../src/geo/plane/box.ts";
import { SOURCE_SHIFT, snap } from "../snap.ts";
import { type SourceCountry, type Unit, writeGeometry, writeTable } from "../source.ts";
import { withBorderClasses } from "./border-classes.ts";
import { connectedGroups, dissolve, type Rings, withPolygons } from "./dissolve.ts";
import { CRIMEA, PARTS_OF_COUNTRIES, TERRITORIES, WESTERN_SAHARA_LAT } from "./iso-territories.ts";
import {
  named,
  polygonsOf,
  type Reader,
  type Row,
  topologyOf,
  wholeChunk,
} from "./natural-earth.ts";

/** Some land, with the keys of the countries that hold it de facto and by ISO 3166. */
interface Holding {
  keys: [deFacto: string, iso: string];
  polygons: Position[][][];
}

/** Writes one topology that has the polygons of both settings of `borders`. */
export function importCountries(read: Reader): void {
  const rows = read("cultural", "admin_0_countries");
  const countries = [...rows.map(countryOf), ...territories()];
  const holdings = rows.flatMap(holdingsOf);
  const topology = withBorderClasses(
    topologyOf(holdings.map(({ polygons }) => multiPolygon(polygons))),
    read("cultural", "admin_0_boundary_lines_land"),
    holdings.map(({ keys }) => keys),
  );

  // Each setting dissolves the holdings of each country. A polygon that both give is kept once.
  const outlines = new Map<string, { unit: Unit; rings: Rings }>();
  for (const setting of [0, 1]) {
    countries.forEach(({ key }, country) => {
      const own = [...topology.polygonFeatures.keys()].filter(
        (polygon) => holdings[topology.polygonFeatures[polygon]].keys[setting] === key,
      );
      for (const group of connectedGroups(topology, own)) {
        const outline = outlines.get(String(group)) ?? {
          unit: [-1, -1],
          rings: dissolve(topology, group),
        };
        outline.unit[setting] = country;
        outlines.set(String(group), outline);
      }
    });
  }
  const units = [...new Map([...outlines.values()].map(({ unit }) => [String(unit), unit]))];
  const polygons = [...outlines.values()].map(({ unit, rings }) => ({
    feature: units.findIndex(([key]) => key === String(unit)),
    rings,
  }));
  const chunk = wholeChunk(withPolygons(topology, polygons, units.length));
  writeGeometry("countries", snap(chunk, SOURCE_SHIFT));
  writeTable("countries", { countries, units: units.map(([, unit]) => unit) });
}

function multiPolygon(coordinates: Position[][][]): Geometry {
  return { type: "MultiPolygon", coordinates };
}

/** Natural Earth gives these islands no continent or region. These follow the UN's M49 list. */
const OPEN_OCEAN: Record<string, [continent: string, region: string]> = {
  ATF: ["Africa", "Eastern Africa"],
  SYC: ["Africa", "Eastern Africa"],
  MUS: ["Africa", "Eastern Africa"],
  IOT: ["Africa", "Eastern Africa"],
  SHN: ["Africa", "Western Africa"],
  MDV: ["Asia", "Southern Asia"],
  HMD: ["Oceania", "Australia and New Zealand"],
  IOA: ["Oceania", "Australia and New Zealand"],
  UMI: ["Oceania", "Micronesia"],
  SGS: ["South America", "South America"],
  CLP: ["North America", "Central America"],
};

function countryOf(row: Row): SourceCountry {
  const { name, adm0_a3: key, iso_a3, iso_a3_eh } = row.fields;
  const [continent, region] = OPEN_OCEAN[key] ?? [row.fields.continent, row.fields.subregion];
  // ISO_A3 is −99 for France and Norway. ISO_A3_EH also gives a country's code to its outliers.
  const code = iso_a3 !== "-99" ? iso_a3 : iso_a3_eh === key ? key : undefined;
  return { ...named(name, row), key, code, continent, region, partOf: PARTS_OF_COUNTRIES[key] };
}

function territories(): SourceCountry[] {
  return TERRITORIES.map(({ name, to, from, continent, region }) => ({
    name,
    translations: Object.fromEntries(
      iso.getSupportedLanguages().map((language) => [language, iso.getName(to, language) ?? name]),
    ),
    key: to,
    code: to,
    continent,
    region,
    territoryOf: from,
  }));
}

function holdingsOf({ fields: { adm0_a3: key }, geometry }: Row): Holding[] {
  const pieces = polygonsOf(geometry).flatMap((polygon): [string, Position[][]][] => {
    const bounds = boundingBox(polygon[0].flat());
    if (key === "MAR" && bounds[1] < WESTERN_SAHARA_LAT) return splitMorocco(polygon);
    const transfer = [CRIMEA, ...TERRITORIES].find(
      ({ from, boxes }) => from === key && boxes.some((box) => boxContains(box, bounds)),
    );
    return [[transfer?.to ?? PARTS_OF_COUNTRIES[key] ?? key, polygon]];
  });
  return [...new Set(pieces.map(([holder]) => holder))].map((holder) => ({
    keys: [key, holder],
    polygons: pieces.filter(([each]) => each === holder).map(([, polygon]) => polygon),
  }));
}

/** Cuts Morocco's mainland along the parallel, between the points of its outline that are nearest. */
function splitMorocco([closed]: Position[][]): [string, Position[][]][] {
  const ring = closed.slice(0, -1);
  const nearest = (lon: number): number => {
    const misses = ring.map(([x, y]) => Math.hypot((x - lon) / 10, y - WESTERN_SAHARA_LAT));
    return misses.indexOf(Math.min(...misses));
  };
  const [from, to] = [nearest(-13.17), nearest(-8.82)].sort((a, b) => a - b);
  const parallel = Array.from({ length: 39 }, (_, i) => [
    ring[to][0] + ((i + 1) / 40) * (ring[from][0] - ring[to][0]),
    WESTERN_SAHARA_LAT,
  ]);
  const halves = [
    [...ring.slice(from, to + 1), ...parallel],
    [...ring.slice(to), ...ring.slice(0, from + 1), ...parallel.toReversed()],
  ];
  return halves.map((half) => [
    boundingBox(half.flat())[1] < WESTERN_SAHARA_LAT - 1 ? "SAH" : "MAR",
    [[...half, half[0]]],
  ]);
}
