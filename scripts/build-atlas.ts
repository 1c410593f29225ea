// Writes the built-in countries: one file for each level of detail, one of names and bodies, and
// one of names in other languages.
import { mkdirSync, writeFileSync } from "node:fs";
import iso from "i18n-iso-countries";
import type { CountryRecord } from "../src/atlas/feature-set.ts";
import { foldName } from "../src/atlas/places/fold-name.ts";
import { TOLERANCES_RAD } from "../src/geo/lod/pyramid.ts";
import { simplify } from "../src/geo/lod/simplify.ts";
import { bodyHull } from "../src/geo/measure/body.ts";
import { centersOf } from "../src/geo/measure/centers.ts";
import { gridLonLat } from "../src/geo/sphere/grid.ts";
import { type LonLat, RADIANS } from "../src/geo/sphere/vector.ts";
import { buildTopology } from "../src/geo/topology/clean.ts";
import { encodeTopology } from "../src/geo/topology/codec.ts";
import { GeometrySink } from "../src/io/maps/geometry-sink.ts";
import { ALIASES, FULL_NAMES } from "./atlas-names.ts";
import { type Country, readSourceAtlas } from "./atlas-source.ts";

const folder = new URL("../src/atlas/generated/", import.meta.url);
mkdirSync(folder, { recursive: true });

const { countries, lattice } = readSourceAtlas();
const sink = new GeometrySink();
for (const { geometry } of countries) sink.add(geometry);
const topology = buildTopology(sink.finish(), "atlas");
TOLERANCES_RAD.forEach((tolerance, index) => {
  const bytes = encodeTopology(simplify(topology, tolerance), lattice);
  writeFileSync(new URL(`level-${index}.bin`, folder), bytes);
});
const centers = centersOf(topology);
const records = countries.map(describe);
writeFileSync(new URL("countries.json", folder), JSON.stringify(records));
writeFileSync(
  new URL("translations.json", folder),
  JSON.stringify(iso.getSupportedLanguages().map(translate)),
);

/** The names in one language that English lacks. One that two countries share names neither. */
function translate(language: string): Record<string, number> {
  const english = new Set(
    records.flatMap(({ name, aliases = [] }) => [foldName(name), ...aliases]),
  );
  const entries = records.flatMap(({ code }, feature) => {
    const names = (code && iso.getName(code, language, { select: "all" })) || [];
    return [...new Set(names.map(foldName))].map((name) => [name, feature] as const);
  });
  const isUnique = (name: string): boolean =>
    entries.filter(([other]) => other === name).length === 1;
  return Object.fromEntries(entries.filter(([name]) => !english.has(name) && isUnique(name)));
}

function describe(country: Country, feature: number): CountryRecord {
  const sourceName = country.properties.name;
  const name = FULL_NAMES[sourceName] ?? sourceName.replace(/ Is\.$/, " Islands");
  // Australia's number is also on Ashmore and Cartier Islands, further down the list.
  const ownsId = countries.find((other) => other.id === country.id) === country;
  const id = ownsId && country.id ? String(country.id) : undefined;
  const code = id && iso.numericToAlpha3(id);
  const isoNames = code
    ? [id, iso.alpha3ToAlpha2(code), ...(iso.getName(code, "en", { select: "all" }) ?? [])]
    : [];

  const aliases = new Set(
    [sourceName, ...isoNames, ...(ALIASES[name] ?? [])].map((each) => foldName(each as string)),
  );
  aliases.delete(foldName(name));
  // ISO's list calls both Congos "Congo"; by itself that is the Republic.
  if (code === "COD") aliases.delete("congo");
  const hull = bodyHull(topology, feature);
  const latitudes = hull.map(([, lat]) => lat);
  const heightDeg = Math.max(...latitudes) - Math.min(...latitudes);
  const sizeRad = Number(centers.sizesRad[feature].toPrecision(2));
  return {
    name,
    code,
    aliases: [...aliases],
    hull: hull.map((position) => round(position, heightDeg)),
    center: round(gridLonLat(centers.points, feature), sizeRad / RADIANS),
    sizeRad,
  };
}

/** To about a hundredth of a size, which keeps the file small. */
function round([lon, lat]: LonLat, sizeDeg: number): LonLat {
  const digits = Math.max(1, Math.ceil(-Math.log10(sizeDeg / 50)));
  return [Number(lon.toFixed(digits)), Number(lat.toFixed(digits))];
}
