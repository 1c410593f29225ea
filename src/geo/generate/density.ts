import { EARTH_RADIUS_KM } from "../measure/radius.ts";
import { gridVectors } from "../sphere/grid.ts";
import { clamp, RADIANS, toLonLat, toVector, wrapDegrees } from "../sphere/vector.ts";
import type { Field } from "./contours.ts";

/** Beyond this many bandwidths, a point adds less than 1/3000 of its peak. */
const CUTOFF_BANDWIDTHS = 4;
const NODES_PER_BANDWIDTH = 3;
const MAX_NODES = 1_500_000;

/**
 * Returns a kernel density estimate, in weight per square kilometre. The kernel is a Gaussian of
 * the distance on the sphere.
 */
export function densityGrid(points: Int32Array, weights: Float64Array, bandwidthKm: number): Field {
  const sigmaRad = bandwidthKm / EARTH_RADIUS_KM;
  const vectors = gridVectors(points);
  const field = fieldAround(vectors, sigmaRad);
  const { west, south, stepLon, stepLat, columns, rows, values } = field;
  const wraps = (columns - 1) * stepLon > 359.999;
  const period = wraps ? columns - 1 : Infinity;
  // With this factor the kernel sums to 1 over the sphere, however wide it is.
  const peak = 1 / (2 * Math.PI * bandwidthKm ** 2 * (1 - Math.exp(-2 / sigmaRad ** 2)));
  const minCosine = 1 - (CUTOFF_BANDWIDTHS * sigmaRad) ** 2 / 2;
  const cutoffDeg = Math.acos(Math.max(-1, minCosine)) / RADIANS;

  for (const [x, y, z, weight] of binPoints(vectors, weights, (stepLat * RADIANS) / 2)) {
    const [lon, lat] = toLonLat([x, y, z]);
    const [sine, cosine] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
    const lonOffsetDeg = (((lon - west) % 360) + 360) % 360;
    for (
      let row = Math.max(0, Math.ceil((lat - cutoffDeg - south) / stepLat));
      row < rows && south + row * stepLat <= lat + cutoffDeg;
      row++
    ) {
      const rowRad = (south + row * stepLat) * RADIANS;
      const [up, across] = [sine * Math.sin(rowRad), Math.max(1e-12, cosine * Math.cos(rowRad))];
      const spanDeg = Math.acos(clamp((minCosine - up) / across, -1, 1)) / RADIANS;
      const first = Math.max(wraps ? -Infinity : 0, Math.ceil((lonOffsetDeg - spanDeg) / stepLon));
      const last = Math.min(
        wraps ? first + period - 1 : columns - 1,
        Math.floor((lonOffsetDeg + spanDeg) / stepLon),
      );
      for (let column = first; column <= last; column++) {
        const cosDistance = up + across * Math.cos((column * stepLon - lonOffsetDeg) * RADIANS);
        values[row * columns + (wraps ? (column + period) % period : column)] +=
          weight * peak * Math.exp((cosDistance - 1) / sigmaRad ** 2);
      }
    }
  }
  if (wraps)
    for (let row = 0; row < rows; row++) values[row * columns + period] = values[row * columns];
  return field;
}

/** Merges the points in each small cube of space into one point at their weighted centre. */
function binPoints(vectors: Float64Array, weights: Float64Array, side: number): number[][] {
  const cubes = new Map<number, number[]>();
  const count = Math.ceil(2 / side) + 1;
  weights.forEach((weight, point) => {
    if (!(weight > 0)) return;
    const [x, y, z] = [vectors[3 * point], vectors[3 * point + 1], vectors[3 * point + 2]];
    // For the smallest cubes the key loses its last digits, which merges only neighbouring cubes.
    const key =
      (Math.floor((x + 1) / side) * count + Math.floor((y + 1) / side)) * count +
      Math.floor((z + 1) / side);
    const sum = cubes.get(key) ?? [0, 0, 0, 0];
    cubes.set(key, sum);
    sum[0] += weight * x;
    sum[1] += weight * y;
    sum[2] += weight * z;
    sum[3] += weight;
  });
  return [...cubes.values()];
}

/**
 * Returns an empty grid that covers the kernels of all the points. If that window is wide, the grid
 * covers all longitudes.
 */
function fieldAround(vectors: Float64Array, sigmaRad: number): Field {
  const cutoffDeg = (CUTOFF_BANDWIDTHS * sigmaRad) / RADIANS;
  const [origin] = toLonLat([vectors[0], vectors[1], vectors[2]]);
  let [west, south, east, north] = [0, 90, 0, -90];
  for (let at = 0; at < vectors.length; at += 3) {
    const [lon, lat] = toLonLat([vectors[at], vectors[at + 1], vectors[at + 2]]);
    [west, east] = [
      Math.min(west, wrapDegrees(lon - origin)),
      Math.max(east, wrapDegrees(lon - origin)),
    ];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  [south, north] = [Math.max(-90, south - cutoffDeg), Math.min(90, north + cutoffDeg)];
  const marginDeg = cutoffDeg / Math.max(1e-9, toVector([0, Math.max(-south, north)])[0]);
  [west, east] =
    east - west + 2 * marginDeg < 300
      ? [origin + west - marginDeg, origin + east + marginDeg]
      : [-180, 180];

  const step = Math.max(
    Math.min(1, sigmaRad / RADIANS / NODES_PER_BANDWIDTH),
    Math.sqrt(((east - west) * (north - south)) / MAX_NODES),
  );
  if (step > sigmaRad / RADIANS)
    throw new Error(
      `for points so far apart, the bandwidth must be at least ${Math.ceil(1.02 * step * RADIANS * EARTH_RADIUS_KM)} km.`,
    );
  const [columns, rows] = [east - west, north - south].map((span) => Math.ceil(span / step) + 1);
  return {
    west,
    south,
    stepLon: (east - west) / (columns - 1),
    stepLat: (north - south) / (rows - 1),
    columns,
    rows,
    values: new Float64Array(columns * rows),
  };
}
