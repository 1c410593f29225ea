import { gridVectors } from "../sphere/grid.ts";
import { cross, perpendicular, vectorAt } from "../sphere/vector.ts";
import { arcOf, type Topology } from "../topology/topology.ts";

/**
 * The topology with every outline within `toleranceRad` of what it was. Arcs keep their ends, so
 * that borders stay shared, and rings keep three points, so that no island vanishes.
 */
export function simplify(topology: Topology, toleranceRad: number): Topology {
  if (toleranceRad === 0) return topology;
  const vectors = gridVectors(topology.points);
  const leastEdges = leastEdgesOf(topology);
  const points: number[] = [];
  const arcStarts = new Uint32Array(topology.arcStarts.length);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    const ends = [topology.arcStarts[arc], topology.arcStarts[arc + 1] - 1];
    let kept = keptPoints(vectors, ends, toleranceRad);
    if (kept.length <= leastEdges[arc]) {
      kept = keptPoints(vectors, withCorners(vectors, ends, leastEdges[arc] - 1), toleranceRad);
    }
    for (const point of kept)
      points.push(topology.points[2 * point], topology.points[2 * point + 1]);
    arcStarts[arc + 1] = points.length / 2;
  }
  return { ...topology, arcStarts, points: new Int32Array(points) };
}

function leastEdgesOf({ arcStarts, ringStarts, ringArcs }: Topology): Uint8Array {
  const least = new Uint8Array(arcStarts.length - 1);
  for (let ring = 0; ring + 1 < ringStarts.length; ring++) {
    const arcCount = ringStarts[ring + 1] - ringStarts[ring];
    for (let i = ringStarts[ring]; i < ringStarts[ring + 1]; i++) {
      least[arcOf(ringArcs[i])] = Math.max(least[arcOf(ringArcs[i])], 4 - arcCount);
    }
  }
  return least;
}

/** Goes through the `stops` in the longest strides that it can: a fifth fewer than Douglas–Peucker. */
function keptPoints(vectors: Float64Array, stops: number[], toleranceRad: number): number[] {
  let point = stops[0];
  const kept = [point];
  for (const stop of stops) {
    while (point < stop) {
      point = longestStride(vectors, point, stop, toleranceRad);
      kept.push(point);
    }
  }
  return kept;
}

/** Bounds the quadratic worst case, at the price of one kept point in this many. */
const LONGEST_STRIDE = 2048;

/**
 * The last point that an edge from `from` can reach while staying near every point on the way.
 * Each of those narrows the wedge of directions that are left, until none is.
 *
 *              ╱ left
 *     from ●╾─── ·  · ● ·
 *              ╲ right
 */
function longestStride(
  vectors: Float64Array,
  from: number,
  last: number,
  tolerance: number,
): number {
  // Seen from straight above a point, the great circles through it are straight.
  const up = vectorAt(vectors, from);
  const east = perpendicular(up);
  const north = cross(up, east);
  let [leftX, leftY, rightX, rightY] = [0, 0, 0, 0];
  let farthest = 0;
  let best = from + 1;
  for (let point = from + 1; point <= Math.min(last, from + LONGEST_STRIDE); point++) {
    const at = 3 * point;
    if (up[0] * vectors[at] + up[1] * vectors[at + 1] + up[2] * vectors[at + 2] < 0.9) break;
    const x = east[0] * vectors[at] + east[1] * vectors[at + 1] + east[2] * vectors[at + 2];
    const y = north[0] * vectors[at] + north[1] * vectors[at + 1] + north[2] * vectors[at + 2];
    const squared = x * x + y * y;
    const isFree = farthest <= tolerance ** 2;
    const inWedge = isBetween(x, y, leftX, leftY, rightX, rightY);
    // An edge that stopped short of an earlier point would leave that one out.
    if (isFree || (inWedge && squared >= farthest)) best = point;
    farthest = Math.max(farthest, squared);
    if (squared <= tolerance ** 2) continue;

    // The two directions that graze a circle of the tolerance round this point.
    const ahead = Math.sqrt(squared - tolerance ** 2);
    const ax = ahead * x - tolerance * y;
    const ay = ahead * y + tolerance * x;
    const bx = ahead * x + tolerance * y;
    const by = ahead * y - tolerance * x;
    const narrowsLeft = isFree || isBetween(ax, ay, leftX, leftY, rightX, rightY);
    const narrowsRight = isFree || isBetween(bx, by, leftX, leftY, rightX, rightY);
    if (!narrowsLeft && !isBetween(leftX, leftY, ax, ay, bx, by)) break;
    if (narrowsLeft) {
      leftX = ax;
      leftY = ay;
    }
    if (narrowsRight) {
      rightX = bx;
      rightY = by;
    }
  }
  return best;
}

/** Whether a direction lies in a wedge of less than half a turn. */
function isBetween(
  x: number,
  y: number,
  leftX: number,
  leftY: number,
  rightX: number,
  rightY: number,
): boolean {
  return leftX * y <= leftY * x && rightX * y >= rightY * x;
}

/** The ends of an arc, and between them the `count` points that best keep its shape. */
function withCorners(vectors: Float64Array, [first, last]: number[], count: number): number[] {
  const stops = [first, last];
  const gap = (a: number, b: number): number =>
    Math.sqrt(
      (vectors[3 * a] - vectors[3 * b]) ** 2 +
        (vectors[3 * a + 1] - vectors[3 * b + 1]) ** 2 +
        (vectors[3 * a + 2] - vectors[3 * b + 2]) ** 2,
    );
  for (let base = last; stops.length < Math.min(count + 2, last - first + 1); stops.push(base)) {
    // The corner is the point that makes the longest detour between the start and the last corner.
    let [corner, longest] = [first, -1];
    for (let point = first + 1; point < last; point++) {
      const detour = gap(first, point) + gap(point, base);
      if (point !== base && detour > longest) [corner, longest] = [point, detour];
    }
    base = corner;
  }
  return stops.sort((a, b) => a - b);
}
