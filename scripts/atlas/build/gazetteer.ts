import { foldName } from "../../../src/atlas/places/fold-name.ts";
import type { GazetteerEntry, GazetteerRow } from "../../../src/atlas/places/gazetteer.ts";
import { prepareLevel } from "../../../src/geo/lod/level.ts";
import { featureAt } from "../../../src/geo/measure/contains.ts";
import { angleBetweenRad, toVector } from "../../../src/geo/sphere/vector.ts";
import { readGeometry } from "../source.ts";
import type { City } from "./cities.ts";
import type { Country } from "./countries.ts";
import { writeJson, writeModule } from "./output.ts";
import type { Province } from "./provinces.ts";
import type { RegionOfCountries } from "./regions.ts";
import { hullOfRegion, regionsOf } from "./regions.ts";

/** A shard has about this many bytes, or 12 KB gzipped. */
const SHARD_BYTES = 48_000;
/** A province that is named after its city counts for more than the city only if it is this large. */
const MIN_NAMESAKE_SIZE_RAD = 0.05;

/** Writes every other kind of place than countries, sorted by name and cut into shards. */
export function buildGazetteer(countries: Country[], provinces: Province[], cities: City[]): void {
  const provinceOf = provinceFinder(provinces);
  const citiesIn = new Map<Province | undefined, City[]>();
  for (const city of cities) {
    const province = provinceOf(city);
    for (const each of [province, provinces[province?.parent ?? -1]].filter(Boolean))
      citiesIn.set(each, [...(citiesIn.get(each) ?? []), city]);
  }
  const rows = [
    ...regionsOf(countries).flatMap(regionRows),
    ...provinces.flatMap((province, feature) =>
      provinceRows(province, feature, citiesIn.get(province) ?? []),
    ),
    ...cities.flatMap((city) => cityRows(city, provinceOf(city))),
  ].sort(([a, first], [b, second]) => (a === b ? second.weight - first.weight : a < b ? -1 : 1));

  const shards: GazetteerRow[][] = [[]];
  let bytes = 0;
  rows.forEach((row, i) => {
    if (bytes > SHARD_BYTES && row[0].slice(0, 4) !== rows[i - 1][0].slice(0, 4)) {
      shards.push([]);
      bytes = 0;
    }
    // The rows are in order by now, so their weights need few digits.
    shards[shards.length - 1].push([
      row[0],
      { ...row[1], weight: Number(row[1].weight.toPrecision(2)) },
    ]);
    bytes += JSON.stringify(row).length;
  });
  const entries = shards.map((shard, i) => [
    i === 0 ? "" : shard[0][0].slice(0, 4),
    writeJson(`places-${i}`, shard),
  ]);
  writeModule("gazetteer", "GazetteerIndex", entries);
}

/** Returns a row for each name of an entry. Under an alias, the entry has a share of its weight. */
function rowsOf(
  entry: GazetteerEntry,
  aliases: (string | undefined)[],
  aliasShare = 1,
): GazetteerRow[] {
  const keys = new Set([entry.name, ...aliases].map((name) => foldName(name ?? "")));
  return [...keys]
    .filter(Boolean)
    .map((key, i) => [
      key,
      { ...entry, weight: Math.round(entry.weight * (i === 0 ? 1 : aliasShare)) },
    ]);
}

function regionRows(region: RegionOfCountries): GazetteerRow[] {
  const [name, ...aliases] = region.names;
  const members = region.members.map(({ code, name }) => code ?? name);
  return rowsOf(
    { kind: region.kind, name, members, hull: hullOfRegion(region), weight: 1e9 },
    aliases,
  );
}

function provinceRows(province: Province, feature: number, cities: City[]): GazetteerRow[] {
  const { name, code, aliases, owner, at, sizeRad, hull } = province;
  const namesake = cities.find((city) =>
    [name, ...aliases].map(foldName).includes(foldName(city.name)),
  );
  const weight =
    namesake && sizeRad < MIN_NAMESAKE_SIZE_RAD
      ? Math.round(namesake.weight) - 1
      : Math.round(cities.reduce((sum, city) => sum + city.weight, 1e4));
  const country = owner.code ?? owner.name;
  const entry: GazetteerEntry = {
    kind: "province",
    name,
    code,
    country,
    feature,
    at,
    sizeRad,
    hull,
    weight,
  };
  // A code is written with its hyphen, so that it cannot be mistaken for a word: MA-LI is not Mali.
  const codeRows: GazetteerRow[] = code ? [[code.toLowerCase(), entry]] : [];
  return [
    ...rowsOf(
      entry,
      aliases.filter((alias) => foldName(alias).length > 2),
      0.9,
    ),
    ...codeRows,
  ];
}

function cityRows(city: City, province?: Province): GazetteerRow[] {
  const { name, formerName, owner, position, weight, population } = city;
  const entry: GazetteerEntry = {
    kind: "city",
    name,
    country: owner.code ?? owner.name,
    within: province && [province.name, province.code?.slice(3) ?? ""],
    at: position,
    population,
    weight,
  };
  return rowsOf(entry, [formerName, name.split(",")[0]]);
}

/** Returns a function that finds a city's province. A port may lie just off the coast, and goes by its code. */
function provinceFinder(provinces: Province[]): (city: City) => Province | undefined {
  const level = prepareLevel(readGeometry("provinces"), 0);
  const byCode = new Map(provinces.map((province) => [province.geonamesCode, province]));
  const cache = new Map<City, Province | undefined>();
  const search = ({ position, owner, country, adminCode }: City): Province | undefined => {
    const vector = toVector(position);
    const isEligible = (feature: number): boolean => provinces[feature].owner === owner;
    const coded = byCode.get(`${country}.${adminCode}`);
    const isNear = coded && angleBetweenRad(vector, toVector(coded.at)) < 2 * coded.sizeRad + 0.005;
    return provinces[featureAt(level, vector, isEligible)] ?? (isNear ? coded : undefined);
  };
  return (city) => cache.get(city) ?? cache.set(city, search(city)).get(city);
}
