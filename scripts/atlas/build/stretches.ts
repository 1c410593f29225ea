import { gridVectors } from "../../../src/geo/sphere/grid.ts";
import type { LonLat, Vector } from "../../../src/geo/sphere/vector.ts";
import {
  angleBetweenRad,
  cross,
  dotAt,
  normalize,
  toLonLat,
  vectorAt,
} from "../../../src/geo/sphere/vector.ts";
import type { Topology } from "../../../src/geo/topology/topology.ts";
import { roundPosition } from "./features.ts";

/** A stretch is about as long as a river's name, and the river strays this little from it. */
const LENGTH_PX = 56;
const MAX_BEND_PX = 7;
const MIN_SPACING_PX = 110;

/** Finds the places along a feature's lines where a name can be written, the straightest first. */
export function straightStretches(
  topology: Topology,
  feature: number,
  pxPerRad: number,
): [LonLat, LonLat][] {
  const { lineFeatures, lineArcs, arcStarts, points } = topology;
  const found: { from: Vector; to: Vector; bendPx: number }[] = [];
  for (let line = lineFeatures.indexOf(feature); lineFeatures[line] === feature; line++) {
    const arc = lineArcs[line];
    const vectors = gridVectors(points.subarray(2 * arcStarts[arc], 2 * arcStarts[arc + 1]));
    const path = Array.from({ length: vectors.length / 3 }, (_, i) => vectorAt(vectors, i));
    path.forEach((from, first) => {
      let last = first;
      while (last < path.length && pxPerRad * angleBetweenRad(from, path[last]) < LENGTH_PX) last++;
      if (last === path.length) return;
      const normal = normalize(cross(from, path[last]));
      const offsets = path.slice(first, last).map((point) => Math.abs(dotAt(normal, point, 0)));
      const bendPx = pxPerRad * Math.max(...offsets);
      if (bendPx <= MAX_BEND_PX) found.push({ from, to: path[last], bendPx });
    });
  }
  const chosen: typeof found = [];
  for (const stretch of found.sort((a, b) => a.bendPx - b.bendPx))
    if (chosen.every(({ from }) => pxPerRad * angleBetweenRad(from, stretch.from) > MIN_SPACING_PX))
      chosen.push(stretch);
  const round = (vector: Vector): LonLat => roundPosition(toLonLat(vector), LENGTH_PX / pxPerRad);
  return chosen.map(({ from, to }) => [round(from), round(to)]);
}
