import { boundingCap, WHOLE_SPHERE } from "../sphere/cap.ts";
import { GRID_ANTIMERIDIAN, GRID_POLE, gridVectors, quantize } from "../sphere/grid.ts";
import { dotAt, toVector, type Vector } from "../sphere/vector.ts";
import { clockwiseContains, evenOddContains } from "./inside.ts";
import { runsAlongSeam, stitchSeam } from "./seam.ts";
import type { Convention, Shapes } from "./shapes.ts";
import { TopologyBuilder } from "./share-arcs.ts";
import type { Anchor, Topology } from "./topology.ts";
import { densifyStraight, unwrap } from "./unwrap.ts";

/** A user's convention, or that of the atlas and of made shapes: great circles, with winding that means nothing. */
export type RingConvention = Convention | "atlas";

/** Long edges are given many points, so a small file can make a great many. */
const MAX_POINTS = 30_000_000;

/** Cleans shapes once, so that everything downstream sees the same rings on the sphere. */
export function buildTopology(shapes: Shapes, reading: RingConvention): Topology {
  const { coordinates, pathStarts, pathFeatures, pathPolygons } = shapes;
  const builder = new TopologyBuilder(shapes.featureCount);
  let polygons: number[][][] = [];
  let pointCount = 0;
  pathFeatures.forEach((feature, i) => {
    const given = coordinates.subarray(2 * pathStarts[i], 2 * pathStarts[i + 1]);
    const isRing = pathPolygons[i] >= 0;
    if (isRing && pathPolygons[i] !== pathPolygons[i - 1]) polygons.push([]);
    if (given.length > 0) {
      const unwrapped = unwrap(given, isRing, reading !== "rfc7946");
      const path = reading === "d3" || reading === "atlas" ? unwrapped : densifyStraight(unwrapped);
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
      addPolygons(builder, feature, polygons, reading === "d3");
      polygons = [];
    }
  });
  return builder.finish();
}

/** Adds one feature's polygons, making one of all those that were cut apart at the seam. */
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

/** Puts a path on the grid, with each pole as one point, at the end of the antimeridian. */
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
    const returns =
      points[points.length - 4] === ring[i] && points[points.length - 3] === ring[i + 1];
    if (returns) points.length -= 2;
    else appendPoint(points, ring[i], ring[i + 1]);
  }
  if (points.length > 2 && points[0] === points.at(-2) && points[1] === points.at(-1))
    points.length -= 2;
  return points;
}

/** A cap of 60°. One up to this size leaves room for its centre to move when it is simplified. */
const LARGEST_PLAIN_REACH = 1;

/** Nothing, for a polygon that is small and holds what its rings go round. */
function findAnchor(rings: number[][], holds: (point: Vector) => boolean): Anchor | undefined {
  const vectors = gridVectors(rings.length === 1 ? rings[0] : rings.flat());
  const cap = rings.length > 0 ? boundingCap(vectors) : [0, 0, 1, WHOLE_SPHERE];
  const isSmall = cap[3] <= LARGEST_PLAIN_REACH;
  const vector: Vector = isSmall ? [-cap[0], -cap[1], -cap[2]] : clearestDirection(vectors);
  const inside = holds(vector);
  return isSmall && !inside ? undefined : { vector, inside };
}

/** Of a hundred directions spread over the sphere, the one farthest from the rings. */
function clearestDirection(vectors: Float64Array): Vector {
  let clearest: Vector = [1, 0, 0];
  let lowest = Infinity;
  for (let i = 0; i < 100; i++) {
    const candidate = toVector([
      i * 137.5077 + 11.3,
      (Math.asin((2 * i - 99) / 100) * 180) / Math.PI,
    ]);
    let nearest = -1;
    for (let at = 0; at < vectors.length && nearest < lowest; at += 3) {
      nearest = Math.max(nearest, dotAt(candidate, vectors, at));
    }
    if (nearest < lowest) [clearest, lowest] = [candidate, nearest];
  }
  return clearest;
}
