import { EARTH_RADIUS_KM } from "../measure/radius.ts";
import { gridVectors } from "../sphere/grid.ts";
import { clamp, RADIANS, toLonLat, toVector, wrapDegrees } from "../sphere/vector.ts";
import type { Field } from "./contours.ts";

/** In bandwidths. Past this a point adds under a three-thousandth of its peak. */
const REACH = 4;
const NODES_PER_BANDWIDTH = 3;
const MAX_NODES = 1_500_000;

/** Weight for each square kilometre, with each point spread by a Gaussian of its distance on the sphere. */
export function densityGrid(points: Int32Array, weights: Float64Array, bandwidthKm: number): Field {
  const sigma = bandwidthKm / EARTH_RADIUS_KM;
  const vectors = gridVectors(points);
  const field = fieldAround(vectors, sigma);
  const { west, south, stepLon, stepLat, columns, rows, values } = field;
  const wraps = (columns - 1) * stepLon > 359.999;
  const period = wraps ? columns - 1 : Infinity;
  // With this factor the kernel sums to 1 over the sphere, however wide it is.
  const peak = 1 / (2 * Math.PI * bandwidthKm ** 2 * (1 - Math.exp(-2 / sigma ** 2)));
  const leastCosine = 1 - (REACH * sigma) ** 2 / 2;
  const reachDeg = Math.acos(Math.max(-1, leastCosine)) / RADIANS;

  for (const [x, y, z, weight] of gather(vectors, weights, (stepLat * RADIANS) / 2)) {
    const [lon, lat] = toLonLat([x, y, z]);
    const [sine, cosine] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
    const middle = (((lon - west) % 360) + 360) % 360;
    for (
      let row = Math.max(0, Math.ceil((lat - reachDeg - south) / stepLat));
      row < rows && south + row * stepLat <= lat + reachDeg;
      row++
    ) {
      const rowRad = (south + row * stepLat) * RADIANS;
      const [up, across] = [sine * Math.sin(rowRad), Math.max(1e-12, cosine * Math.cos(rowRad))];
      const spanDeg = Math.acos(clamp((leastCosine - up) / across, -1, 1)) / RADIANS;
      const first = Math.max(wraps ? -Infinity : 0, Math.ceil((middle - spanDeg) / stepLon));
      const last = Math.min(
        wraps ? first + period - 1 : columns - 1,
        Math.floor((middle + spanDeg) / stepLon),
      );
      for (let column = first; column <= last; column++) {
        const nearness = up + across * Math.cos((column * stepLon - middle) * RADIANS);
        values[row * columns + (wraps ? (column + period) % period : column)] +=
          weight * peak * Math.exp((nearness - 1) / sigma ** 2);
      }
    }
  }
  if (wraps)
    for (let row = 0; row < rows; row++) values[row * columns + period] = values[row * columns];
  return field;
}

/** Points that share a small cube of space, as one at their centre of weight. */
function gather(vectors: Float64Array, weights: Float64Array, side: number): number[][] {
  const cubes = new Map<number, number[]>();
  const count = Math.ceil(2 / side) + 1;
  weights.forEach((weight, point) => {
    if (!(weight > 0)) return;
    const [x, y, z] = [vectors[3 * point], vectors[3 * point + 1], vectors[3 * point + 2]];
    // For the smallest cubes this loses its last digits, which joins only neighbours.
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

/** An empty grid over all that the points reach: a window, or if that is wide, whole parallels. */
function fieldAround(vectors: Float64Array, sigma: number): Field {
  const reachDeg = (REACH * sigma) / RADIANS;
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
  [south, north] = [Math.max(-90, south - reachDeg), Math.min(90, north + reachDeg)];
  const marginDeg = reachDeg / Math.max(1e-9, toVector([0, Math.max(-south, north)])[0]);
  [west, east] =
    east - west + 2 * marginDeg < 300
      ? [origin + west - marginDeg, origin + east + marginDeg]
      : [-180, 180];

  const step = Math.max(
    Math.min(1, sigma / RADIANS / NODES_PER_BANDWIDTH),
    Math.sqrt(((east - west) * (north - south)) / MAX_NODES),
  );
  if (step > sigma / RADIANS)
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
