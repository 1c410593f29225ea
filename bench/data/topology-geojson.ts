import { geoArea, geoContains } from "d3-geo";
import type { LineString, Polygon, Position } from "geojson";
import { gridLonLat } from "../../src/geo/sphere/grid.ts";
import { ringPoints, type Topology } from "../../src/geo/topology/topology.ts";
import { cutLine, cutPolygon } from "./cut-antimeridian.ts";

/** Returns one polygon of a topology as planar GeoJSON, in pieces if it crosses the antimeridian. */
export function planarPolygons(topology: Topology, polygon: number): Polygon[] {
  const { polygonStarts, points } = topology;
  const rings = range(polygonStarts[polygon], polygonStarts[polygon + 1]).map((ring) => {
    const positions = ringPoints(topology, ring).map((point) => gridLonLat(points, point));
    return clockwise([...positions, positions[0]]);
  });
  return groupHoles(rings)
    .flatMap(cutPolygon)
    .map((coordinates) => ({ type: "Polygon", coordinates }));
}

/** Returns one arc of a topology in the same way. */
export function planarLines({ arcStarts, points }: Topology, arc: number): LineString[] {
  const positions = range(arcStarts[arc], arcStarts[arc + 1]).map((i) => gridLonLat(points, i));
  return cutLine(positions).map((coordinates) => ({ type: "LineString", coordinates }));
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, i) => start + i);
}

function areaOf(ring: Position[]): number {
  return geoArea({ type: "Polygon", coordinates: [ring] });
}

function clockwise(ring: Position[]): Position[] {
  return areaOf(ring) > 2 * Math.PI ? ring.toReversed() : ring;
}

/** A topology does not say which rings are holes, so this takes those inside the largest one. */
function groupHoles(rings: Position[][]): Position[][][] {
  const areas = new Map(rings.map((ring) => [ring, areaOf(ring)]));
  const [largest, ...others] = rings.toSorted(
    (a, b) => Number(areas.get(b)) - Number(areas.get(a)),
  );
  const holes = others.filter(([[lon, lat]]) =>
    geoContains({ type: "Polygon", coordinates: [largest] }, [lon, lat]),
  );
  const shells = others.filter((ring) => !holes.includes(ring));
  return [[largest, ...holes.map((ring) => ring.toReversed())], ...shells.map((ring) => [ring])];
}
