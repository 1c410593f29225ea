import { geoEquirectangular, geoStream } from "d3-geo";
import type { LineString, Polygon, Position } from "geojson";
import { DEGREES } from "../camera.ts";
import type { Countries } from "./atlas.ts";

/** Longitude and latitude as they are, so that d3-geo does nothing but cut. */
const PLATE_CARREE = geoEquirectangular()
  .scale(DEGREES)
  .translate([0, 0])
  .reflectY(true)
  .precision(0);

/**
 * Rewrites spherical polygons as RFC 7946 asks, for libraries that read rings in the plane. They
 * would otherwise draw Russia and Fiji as bands round the world, and Antarctica inside out.
 */
export function cutAtAntimeridian(countries: Countries): Countries {
  const features = countries.features.map(({ geometry, ...rest }) => {
    const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
    const coordinates = polygons.flatMap(cutPolygon);
    return { ...rest, geometry: { type: "MultiPolygon" as const, coordinates } };
  });
  return { type: "FeatureCollection", features };
}

export function cutPolygon(coordinates: Position[][]): Position[][][] {
  // d3-geo leaves rings open, and winds them against RFC 7946.
  return nest(cut({ type: "Polygon", coordinates }).map((ring) => [...ring, ring[0]].reverse()));
}

export function cutLine(coordinates: Position[]): Position[][] {
  return cut({ type: "LineString", coordinates });
}

function cut(geometry: Polygon | LineString): Position[][] {
  const paths: Position[][] = [];
  const collector = PLATE_CARREE.stream({
    point: (x, y) => paths[paths.length - 1].push([round(x), round(y)]),
    lineStart: () => paths.push([]),
    lineEnd() {},
    polygonStart() {},
    polygonEnd() {},
  });
  geoStream(geometry, collector);
  return paths;
}

/** Four decimals are ten times finer than the 10m atlas's own grid, and keep the file small. */
function round(degrees: number): number {
  return Math.round(degrees * 1e4) / 1e4;
}

/** The cut leaves pieces on opposite sides of the map, so longitude tells whose a hole is. */
function nest(rings: Position[][]): Position[][][] {
  const holes = rings.filter((ring) => signedArea(ring) < 0);
  return rings
    .filter((ring) => signedArea(ring) > 0)
    .map((shell) => [shell, ...holes.filter(([[longitude]]) => spans(shell, longitude))]);
}

function spans(ring: Position[], longitude: number): boolean {
  return ring.some(([x]) => x <= longitude) && ring.some(([x]) => x >= longitude);
}

function signedArea(ring: Position[]): number {
  let doubled = 0;
  for (let i = 1; i < ring.length; i++) {
    doubled += (ring[i - 1][0] - ring[i][0]) * (ring[i - 1][1] + ring[i][1]);
  }
  return doubled / 2;
}
