import { geoArea, geoBounds, geoContains } from "d3-geo";
import { readGeometry, readTable } from "../../scripts/atlas/source.ts";
import { loadCountries } from "../../src/atlas/countries.ts";
import { gridLonLat } from "../../src/geo/sphere/grid.ts";
import { ringPoints } from "../../src/geo/topology/topology.ts";

const { units } = readTable("countries");
const topology = readGeometry("countries");
const { places } = await loadCountries();

/**
 * These are the 1:10m countries with de facto borders, each as polygons that d3-geo reads rightly.
 * The list is indexed by feature. A territory such as French Guiana has no polygons of its own.
 */
export const SOURCE = places.map(({ name }) => ({ name, polygons: [] }));

topology.polygonFeatures.forEach((unit, polygon) => {
  const rings = [];
  const { polygonStarts, points } = topology;
  for (let ring = polygonStarts[polygon]; ring < polygonStarts[polygon + 1]; ring++) {
    const positions = ringPoints(topology, ring).map((point) => gridLonLat(points, point));
    rings.push(wound([...positions, positions[0]]));
  }
  SOURCE[units[unit][0]]?.polygons.push(...groupHoles(rings));
});

/** These are the names of the countries that have land with de facto borders. */
export const NAMES_WITH_LAND = SOURCE.filter(({ polygons }) => polygons.length > 0).map(
  ({ name }) => name,
);

function polygonOf(coordinates) {
  return { type: "Polygon", coordinates };
}

function wound(ring) {
  return geoArea(polygonOf([ring])) > 2 * Math.PI ? ring.toReversed() : ring;
}

/** Land that was sewn across the antimeridian is one polygon with several shells. */
function groupHoles(rings) {
  const [largest, ...others] = rings.toSorted(
    (a, b) => geoArea(polygonOf([b])) - geoArea(polygonOf([a])),
  );
  const holes = others.filter((ring) => geoContains(polygonOf([largest]), ring[0]));
  const shells = others.filter((ring) => !holes.includes(ring));
  return [[largest, ...holes.map((ring) => ring.toReversed())], ...shells.map((ring) => [ring])]
    .map(polygonOf)
    .map((polygon) => ({ ...polygon, bounds: geoBounds(polygon) }));
}

export function countryAt([lon, lat]) {
  const holds = (polygon) => {
    const [[west, south], [east, north]] = polygon.bounds;
    const inRange = west <= east ? lon >= west && lon <= east : lon >= west || lon <= east;
    return inRange && lat >= south && lat <= north && geoContains(polygon, [lon, lat]);
  };
  return SOURCE.find(({ polygons }) => polygons.some(holds))?.name;
}
