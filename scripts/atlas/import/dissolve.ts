import { arcOf, type Topology } from "../../../src/geo/topology/topology.ts";

/** A polygon is a list of rings, and a ring is a list of entries as in `ringArcs`. */
export type Rings = number[][];

export function ringsOf({ polygonStarts, ringStarts, ringArcs }: Topology, polygon: number): Rings {
  const rings: Rings = [];
  for (let ring = polygonStarts[polygon]; ring < polygonStarts[polygon + 1]; ring++)
    rings.push([...ringArcs.subarray(ringStarts[ring], ringStarts[ring + 1])]);
  return rings;
}

/** Returns the topology with other polygons over the same arcs. */
export function withPolygons(
  topology: Topology,
  polygons: { feature: number; rings: Rings }[],
  featureCount: number,
): Topology {
  const sorted = polygons.toSorted((a, b) => a.feature - b.feature);
  const rings = sorted.flatMap((polygon) => polygon.rings);
  return {
    ...topology,
    featureCount,
    ringArcs: new Int32Array(rings.flat()),
    ringStarts: startsOf(rings),
    polygonStarts: startsOf(sorted.map((polygon) => polygon.rings)),
    polygonFeatures: Uint32Array.from(sorted, ({ feature }) => feature),
    anchors: new Map(),
  };
}

function startsOf(lists: unknown[][]): Uint32Array {
  const starts = new Uint32Array(lists.length + 1);
  for (const [i, { length }] of lists.entries()) starts[i + 1] = starts[i] + length;
  return starts;
}

/** Sorts polygons into groups that are connected by shared arcs. */
export function connectedGroups(topology: Topology, polygons: number[]): number[][] {
  const groups = new Map(polygons.map((polygon) => [polygon, [polygon]]));
  const users = new Map<number, number>();
  for (const polygon of polygons) {
    for (const arc of ringsOf(topology, polygon).flat().map(arcOf)) {
      const [own, other] = [polygon, users.get(arc) ?? polygon].map((each) => groups.get(each));
      users.set(arc, polygon);
      if (!own || !other || own === other) continue;
      for (const member of own) groups.set(member, other);
      other.push(...own);
    }
  }
  return [...new Set(groups.values())].map((group) => group.sort((a, b) => a - b));
}

/** Returns the outline of some connected polygons, without the arcs between them. */
export function dissolve(topology: Topology, polygons: number[]): Rings {
  if (polygons.length === 1) return ringsOf(topology, polygons[0]);
  const { points, arcStarts } = topology;
  const left = new Set<number>();
  for (const arc of polygons.flatMap((polygon) => ringsOf(topology, polygon).flat()).map(arcOf))
    if (!left.delete(arc)) left.add(arc);
  const startOf = (entry: number): string => {
    const point = entry < 0 ? arcStarts[~entry + 1] - 1 : arcStarts[entry];
    return `${points[2 * point]},${points[2 * point + 1]}`;
  };
  const rings: Rings = [];
  for (const first of left) {
    const ring = [first];
    left.delete(first);
    for (let end = startOf(~first); end !== startOf(first); end = startOf(~ring[ring.length - 1])) {
      const next = [...left].flatMap((arc) => [arc, ~arc]).find((each) => startOf(each) === end);
      if (next === undefined) throw new Error(`An outline does not close at ${end}.`);
      left.delete(arcOf(next));
      ring.push(next);
    }
    rings.push(ring);
  }
  return rings;
}
