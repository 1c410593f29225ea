import { enclose } from "./cap.ts";
import { type CapIndex, indexCaps } from "./cap-index.ts";
import { gridVectors } from "./grid.ts";
import { spatialOrder } from "./spatial-order.ts";

/** Points in groups of neighbours, under a tree of caps. */
export interface PointIndex {
  /** The points' numbers, group after group. */
  order: Uint32Array;
  groups: CapIndex;
}

const GROUP = 64;

export function indexPoints(points: Int32Array): PointIndex {
  const vectors = gridVectors(points);
  const order = spatialOrder(vectors, 3);
  const caps = new Float64Array(4 * Math.ceil(order.length / GROUP));
  const members = new Float64Array(3 * GROUP);
  for (let first = 0; first < order.length; first += GROUP) {
    const count = Math.min(GROUP, order.length - first);
    for (let i = 0; i < 3 * count; i++)
      members[i] = vectors[3 * order[first + ((i / 3) | 0)] + (i % 3)];
    enclose(caps, first / GROUP, members, 3, 0, count);
  }
  return { order, groups: indexCaps(caps) };
}

export function pointsInGroup({ order }: PointIndex, group: number): Uint32Array {
  return order.subarray(group * GROUP, (group + 1) * GROUP);
}
