import { gridVectors } from "../sphere/grid.ts";
import { cross, perpendicular, vectorAt } from "../sphere/vector.ts";
import { arcOf, type Topology } from "../topology/topology.ts";

/**
 * Simplifies a topology, so that every outline stays within `toleranceRad` of the original. Arcs
 * keep their ends, so that borders stay shared. Rings keep three points, so that no island
 * vanishes.
 */
export function simplify(topology: Topology, toleranceRad: number): Topology {
  if (toleranceRad === 0) return topology;
  const vectors = gridVectors(topology.points);
  const minEdges = minEdgesPerArc(topology);
  const points: number[] = [];
  const arcStarts = new Uint32Array(topology.arcStarts.length);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    const ends = [topology.arcStarts[arc], topology.arcStarts[arc + 1] - 1];
    let kept = keptPoints(vectors, ends, toleranceRad);
    if (kept.length <= minEdges[arc]) {
      kept = keptPoints(vectors, withCorners(vectors, ends, minEdges[arc] - 1), toleranceRad);
    }
    for (const point of kept)
      points.push(topology.points[2 * point], topology.points[2 * point + 1]);
    arcStarts[arc + 1] = points.length / 2;
  }
  return { ...topology, arcStarts, points: new Int32Array(points) };
}

function minEdgesPerArc({ arcStarts, ringStarts, ringArcs }: Topology): Uint8Array {
  const minimums = new Uint8Array(arcStarts.length - 1);
  for (let ring = 0; ring + 1 < ringStarts.length; ring++) {
    const arcCount = ringStarts[ring + 1] - ringStarts[ring];
    for (let i = ringStarts[ring]; i < ringStarts[ring + 1]; i++) {
      minimums[arcOf(ringArcs[i])] = Math.max(minimums[arcOf(ringArcs[i])], 4 - arcCount);
    }
  }
  return minimums;
}

/**
 * Returns the points to keep, which include all the `stops`. It greedily takes the longest shortcut
 * from each point, which keeps a fifth fewer points than Douglas–Peucker.
 */
function keptPoints(vectors: Float64Array, stops: number[], toleranceRad: number): number[] {
  let point = stops[0];
  const kept = [point];
  for (const stop of stops) {
    while (point < stop) {
      point = longestShortcut(vectors, point, stop, toleranceRad);
      kept.push(point);
    }
  }
  return kept;
}

/** This limit bounds the quadratic worst case. The cost is one kept point in this many. */
const MAX_SHORTCUT_POINTS = 2048;

/**
 * Returns the last point that an edge from `from` can go to while it stays within the tolerance of
 * every point between. This is the cone intersection (sleeve-fitting) algorithm: each point narrows
 * the wedge of allowed directions, until the wedge is empty.
 *
 *              ╱ left
 *     from ●╾─── ·  · ● ·
 *              ╲ right
 */
function longestShortcut(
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
  let maxSquared = 0;
  let best = from + 1;
  for (let point = from + 1; point <= Math.min(last, from + MAX_SHORTCUT_POINTS); point++) {
    const at = 3 * point;
    if (up[0] * vectors[at] + up[1] * vectors[at + 1] + up[2] * vectors[at + 2] < 0.9) break;
    const x = east[0] * vectors[at] + east[1] * vectors[at + 1] + east[2] * vectors[at + 2];
    const y = north[0] * vectors[at] + north[1] * vectors[at + 1] + north[2] * vectors[at + 2];
    const squared = x * x + y * y;
    const isUnconstrained = maxSquared <= tolerance ** 2;
    const inWedge = isInWedge(x, y, leftX, leftY, rightX, rightY);
    // An edge that is shorter than the distance to an earlier point would miss that point.
    if (isUnconstrained || (inWedge && squared >= maxSquared)) best = point;
    maxSquared = Math.max(maxSquared, squared);
    if (squared <= tolerance ** 2) continue;

    // These two directions are tangent to a circle around this point, with the tolerance as radius.
    const ahead = Math.sqrt(squared - tolerance ** 2);
    const ax = ahead * x - tolerance * y;
    const ay = ahead * y + tolerance * x;
    const bx = ahead * x + tolerance * y;
    const by = ahead * y - tolerance * x;
    const narrowsLeft = isUnconstrained || isInWedge(ax, ay, leftX, leftY, rightX, rightY);
    const narrowsRight = isUnconstrained || isInWedge(bx, by, leftX, leftY, rightX, rightY);
    if (!narrowsLeft && !isInWedge(leftX, leftY, ax, ay, bx, by)) break;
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

/** Tests whether a direction lies in a wedge of less than 180°. */
function isInWedge(
  x: number,
  y: number,
  leftX: number,
  leftY: number,
  rightX: number,
  rightY: number,
): boolean {
  return leftX * y <= leftY * x && rightX * y >= rightY * x;
}

/** Returns the ends of an arc, and between them the `count` points that best keep its shape. */
function withCorners(vectors: Float64Array, [first, last]: number[], count: number): number[] {
  const stops = [first, last];
  const chord = (a: number, b: number): number =>
    Math.sqrt(
      (vectors[3 * a] - vectors[3 * b]) ** 2 +
        (vectors[3 * a + 1] - vectors[3 * b + 1]) ** 2 +
        (vectors[3 * a + 2] - vectors[3 * b + 2]) ** 2,
    );
  for (let base = last; stops.length < Math.min(count + 2, last - first + 1); stops.push(base)) {
    // The corner is the point that makes the longest detour between the start and the last corner.
    let [corner, longest] = [first, -1];
    for (let point = first + 1; point < last; point++) {
      const detour = chord(first, point) + chord(point, base);
      if (point !== base && detour > longest) [corner, longest] = [point, detour];
    }
    base = corner;
  }
  return stops.sort((a, b) => a - b);
}
