import iso from "i18n-iso-countries";
import type { CountryRecord } from "../../../src/atlas/feature-set.ts";
import { foldName } from "../../../src/atlas/places/fold-name.ts";
import { exclaveHull } from "../../../src/geo/measure/body.ts";
import type { SourceCountry } from "../source.ts";
import { readGeometry, readTable } from "../source.ts";
import { ALIASES, FORMAL_TRANSLATIONS, FULL_NAMES } from "./country-names.ts";
import { measure, renumber, roundedHull, roundPosition } from "./features.ts";
import { LARGE_CHUNKS, writeLevels } from "./levels.ts";
import { writeJson, writeModule } from "./output.ts";

/** Smaller countries than this are chains of islands, and have no exclaves. */
const MIN_EXCLAVE_OWNER_RAD = 0.05;

export interface Country extends SourceCountry {
  /** This is the record with de facto borders. A territory has the land that ISO 3166 gives it. */
  record: CountryRecord;
}

/** Writes the countries' outlines, their records for each setting of `borders`, and their names. */
export function buildCountries(): Country[] {
  const { countries, units } = readTable("countries");
  const chunk = readGeometry("countries");
  const holders = [0, 1].map((setting) => units.map((unit) => unit[setting]));
  const [deFacto, byIso] = holders.map((featureMap) => {
    const topology = renumber(chunk, featureMap, countries.length);
    return measure(topology).map(({ at, sizeRad }, feature) => ({
      hull: roundedHull(topology, feature),
      exclave:
        sizeRad > MIN_EXCLAVE_OWNER_RAD
          ? exclaveHull(topology, feature)?.map((position) => roundPosition(position, sizeRad))
          : undefined,
      center: at,
      sizeRad,
    }));
  });
  // A country that has no land in one setting can still be flown to.
  const recordsOf = (own: typeof deFacto, other: typeof deFacto): CountryRecord[] =>
    countries.map((country, feature) => ({
      ...describe(country, countries),
      ...(own[feature].sizeRad > 0 ? own : other)[feature],
    }));
  const records = recordsOf(deFacto, byIso);
  writeModule("countries", "CountriesIndex", {
    featureCount: countries.length,
    levels: writeLevels({
      name: "countries",
      chunk,
      wholeLevels: 2,
      chunkRatio: LARGE_CHUNKS,
      firstFullLevel: 5,
    }),
    holders: { "de-facto": holders[0], iso: holders[1] },
    records: {
      "de-facto": writeJson("countries", records),
      iso: writeJson("countries-iso", recordsOf(byIso, deFacto)),
    },
    translations: writeJson(
      "translations",
      iso.getSupportedLanguages().map((language) => translate(records, countries, language)),
    ),
  });
  return countries.map((country, feature) => ({
    ...country,
    name: records[feature].name,
    record: records[feature],
  }));
}

function describe(
  country: SourceCountry,
  all: SourceCountry[],
): Omit<CountryRecord, "hull" | "center" | "sizeRad"> {
  const { code, continent, region } = country;
  const name = FULL_NAMES[country.name] ?? country.name.replace(/ Is\.$/, " Islands");
  const isoNames = code
    ? [
        iso.alpha3ToNumeric(code),
        iso.alpha3ToAlpha2(code),
        ...(iso.getName(code, "en", { select: "all" }) ?? []),
      ]
    : [];
  const aliases = new Set(
    [country.name, ...isoNames, ...(ALIASES[name] ?? [])].map((each) => foldName(each as string)),
  );
  aliases.delete(foldName(name));
  // ISO's list calls both Congos "Congo". By itself, that is the Republic.
  if (code === "COD") aliases.delete("congo");
  const featureOf = (key?: string): number | undefined =>
    key === undefined ? undefined : all.findIndex((other) => other.key === key);
  return {
    name,
    code,
    aliases: [...aliases],
    continent,
    region,
    partOf: featureOf(country.partOf),
    territoryOf: featureOf(country.territoryOf),
  };
}

/** Returns the names in one language that English lacks. One that two countries share names neither. */
function translate(
  records: CountryRecord[],
  sources: SourceCountry[],
  language: string,
): Record<string, number> {
  const english = new Set(
    records.flatMap(({ name, aliases = [] }) => [foldName(name), ...aliases]),
  );
  const entries = records.flatMap(({ code }, feature) => {
    const names = [
      (code && iso.getName(code, language, { select: "all" })) || [],
      sources[feature].translations[language] ?? [],
      FORMAL_TRANSLATIONS[language]?.[code ?? ""] ?? [],
    ].flat();
    return [...new Set(names.map(foldName))].map((name) => [name, feature] as const);
  });
  const isUnique = (name: string): boolean =>
    entries.filter(([other]) => other === name).length === 1;
  return Object.fromEntries(entries.filter(([name]) => !english.has(name) && isUnique(name)));
}
