import { boundingCap, WHOLE_SPHERE } from "../sphere/cap.ts";
import { GRID_ANTIMERIDIAN, GRID_POLE, gridVectors, quantize } from "../sphere/grid.ts";
import { dotAt, toVector, type Vector } from "../sphere/vector.ts";
import { clockwiseContains, evenOddContains } from "./inside.ts";
import { runsAlongSeam, stitchSeam } from "./seam.ts";
import type { Convention, Shapes } from "./shapes.ts";
import { ringsFrom } from "./shapes.ts";
import { TopologyBuilder } from "./share-arcs.ts";
import type { Anchor, Topology } from "./topology.ts";
import { densifyStraight, unwrap } from "./unwrap.ts";
import { clipToOneLap, isWidePolygon } from "./wide-rings.ts";

/**
 * This is a user's convention, or "atlas" for the atlas and for generated shapes. With "atlas",
 * edges are great circles and winding order is ignored.
 */
export type RingConvention = Convention | "atlas";

/** Long edges are densified, so a small file could otherwise produce too many points. */
const MAX_POINTS = 30_000_000;

/** Cleans shapes once, so that everything downstream sees the same rings on the sphere. */
export function buildTopology(shapes: Shapes, convention: RingConvention): Topology {
  const { coordinates, pathStarts, pathFeatures, pathPolygons } = shapes;
  const builder = new TopologyBuilder(shapes.featureCount);
  let polygons: number[][][] = [];
  let pointCount = 0;
  let isAsWritten = false;
  pathFeatures.forEach((feature, i) => {
    const given = coordinates.subarray(2 * pathStarts[i], 2 * pathStarts[i + 1]);
    const isRing = pathPolygons[i] >= 0;
    const startsPolygon = isRing && pathPolygons[i] !== pathPolygons[i - 1];
    if (startsPolygon) polygons.push([]);
    if (startsPolygon || !isRing)
      isAsWritten =
        convention === "rfc7946" ||
        (isRing && convention === "auto" && isWidePolygon(ringsFrom(shapes, i)));
    if (given.length > 0) {
      const unwrapped = unwrap(
        isRing && isAsWritten ? clipToOneLap(given) : given,
        isRing,
        !isAsWritten,
      );
      const path =
        convention === "d3" || convention === "atlas" ? unwrapped : densifyStraight(unwrapped);
      pointCount += path.length / 2;
      if (pointCount > MAX_POINTS) {
        throw new Error(
          'its long edges take over 30,000,000 points to follow. The convention "d3" makes them great circles.',
        );
      }
      if (isRing) polygons[polygons.length - 1].push(path);
      else builder.addLine(feature, snap(path));
    }
    if (pathFeatures[i + 1] !== feature) {
      addPolygons(builder, feature, polygons, convention === "d3");
      polygons = [];
    }
  });
  return builder.finish();
}

/** Adds one feature's polygons. All those that were cut apart at the seam become one polygon. */
function addPolygons(
  builder: TopologyBuilder,
  feature: number,
  polygons: number[][][],
  byWinding: boolean,
): void {
  const add = (rings: number[][], unwrapped: number[][]): void => {
    const kept = rings.filter((ring) => ring.length >= 6);
    const anchor = findAnchor(kept, (point) =>
      byWinding ? clockwiseContains(unwrapped, point) : evenOddContains(unwrapped, point),
    );
    if (kept.length > 0 || anchor?.inside) builder.addPolygon(feature, kept, anchor);
  };
  const cut: number[][][] = [];
  for (const polygon of polygons) {
    const rings = polygon.map(snapRing);
    if (rings.some(runsAlongSeam)) cut.push(polygon);
    else add(rings, polygon);
  }
  if (cut.length > 0) add(stitchSeam(cut.flat().map(snapRing)).map(tidyRing), cut.flat());
}

/** Snaps a path to the grid. Each pole becomes one point, at the end of the antimeridian. */
function snap(path: number[]): number[] {
  const points: number[] = [];
  for (let i = 0; i < path.length; i += 2) {
    const lat = quantize(path[i + 1]);
    appendPoint(points, Math.abs(lat) === GRID_POLE ? GRID_ANTIMERIDIAN : quantize(path[i]), lat);
  }
  return points;
}

function appendPoint(points: number[], lon: number, lat: number): void {
  if (points[points.length - 2] !== lon || points[points.length - 1] !== lat) points.push(lon, lat);
}

function snapRing(path: number[]): number[] {
  return tidyRing(snap(path));
}

/** Drops repeated points, and spikes that go out and straight back. */
function tidyRing(ring: number[]): number[] {
  const points: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const isSpike =
      points[points.length - 4] === ring[i] && points[points.length - 3] === ring[i + 1];
    if (isSpike) points.length -= 2;
    else appendPoint(points, ring[i], ring[i + 1]);
  }
  if (points.length > 2 && points[0] === points.at(-2) && points[1] === points.at(-1))
    points.length -= 2;
  return points;
}

/**
 * This chord is a radius of 60°. A cap up to this size leaves room for its centre to move when the
 * polygon is simplified.
 */
const MAX_UNANCHORED_CHORD_RADIUS = 1;

/** Returns an anchor, or nothing if the polygon is small and contains what its rings surround. */
function findAnchor(rings: number[][], contains: (point: Vector) => boolean): Anchor | undefined {
  const vectors = gridVectors(rings.length === 1 ? rings[0] : rings.flat());
  const cap = rings.length > 0 ? boundingCap(vectors) : [0, 0, 1, WHOLE_SPHERE];
  const isSmall = cap[3] <= MAX_UNANCHORED_CHORD_RADIUS;
  const vector: Vector = isSmall ? [-cap[0], -cap[1], -cap[2]] : farthestDirection(vectors);
  const inside = contains(vector);
  return isSmall && !inside ? undefined : { vector, inside };
}

/** Returns the direction farthest from the rings, out of 100 on a Fibonacci lattice. */
function farthestDirection(vectors: Float64Array): Vector {
  let farthest: Vector = [1, 0, 0];
  let bestCosine = Infinity;
  for (let i = 0; i < 100; i++) {
    const candidate = toVector([
      i * 137.5077 + 11.3,
      (Math.asin((2 * i - 99) / 100) * 180) / Math.PI,
    ]);
    let maxCosine = -1;
    for (let at = 0; at < vectors.length && maxCosine < bestCosine; at += 3) {
      maxCosine = Math.max(maxCosine, dotAt(candidate, vectors, at));
    }
    if (maxCosine < bestCosine) [farthest, bestCosine] = [candidate, maxCosine];
  }
  return farthest;
}
