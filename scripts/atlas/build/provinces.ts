import { createCache } from "../../../src/arrays/cache.ts";
import type { ProvinceRecord } from "../../../src/atlas/feature-set.ts";
import { foldName } from "../../../src/atlas/places/fold-name.ts";
import { MAX_STEP } from "../../../src/geo/lod/scale-steps.ts";
import type { LonLat } from "../../../src/geo/sphere/vector.ts";
import { angleBetweenRad, toVector } from "../../../src/geo/sphere/vector.ts";
import type { Chunk, FeatureRecord } from "../../../src/geo/topology/chunk.ts";
import { ARC_CLASSES, arcFeatures } from "../../../src/geo/topology/topology.ts";
import type { SourceProvince } from "../source.ts";
import { readGeometry, readTable } from "../source.ts";
import type { City } from "./cities.ts";
import type { Country } from "./countries.ts";
import type { Measures } from "./features.ts";
import { measure, roundedHull, runsOf, stepOfSize } from "./features.ts";
import { writeLevels } from "./levels.ts";
import { writeJson, writeModule } from "./output.ts";

export interface Province extends SourceProvince, Measures {
  hull: LonLat[];
  /** This is the country that the province is in by ISO 3166. */
  owner: Country;
}

/** A country's provinces appear when the typical one is this large on the screen. */
const MIN_SIZE_PX = 46;
/** The parts of a larger division, such as a French region's departments, wait until they are this large. */
const MIN_MINOR_SIZE_PX = 110;
/** No province appears on a view of the whole globe. */
const MIN_PROVINCE_STEP = 19;

/** A small province that is named after its city is not named again until it is this large on the screen. */
const MIN_NAMESAKE_PX = 150;
const MAX_NAMESAKE_RAD = 0.05;

export function buildProvinces(countries: Country[], cities: City[]): Province[] {
  const source = readGeometry("provinces");
  const measures = measure(source);
  const provinces = readTable("provinces").map(
    (province, feature): Province => ({
      ...province,
      ...measures[feature],
      name: PROVINCE_NAMES[province.code ?? ""] ?? province.name.replace(KIND_OF_DIVISION, ""),
      aliases: [...new Set([province.name, ...province.aliases])],
      hull: thinHull(roundedHull(source, feature), measures[feature].sizeRad),
      owner: ownerOf(province, countries),
    }),
  );
  const tierSteps = createCache<number>();
  const tiers = provinces.map(({ country, parent }) => `${country} ${parent === undefined}`);
  const firstSteps = provinces.map(({ parent }, feature) =>
    tierSteps(tiers[feature], () => {
      const peers = provinces.filter((_, other) => tiers[other] === tiers[feature]);
      const px = parent === undefined ? MIN_SIZE_PX : MIN_MINOR_SIZE_PX;
      return Math.max(MIN_PROVINCE_STEP, stepOfSize(typicalSizeRad(peers), px));
    }),
  );
  const partsStep = new Map(provinces.map(({ parent }, feature) => [parent, firstSteps[feature]]));
  const cityNames = new Set(cities.map(({ name, owner }) => `${owner.key} ${foldName(name)}`));
  const firstNamedStep = ({ name, owner, sizeRad }: Province): number | undefined => {
    // The only province of a small country would repeat its name.
    if (name === owner.name && sizeRad > 0.8 * owner.record.sizeRad) return MAX_STEP + 1;
    return sizeRad < MAX_NAMESAKE_RAD && cityNames.has(`${owner.key} ${foldName(name)}`)
      ? stepOfSize(sizeRad, MIN_NAMESAKE_PX)
      : undefined;
  };
  const recordOf = (feature: number): FeatureRecord => {
    const { name, code, at, sizeRad, owner } = provinces[feature];
    // A larger division gives up its name when its parts appear.
    const lastStep = partsStep.has(feature) ? Number(partsStep.get(feature)) - 1 : undefined;
    return {
      name,
      code,
      at,
      sizeRad,
      country: owner.code,
      firstStep: firstNamedStep(provinces[feature]),
      lastStep,
    };
  };
  const chunk = { ...source, arcClasses: withMinorBorders(source, provinces) };
  writeModule("provinces", "ProvincesIndex", {
    featureCount: provinces.length,
    firstSteps: runsOf(firstSteps),
    outlineSteps: runsOf(provinces.map(({ parent }, feature) => firstSteps[parent ?? feature])),
    countries: runsOf(provinces.map(({ owner }) => owner.code ?? owner.name)),
    // A highlighted country shows its provinces a step early.
    levels: writeLevels({
      name: "provinces",
      chunk,
      firstSteps: firstSteps.map((step) => step - 1),
      hasExtras: true,
      firstFullLevel: 5,
      recordOf,
    }),
    records: writeJson("provinces", provinces.map(placeOf)),
  });
  return provinces;
}

/** Points of a hull that are nearer than this share of the province's size add nothing to a fit. */
const MIN_HULL_GAP = 0.08;

/** Drops a hull's near duplicates, since the gazetteer repeats each hull under every name. */
function thinHull(hull: LonLat[], sizeRad: number): LonLat[] {
  const kept: LonLat[] = [];
  for (const position of hull) {
    const isNear = (other: LonLat): boolean =>
      angleBetweenRad(toVector(position), toVector(other)) < MIN_HULL_GAP * sizeRad;
    if (!kept.some(isNear)) kept.push(position);
  }
  return kept;
}

const KIND_OF_DIVISION =
  / (Community Development Council|Autonomous Region|Prefecture|Governorate|Voivodeship)$/;
/** These replace names that are too long for a map, by ISO 3166-2 code. */
const PROVINCE_NAMES: Record<string, string> = { "UA-43": "Crimea" };

function ownerOf({ country, code }: SourceProvince, countries: Country[]): Country {
  // Crimea and Sevastopol lie in Russia's polygon, and have Ukraine's codes.
  const key = code?.startsWith("UA-") ? "UKR" : country;
  const holder = countries.find((each) => each.key === key) as Country;
  return countries[holder.record.partOf ?? -1] ?? holder;
}

/** Returns the median size, with the smallest quarter left out. Those are mostly cities and islands. */
function typicalSizeRad(provinces: Province[]): number {
  return provinces.map(({ sizeRad }) => sizeRad).sort((a, b) => a - b)[
    Math.floor(provinces.length * 0.62)
  ];
}

function withMinorBorders(chunk: Chunk, provinces: Province[]): Uint8Array {
  const sides = arcFeatures(chunk);
  // An arc on the outline of a larger division has that division on its first side.
  return chunk.arcClasses.map((arcClass, arc) => {
    const [a, b] = [provinces[sides[2 * arc]], provinces[sides[2 * arc + 1]]];
    const isMinor =
      arcClass === ARC_CLASSES.border && a.parent !== undefined && a.parent === b.parent;
    return isMinor ? ARC_CLASSES.minor : arcClass;
  });
}

function placeOf({
  name,
  code,
  aliases,
  owner,
  parent,
  at,
  sizeRad,
  hull,
}: Province): ProvinceRecord {
  const folded = aliases.map(foldName).filter((alias) => alias !== foldName(name));
  return {
    name,
    code,
    aliases: folded,
    country: owner.code ?? owner.name,
    parent,
    center: at,
    sizeRad,
    hull,
  };
}
