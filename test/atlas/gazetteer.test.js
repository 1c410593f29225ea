import { readFileSync } from "node:fs";
import { geoDistance } from "d3-geo";
import { expect, test } from "vitest";
import { loadCountries } from "../../src/atlas/countries.ts";
import { find, hullOfFound } from "../../src/atlas/places/find.ts";
import { loadPlaces } from "../../src/atlas/places/gazetteer.ts";
import { findPlace } from "../../src/atlas/places/look-up.ts";
import { searchEverywhere } from "../../src/atlas/places/search.ts";
import { centerOf } from "../../src/view/fit.ts";

const countries = await loadCountries();
const directory = { maps: [countries], countries };

async function lookUp(name) {
  await loadPlaces([name]);
  return find(directory, name);
}

test.each([
  ["Georgia", "country", [43.5, 42.2]],
  ["Georgia, US", "province", [-83.4, 32.7]],
  ["US-GA", "province", [-83.4, 32.7]],
  ["Bavaria", "province", [11.4, 49]],
  ["Bayern", "province", [11.4, 49]],
  ["Paris", "city", [2.35, 48.85]],
  ["Paris, Texas", "city", [-95.55, 33.66]],
  ["Perth", "city", [115.86, -31.95]],
  ["Perth, GB", "city", [-3.43, 56.4]],
  ["zurich, switzerland", "city", [8.55, 47.37]],
  ["Singapore", "country", [103.8, 1.35]],
])("%s is the %s near %j", async (name, kind, position) => {
  const found = await lookUp(name);
  expect(found.entry?.kind ?? "country").toBe(kind);
  expect(geoDistance(centerOf(hullOfFound(found)), position)).toBeLessThan(0.02);
});

test.each([
  ["Southeast Asia", "VNM", "CHN"],
  ["Africa", "KEN", "YEM"],
  ["Caribbean", "CUB", "MEX"],
])("%s holds %s and not %s", async (name, member, outsider) => {
  const { members } = (await lookUp(name)).entry;
  expect(members).toContain(member);
  expect(members).not.toContain(outsider);
});

test("a place in the wrong country is not found, and a misspelt one gets a suggestion", async () => {
  await expect(lookUp("Nairobi, Peru")).rejects.toThrow('There is no place called "Nairobi, Peru"');
  await expect(lookUp("Nairoby")).rejects.toThrow("Did you mean Nairobi");
});

test("the search lists the country first, and each hit's kind and country", async () => {
  const hits = await searchEverywhere(directory, "Georgia", 7);
  expect(hits.slice(0, 2).map(({ name, detail }) => `${name}: ${detail}`)).toEqual([
    "Georgia: Country · Asia",
    "Georgia: Province · United States of America",
  ]);
});

test("each hit's query finds that hit again", async () => {
  for (const { query, found } of await searchEverywhere(directory, "San Jos", 7))
    expect((await lookUp(query)).entry, query).toEqual(found.entry);
});

test("every name and code of the older Natural Earth still finds a country", () => {
  const { objects } = JSON.parse(readFileSync("node_modules/world-atlas/countries-10m.json"));
  const keys = objects.countries.geometries.flatMap(({ id, properties }) => [properties.name, id]);
  expect(keys.length).toBeGreaterThan(500);
  expect(keys.filter((key) => key && findPlace(countries.places, key) === undefined)).toEqual([]);
});
