import { expect, test } from "vitest";
import { loadCountries } from "../../src/atlas/countries.ts";
import { findPlace, noSuchPlace, searchPlaces } from "../../src/atlas/places/look-up.ts";

const { places } = await loadCountries();

test.each([
  ["CAMEROON", "Cameroon"],
  ["cm", "Cameroon"],
  ["cmr", "Cameroon"],
  ["120", "Cameroon"],
  ["USA", "United States of America"],
  ["U.K.", "United Kingdom"],
  ["Ivory Coast", "Côte d'Ivoire"],
  ["cote d’ivoire", "Côte d'Ivoire"],
  ["Türkiye", "Turkey"],
  ["turkiye", "Turkey"],
  ["the Gambia", "Gambia"],
  ["St Lucia", "Saint Lucia"],
  ["Congo", "Republic of the Congo"],
  ["Dem. Rep. Congo", "Democratic Republic of the Congo"],
  ["AUS", "Australia"],
  ["036", "Australia"],
  ["Kosovo", "Kosovo"],
  ["Niger", "Niger"],
])("%s is %s", (query, name) => {
  expect(places[findPlace(places, query)].name).toBe(name);
});

test("all features are found by their own names and codes", () => {
  expect(places.length).toBeGreaterThanOrEqual(258);
  places.forEach(({ name, code = name }, feature) => {
    expect([findPlace(places, name), findPlace(places, code)], name).toEqual([feature, feature]);
  });
});

test("a miss suggests the nearest names, and is never taken for one", () => {
  expect(noSuchPlace("Camerun", places).message).toBe(
    'There is no place called "Camerun". Did you mean Cameroon?',
  );
  expect(noSuchPlace("", places).message).toContain("Use a name or ISO code.");
  expect(findPlace(places, "Austrlia")).toBeUndefined();
});

test("a search puts the exact name before those that it begins", () => {
  const names = (query) =>
    searchPlaces([places], query, 5).map(({ feature }) => places[feature].name);
  expect(names("niger")).toEqual(["Niger", "Nigeria"]);
  expect(names("vati")).toEqual(["Vatican"]);
});
