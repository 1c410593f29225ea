import { expect, test } from "vitest";
import { loadCountries } from "../../src/atlas/countries.ts";
import { findPlace } from "../../src/atlas/places/look-up.ts";
import { countryDrawnAt } from "../support/basemap.js";
import { draw } from "../support/draw.js";
import { distanceToRings, subpaths } from "../support/read-svg.js";

test.each([
  ["Simferopol", [34.1, 44.95], "Russia", "Ukraine"],
  ["Hargeisa", [44.06, 9.56], "Somaliland", "Somalia"],
  ["the Mesaoria", [33.65, 35.22], "Northern Cyprus", "Cyprus"],
  ["Smara", [-11.9, 26.6], "Morocco", "Western Sahara"],
  ["Tan-Tan", [-11.1, 28.4], "Morocco", "Morocco"],
  ["Saül", [-53.2, 3.6], "France", "French Guiana"],
  ["Cilaos", [55.47, -21.13], "France", "Réunion"],
  ["Pristina", [21.1, 42.6], "Kosovo", "Kosovo"],
])("%s at %j is in %s de facto, and in %s by ISO 3166", async (_, position, deFacto, iso) => {
  expect(await countryDrawnAt(position)).toBe(deFacto);
  expect(await countryDrawnAt(position, { borders: "iso" })).toBe(iso);
});

test.each(["de-facto", "iso"])("XK is Kosovo with %s borders", async (borders) => {
  const { places } = await loadCountries({ borders });
  expect(places[findPlace(places, "XK")].name).toBe("Kosovo");
});

test.each([
  ["the isthmus of Perekop", [33.7, 46.17], true],
  ["the Line of Control in Kashmir", [74.05, 34.1], true],
  ["the Pyrenees", [0, 42.7], false],
])("the border at %s, %j, is dashed: %s", async (_, center, isDashed) => {
  const { document } = await draw({ view: { center, zoom: 10 } });
  const dashes = document.getElementById("disputed-borders");
  expect(!!dashes && distanceToRings(subpaths(dashes), [400, 400]) < 20).toBe(isDashed);
});

test("countries have a continent and a region", async () => {
  const { items } = await draw({
    view: { center: [100, 20] },
    marks: [{ mark: "countries", fill: "region", title: "{continent}, {region}" }],
  });
  const laos = items("countries").find((item) => item["data-code"] === "LAO");
  expect(laos.title).toBe("Asia, South-Eastern Asia");
});
