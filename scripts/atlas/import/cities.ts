import { createRequire } from "node:module";
import type { LonLat } from "../../../src/geo/sphere/vector.ts";
import { writeTable } from "../source.ts";

interface GeoName {
  name: string;
  country: string;
  adminCode: string;
  featureCode: string;
  population: number;
  loc: { coordinates: LonLat };
}

/** Smaller towns are left out, unless they are the seat of a country or a province. */
const MIN_POPULATION = 20_000;

/** These codes stand for places that are historical, abandoned or destroyed. */
const FORMER_PLACES = ["PPLH", "PPLQ", "PPLW", "PPLCH"];

export function importCities(packageFolder: string): void {
  const all: GeoName[] = createRequire(import.meta.url)(packageFolder);
  const cities = all
    .filter(
      ({ featureCode, population }) =>
        ["PPLC", "PPLG", "PPLA"].includes(featureCode) ||
        (population >= MIN_POPULATION && !FORMER_PLACES.includes(featureCode)),
    )
    .map(({ name, country, adminCode, featureCode: kind, population, loc }) => ({
      name,
      country,
      adminCode,
      kind,
      population,
      position: loc.coordinates.map((degrees) => Number(degrees.toFixed(3))) as LonLat,
    }));
  writeTable("cities", cities);
}
