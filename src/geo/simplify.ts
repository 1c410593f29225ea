import { gridVectors } from "./grid.ts";
import { arcOf, type Topology } from "./topology.ts";

/** Bounds the quadratic worst case, at the price of one kept point in this many. */
const LONGEST_STRETCH = 2048;

/**
 * For each point, the tolerance in radians below which Douglas–Peucker keeps it. Arcs keep their
 * ends, so that borders stay shared, and rings keep three points, so that no island vanishes.
 */
export function weighPoints(topology: Topology): Float32Array {
  const { arcStarts, ringStarts, ringArcs } = topology;
  const vectors = gridVectors(topology.points);
  const weights = new Float32Array(vectors.length / 3);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    const last = arcStarts[arc + 1] - 1;
    for (let from = arcStarts[arc]; from < last; from += LONGEST_STRETCH) {
      weighStretch(vectors, weights, from, Math.min(last, from + LONGEST_STRETCH));
    }
  }
  for (let ring = 0; ring + 1 < ringStarts.length; ring++) {
    const arcCount = ringStarts[ring + 1] - ringStarts[ring];
    if (arcCount >= 3) continue;
    for (const entry of ringArcs.subarray(ringStarts[ring], ringStarts[ring + 1])) {
      const arc = arcOf(entry);
      keepHeaviest(weights, arcStarts[arc], arcStarts[arc + 1] - 1, 3 - arcCount);
    }
  }
  return weights;
}

/** The topology with every outline within `toleranceRad` of what it was. */
export function simplify(
  topology: Topology,
  weights: Float32Array,
  toleranceRad: number,
): Topology {
  if (toleranceRad === 0) return topology;
  const points: number[] = [];
  const arcStarts = new Uint32Array(topology.arcStarts.length);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    for (let point = topology.arcStarts[arc]; point < topology.arcStarts[arc + 1]; point++) {
      if (weights[point] <= toleranceRad) continue;
      points.push(topology.points[2 * point], topology.points[2 * point + 1]);
    }
    arcStarts[arc + 1] = points.length / 2;
  }
  return { ...topology, arcStarts, points: new Int32Array(points) };
}

function weighStretch(
  vectors: Float64Array,
  weights: Float32Array,
  first: number,
  last: number,
): void {
  weights[first] = weights[last] = Infinity;
  const pending = [first, last];
  while (pending.length > 0) {
    const to = pending.pop() as number;
    const from = pending.pop() as number;
    if (to - from < 2) continue;
    const [point, distanceRad] = farthestPoint(vectors, from, to);
    // A point always goes before the ends of the edge that it was measured against.
    weights[point] = Math.min(distanceRad, Math.min(weights[from], weights[to]) * (1 - 1e-6));
    pending.push(from, point, point, to);
  }
}

/** Of the points between two others, the one farthest from the edge that would replace them. */
function farthestPoint(vectors: Float64Array, from: number, to: number): [number, number] {
  const [ax, ay, az] = [vectors[3 * from], vectors[3 * from + 1], vectors[3 * from + 2]];
  const [dx, dy, dz] = [vectors[3 * to] - ax, vectors[3 * to + 1] - ay, vectors[3 * to + 2] - az];
  const chordSquared = dx * dx + dy * dy + dz * dz;
  // Past a right angle an edge is unsafe to draw: opposite ends would not even define one.
  if (chordSquared > 2) return [(from + to) >> 1, Infinity];

  let farthest = from + 1;
  let largest = 0;
  for (let point = from + 1; point < to; point++) {
    const px = vectors[3 * point] - ax;
    const py = vectors[3 * point + 1] - ay;
    const pz = vectors[3 * point + 2] - az;
    // The nearest point of the edge is the blend of its ends, each weighted by how far the point
    // lies from the other along the great circle. Differences keep this exact for short edges.
    const toStart = (px * px + py * py + pz * pz) / 2;
    const toEnd = ((px - dx) ** 2 + (py - dy) ** 2 + (pz - dz) ** 2) / 2;
    const half = chordSquared / 2;
    const start = Math.max(0, toEnd - toStart + half * (1 - toEnd));
    const end = Math.max(0, toStart - toEnd + half * (1 - toStart));
    const t = start + end > 0 ? end / (start + end) : 0;
    const lift = 1 / Math.sqrt(1 - t * (1 - t) * chordSquared);
    const squared =
      (ax + px - (ax + t * dx) * lift) ** 2 +
      (ay + py - (ay + t * dy) * lift) ** 2 +
      (az + pz - (az + t * dz) * lift) ** 2;
    if (squared > largest) {
      largest = squared;
      farthest = point;
    }
  }
  return [farthest, Math.sqrt(largest)];
}

/** Makes the `count` heaviest points between two ends stay at every tolerance. */
function keepHeaviest(weights: Float32Array, first: number, last: number, count: number): void {
  const inner = weights.subarray(first + 1, last);
  const kept: number[] = [];
  while (kept.length < Math.min(count, inner.length)) {
    let heaviest = -1;
    for (let i = 0; i < inner.length; i++) {
      if (!kept.includes(i) && (heaviest < 0 || inner[i] > inner[heaviest])) heaviest = i;
    }
    kept.push(heaviest);
  }
  for (const i of kept) inner[i] = Infinity;
}
