import { geoContains } from "d3-geo";
import { expect, test } from "vitest";
import { readSourceAtlas } from "../../scripts/atlas-source.ts";
import { loadCountries } from "../../src/atlas/countries.ts";

test("each country's centre is inside it", async () => {
  const { countries } = readSourceAtlas();
  const { places } = await loadCountries();
  const isInside = (country, center) => {
    const { type, coordinates } = country.geometry;
    // A ring that is wound backwards holds the far side of the world instead.
    const far = [center[0] + 180, -center[1]];
    return (type === "Polygon" ? [coordinates] : coordinates).some((rings) => {
      const polygon = { type: "Polygon", coordinates: rings };
      return geoContains(polygon, center) !== geoContains(polygon, far);
    });
  };
  expect(
    places.filter(({ center }, i) => !isInside(countries[i], center)).map(({ name }) => name),
  ).toEqual([]);
});
