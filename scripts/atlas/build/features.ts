import type { Runs } from "../../../src/atlas/atlas-index.ts";
import { mergeChunks } from "../../../src/geo/lod/merge-chunks.ts";
import { stepOfScale } from "../../../src/geo/lod/scale-steps.ts";
import { bodyHull } from "../../../src/geo/measure/body.ts";
import { centersOf } from "../../../src/geo/measure/centers.ts";
import { boundingBox } from "../../../src/geo/plane/box.ts";
import { gridLonLat } from "../../../src/geo/sphere/grid.ts";
import type { LonLat } from "../../../src/geo/sphere/vector.ts";
import { clamp, RADIANS } from "../../../src/geo/sphere/vector.ts";
import type { Chunk } from "../../../src/geo/topology/chunk.ts";
import type { Topology } from "../../../src/geo/topology/topology.ts";

/** Returns the chunk with its features renumbered. Those that get −1 are left out. */
export function renumber(
  chunk: Chunk,
  featureMap: number[],
  featureCount = Math.max(...featureMap) + 1,
): Chunk {
  return mergeChunks([chunk], { featureCount, featureMap: Int32Array.from(featureMap) });
}

/** Returns the features in the order of the steps at which they appear. */
export function orderBySteps(steps: number[]): { order: number[]; featureMap: number[] } {
  const order = [...steps.keys()].sort((a, b) => steps[a] - steps[b]);
  const featureMap = steps.map(() => -1);
  for (const [feature, old] of order.entries()) featureMap[old] = feature;
  return { order, featureMap };
}

/** Run-length encodes some values, as an index stores them. */
export function runsOf<Value>(values: Value[]): Runs<Value> {
  const runs: Runs<Value> = [];
  for (const value of values) {
    const last = runs.at(-1);
    if (last?.[1] === value) last[0]++;
    else runs.push([1, value]);
  }
  return runs;
}

/** Returns the first scale step at which some ground is at least `px` across. */
export function stepOfSize(sizeRad: number, px: number): number {
  return stepOfScale((px / sizeRad) * 2 ** 0.25);
}

export interface Measures {
  at: LonLat;
  sizeRad: number;
}

/** Returns where each feature is named, and its size. A feature with no area has the size 0. */
export function measure(topology: Topology): Measures[] {
  const { points, sizesRad } = centersOf(topology);
  return Array.from(sizesRad, (size, feature) => {
    const sizeRad = Number((size || 0).toPrecision(2));
    return { at: roundPosition(gridLonLat(points, feature), sizeRad), sizeRad };
  });
}

export function roundedHull(topology: Topology, feature: number): LonLat[] {
  const hull = bodyHull(topology, feature);
  const [, south, , north] = boundingBox(hull.flat());
  return hull.map((position) => roundPosition(position, (north - south) * RADIANS));
}

/** Rounds a position to about a hundredth of a size, which keeps the files small. */
export function roundPosition([lon, lat]: LonLat, sizeRad: number): LonLat {
  const digits = clamp(Math.ceil(-Math.log10(sizeRad / RADIANS / 50)), 1, 6);
  return [Number(lon.toFixed(digits)), Number(lat.toFixed(digits))];
}
