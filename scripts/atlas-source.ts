import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Feature, MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import type { Lattice } from "../src/geo/topology/codec.ts";

export type Country = Feature<Polygon | MultiPolygon, { name: string }>;

/** Natural Earth's 1:10m countries as `world-atlas` has them, but with an area for the Vatican. */
export function readSourceAtlas(): { countries: Country[]; lattice: Lattice } {
  const path = createRequire(import.meta.url).resolve("world-atlas/countries-10m.json");
  const topology: Topology = JSON.parse(readFileSync(path, "utf8"));
  const collection = topology.objects.countries as GeometryCollection<{ name: string }>;
  const countries = feature(topology, collection).features as Country[];
  const lattice = topology.transform as Lattice;
  restoreVatican(countries, lattice);
  return { countries, lattice };
}

/** In lattice steps (300 m by 190 m) from the collapsed ring: eight cells, its true 0.44 km². */
const VATICAN_OUTLINE = [
  [-2, 0],
  [-1, 2],
  [0, 3],
  [1, 2],
  [1, 0],
  [0, -1],
  [-2, 0],
];

/** Rounding to the lattice left the Vatican a line, so it gets a stand-in, and Italy the hole. */
function restoreVatican(countries: Country[], { scale }: Lattice): void {
  const [vatican, italy] = ["Vatican", "Italy"].map((name) => {
    const { geometry } = countries.find((country) => country.properties.name === name) as Country;
    return geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates[0];
  });
  const [lon, lat] = vatican[0][0];
  vatican[0] = VATICAN_OUTLINE.map(([x, y]) => [lon + x * scale[0], lat + y * scale[1]]);
  italy.push(vatican[0].toReversed());
}
