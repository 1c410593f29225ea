import { readFileSync } from "node:fs";
import { geoArea, geoContains } from "d3-geo";
import type { FeatureCollection, MultiPolygon, Position } from "geojson";
import INDEX from "../src/atlas/generated/countries.ts";
import type { Borders } from "../src/atlas/settings.ts";
import { mergeChunks } from "../src/geo/lod/merge-chunks.ts";
import { gridLonLat } from "../src/geo/sphere/grid.ts";
import { decodeChunk } from "../src/geo/topology/codec.ts";
import type { Topology } from "../src/geo/topology/topology.ts";
import { ringPoints } from "../src/geo/topology/topology.ts";

/** A level of the built-in atlas as GeoJSON wound for d3-geo, to measure and check it with. */
export function simplifiedAtlas(level = 0): FeatureCollection<MultiPolygon> {
  const topology = countriesTopology(level);
  const features = Array.from({ length: topology.featureCount }, (): Position[][][] => []);
  topology.polygonFeatures.forEach((feature, polygon) => {
    const rings: Position[][] = [];
    for (
      let ring = topology.polygonStarts[polygon];
      ring < topology.polygonStarts[polygon + 1];
      ring++
    ) {
      const points = ringPoints(topology, ring).map((point) => gridLonLat(topology.points, point));
      points.push(points[0]);
      rings.push(areaOf(points) > 2 * Math.PI ? points.reverse() : points);
    }
    features[feature].push(...groupHoles(rings));
  });
  return {
    type: "FeatureCollection",
    features: features.map((coordinates) => ({
      type: "Feature",
      properties: {},
      geometry: { type: "MultiPolygon", coordinates },
    })),
  };
}

function areaOf(ring: Position[]): number {
  return geoArea({ type: "Polygon", coordinates: [ring] });
}

/** Land that was sewn across the antimeridian is one polygon with several shells. */
function groupHoles(rings: Position[][]): Position[][][] {
  const [largest, ...others] = rings.sort((a, b) => areaOf(b) - areaOf(a));
  const isHole = (ring: Position[]): boolean =>
    geoContains({ type: "Polygon", coordinates: [largest] }, ring[0] as [number, number]);
  const holes = others.filter(isHole).map((ring) => ring.toReversed());
  return [[largest, ...holes], ...others.filter((ring) => !isHole(ring)).map((ring) => [ring])];
}

/** Returns the whole of one level of the built-in countries. */
export function countriesTopology(level: number, borders: Borders = "de-facto"): Topology {
  const chunks = INDEX.levels[level].map(([url]) => decodeChunk(readFileSync(url)));
  return mergeChunks(chunks, {
    featureCount: INDEX.featureCount,
    featureMap: Int32Array.from(INDEX.holders[borders]),
  });
}
