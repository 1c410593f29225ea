import { expect, test } from "vitest";
import { loadCountries } from "../../src/atlas/countries.ts";
import { countryAt, NAMES_WITH_LAND } from "../support/source-atlas.js";

test("each country's centre is inside it", async () => {
  const { places } = await loadCountries();
  const astray = places.filter(
    ({ name, center }) => NAMES_WITH_LAND.includes(name) && countryAt(center) !== name,
  );
  expect(astray.map(({ name }) => name)).toEqual([]);
});
