import { enclose } from "./cap.ts";
import { type CapIndex, indexCaps } from "./cap-index.ts";
import { gridVectors } from "./grid.ts";
import { hilbertOrder } from "./spatial-order.ts";

/** A point index puts neighbouring points into groups, under a tree of bounding caps. */
export interface PointIndex {
  /** This lists the indices of the points, one group after another. */
  order: Uint32Array;
  groups: CapIndex;
}

const GROUP_SIZE = 64;

export function indexPoints(points: Int32Array): PointIndex {
  const vectors = gridVectors(points);
  const order = hilbertOrder(vectors, 3);
  const caps = new Float64Array(4 * Math.ceil(order.length / GROUP_SIZE));
  const members = new Float64Array(3 * GROUP_SIZE);
  for (let first = 0; first < order.length; first += GROUP_SIZE) {
    const count = Math.min(GROUP_SIZE, order.length - first);
    for (let i = 0; i < 3 * count; i++)
      members[i] = vectors[3 * order[first + ((i / 3) | 0)] + (i % 3)];
    enclose(caps, first / GROUP_SIZE, members, 3, 0, count);
  }
  return { order, groups: indexCaps(caps) };
}

export function pointsInGroup({ order }: PointIndex, group: number): Uint32Array {
  return order.subarray(group * GROUP_SIZE, (group + 1) * GROUP_SIZE);
}
