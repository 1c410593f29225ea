import iso from "i18n-iso-countries";
import { MAX_STEP, scaleOfStep } from "../../../src/geo/lod/scale-steps.ts";
import { EARTH_RADIUS_KM } from "../../../src/geo/measure/radius.ts";
import type { Vector } from "../../../src/geo/sphere/vector.ts";
import { toVector } from "../../../src/geo/sphere/vector.ts";
import type { FeatureRecord } from "../../../src/geo/topology/chunk.ts";
import { assemble } from "../../../src/geo/topology/chunk.ts";
import type { SourceCity } from "../source.ts";
import { readTable } from "../source.ts";
import { CENTRES, ENGLISH_NAMES, MISCOUNTED, SEATS_OF_GOVERNMENT } from "./city-names.ts";
import type { Country } from "./countries.ts";
import { stepOfSize } from "./features.ts";
import { writeLevels } from "./levels.ts";
import { writeModule } from "./output.ts";

export interface City extends SourceCity {
  /** This is the name in GeoNames, if the map shows another. */
  formerName?: string;
  owner: Country;
  isCapital: boolean;
  /** Of two cities, the one with the greater weight is named first. */
  weight: number;
}

/**
 * A city appears once no weightier city is near it on the screen. The heavier it is for the scale,
 * in pixels a radian, the less room it needs. So villages fill only the empty parts of a map.
 */
const SPACINGS = [
  { minWeightTimesScale: 4e9, px: 30 },
  { minWeightTimesScale: 5e8, px: 58 },
  { minWeightTimesScale: 0, px: 76 },
];
const MAX_SPACING_PX = Math.max(...SPACINGS.map(({ px }) => px));
/** A town does not appear before a city beside it that is this many times as heavy. */
const PRECEDENCE_RATIO = 3;
/** A city also needs this much weight, at each step from the first on. */
const MIN_WEIGHTS = [1e7, 5e5, 2.5e5, 1.2e5, 7e4, 4e4, 2.5e4];
const FIRST_CITY_STEP = 18;
/** A capital appears at the latest when its country is this large on the screen. */
const CAPITAL_COUNTRY_PX = 45;
/** A town belongs to a city that is so many times as large. In the core it is not shown, as Brooklyn is not. */
const METROPOLIS = { radiusKm: 45, coreKm: 17, ratio: 1.8, minPopulation: 350_000 };
/** The capital of an island waits until the island is this large, and has its own name. */
const MIN_CAPITAL_COUNTRY_PX = 9;

/** Writes the cities by rank, and returns them all, the weightiest first. */
export function buildCities(countries: Country[]): City[] {
  const cities = readTable("cities").flatMap((city) => cityOf(city, countries) ?? []);
  const suburbs = weighByMetropolis(cities);
  raiseCentres(cities);
  cities.sort((a, b) => b.weight - a.weight);
  const shown = cities.filter(
    (city) => city.isCapital || (city.kind !== "PPLX" && !suburbs.has(city)),
  );
  const firstSteps = rank(shown);
  const recordOf = (feature: number): FeatureRecord => {
    const { name, position, population, isCapital, owner } = shown[feature];
    const firstStep = firstSteps[feature];
    return {
      name,
      at: position,
      population,
      isCapital: isCapital || undefined,
      country: owner.code,
      firstStep,
    };
  };
  const levels = writeLevels({
    name: "cities",
    firstFullLevel: 5,
    chunk: assemble([], shown.length),
    // A highlighted country shows its cities a step early.
    firstSteps: firstSteps.map((step) => step - 1),
    recordOf,
  });
  writeModule("cities", "AtlasIndex", { featureCount: shown.length, levels });
  return cities;
}

function cityOf(city: SourceCity, countries: Country[]): City | undefined {
  const { country, kind, population } = city;
  const key = `${country} ${city.name}`;
  const code = iso.alpha2ToAlpha3(country);
  const owner = countries.find((each) =>
    country === "XK" ? each.key === "KOS" : each.code === code,
  );
  const isCapital = kind === "PPLC" || SEATS_OF_GOVERNMENT.includes(key);
  if (!owner || MISCOUNTED.includes(key) || (kind === "PPLG" && !isCapital && population < 5e4))
    return undefined;
  const name = ENGLISH_NAMES.get(key) ?? usualSpelling(city);
  const weight = isCapital
    ? 4 * population + 1e6
    : kind === "PPLA"
      ? 1.5 * population + 2e4
      : population;
  return {
    ...city,
    name,
    formerName: name === city.name ? undefined : city.name,
    owner,
    isCapital,
    weight,
  };
}

/** English maps do not write the macrons and cedillas of romanized Arabic, Persian and Indian names. */
const ROMANIZED = "AE AF BD BH DJ EG ER ET IL IN IQ IR JO JP KW LB LY NP OM PK PS QA SA SD SY YE";

