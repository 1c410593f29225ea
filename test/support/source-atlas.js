import { geoArea, geoBounds, geoContains } from "d3-geo";
import { readSourceAtlas } from "../../scripts/atlas-source.ts";
import records from "../../src/atlas/generated/countries.json";

/** The 1:10m countries, each as polygons that d3-geo reads rightly. */
export const SOURCE = readSourceAtlas().countries.map(({ geometry }, feature) => ({
  name: records[feature].name,
  polygons: (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates)
    .filter(([shell]) => new Set(shell.map(String)).size >= 3)
    .map(wound),
}));

function wound(rings) {
  const isInsideOut = geoArea({ type: "Polygon", coordinates: rings }) > 2 * Math.PI;
  const coordinates = isInsideOut ? rings.map((ring) => ring.toReversed()) : rings;
  const polygon = { type: "Polygon", coordinates };
  return { ...polygon, bounds: geoBounds(polygon) };
}

export function countryAt([lon, lat]) {
  const holds = (polygon) => {
    const [[west, south], [east, north]] = polygon.bounds;
    const inRange = west <= east ? lon >= west && lon <= east : lon >= west || lon <= east;
    return inRange && lat >= south && lat <= north && geoContains(polygon, [lon, lat]);
  };
  return SOURCE.find(({ polygons }) => polygons.some(holds))?.name;
}