function usualSpelling({ name, country }: SourceCity): string {
  if (["KR", "ID", "MX"].includes(country)) return name.replace(/-si$|^(City of|Heroica) /, "");
  return ROMANIZED.includes(country) ? name.normalize("NFD").replace(/\p{M}/gu, "") : name;
}

function distanceRad(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/**
 * Adds each town's population to the weight of the large city that it lies beside, since city limits
 * make Miami smaller than Jacksonville. Returns the places that are so near as to be part of one.
 */
function weighByMetropolis(cities: City[]): Set<City> {
  const large = cities
    .filter(({ population, kind }) => population >= METROPOLIS.minPopulation && kind !== "PPLX")
    .sort((a, b) => b.population - a.population)
    .map((city) => ({ city, vector: toVector(city.position) }));
  const suburbs = new Set<City>();
  for (const town of cities) {
    const vector = toVector(town.position);
    const isWithin =
      (km: number) =>
      (other: (typeof large)[number]): boolean =>
        other.city.population > METROPOLIS.ratio * town.population &&
        other.city.country === town.country &&
        EARTH_RADIUS_KM * distanceRad(vector, other.vector) < km;
    const metropolis = large.find(isWithin(METROPOLIS.radiusKm))?.city;
    if (!metropolis || town.kind === "PPLX") continue;
    metropolis.weight += town.population;
    if (large.some(isWithin(METROPOLIS.coreKm))) suburbs.add(town);
  }
  return suburbs;
}

/** Makes the centre of a conurbation outweigh its larger parts, as Manila does Quezon City. */
function raiseCentres(cities: City[]): void {
  const large = cities.filter(({ weight }) => weight > METROPOLIS.minPopulation);
  for (const centre of cities) {
    const radiusKm =
      CENTRES.get(`${centre.country} ${centre.name}`) ?? (centre.isCapital ? METROPOLIS.coreKm : 0);
    if (radiusKm === 0) continue;
    const vector = toVector(centre.position);
    for (const other of large) {
      if (other.country !== centre.country || other.weight <= centre.weight) continue;
      if (EARTH_RADIUS_KM * distanceRad(vector, toVector(other.position)) < radiusKm)
        centre.weight = other.weight + 1;
    }
  }
}

/** Returns the step at which each city appears, by Poisson-disc thinning in order of weight. */
function rank(cities: City[]): number[] {
  const steps = cities.map(() => MAX_STEP);
  const vectors = cities.map(({ position }) => toVector(position));
  for (let step = FIRST_CITY_STEP; step < MAX_STEP; step++) {
    const scale = scaleOfStep(step);
    const [shown, waiting] = [0, 1].map(() => cityGrid(vectors, MAX_SPACING_PX / scale));
    const hasRoom = (city: number): boolean => {
      const { weight } = cities[city];
      const spacing = SPACINGS.find((each) => weight * scale >= each.minWeightTimesScale);
      const radiusRad = (spacing?.px ?? MAX_SPACING_PX) / scale;
      return (
        shown.near(city, radiusRad).length === 0 &&
        waiting
          .near(city, 0.7 * radiusRad)
          .every((other) => cities[other].weight < PRECEDENCE_RATIO * weight)
      );
    };
    for (const city of cities.keys()) if (steps[city] < step) shown.add(city);
    cities.forEach(({ weight, isCapital, owner, population }, city) => {
      const isEarly =
        population < 3e5 && step < stepOfSize(owner.record.sizeRad, MIN_CAPITAL_COUNTRY_PX);
      if (steps[city] < step || isEarly) return;
      const isDue =
        isCapital &&
        step > FIRST_CITY_STEP &&
        step >= stepOfSize(owner.record.sizeRad, CAPITAL_COUNTRY_PX);
      if (!isDue && weight < (MIN_WEIGHTS[step - FIRST_CITY_STEP] ?? 0)) return;
      if (isDue || hasRoom(city)) steps[city] = step;
      (steps[city] === step ? shown : waiting).add(city);
    });
  }
  return steps;
}

const NEIGHBOUR_CELLS = [-1, 0, 1].flatMap((x) =>
  [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])),
);

/** Returns a spatial hash of cities, which finds those near a place up to a distance of `cellRad`. */
function cityGrid(vectors: Vector[], cellRad: number) {
  const cells = new Map<number, number[]>();
  const keyOf = (city: number, offset: number[]): number =>
    offset.reduce(
      (key, d, axis) => key * 2 ** 15 + Math.floor(vectors[city][axis] / cellRad) + d,
      0,
    );
  return {
    add(city: number): void {
      const key = keyOf(city, [0, 0, 0]);
      cells.set(key, [...(cells.get(key) ?? []), city]);
    },
    near: (city: number, radiusRad: number): number[] =>
      NEIGHBOUR_CELLS.flatMap((offset) => cells.get(keyOf(city, offset)) ?? []).filter(
        (other) => distanceRad(vectors[city], vectors[other]) < radiusRad,
      ),
  };
}
