import { arcOf, polygonArcs, type Topology } from "./topology.ts";

/** For each feature, the others that share a border or even one point with it. */
export function findNeighbours(topology: Topology): Set<number>[] {
  const { arcStarts, points } = topology;
  // Features can only meet where an arc ends.
  const meetings = new Map<string, number[]>();
  topology.polygonFeatures.forEach((feature, polygon) => {
    for (const entry of polygonArcs(topology, polygon)) {
      const point = entry < 0 ? arcStarts[arcOf(entry) + 1] - 1 : arcStarts[entry];
      const place = `${points[2 * point]},${points[2 * point + 1]}`;
      meetings.set(place, (meetings.get(place) ?? []).concat(feature));
    }
  });
  const neighbours = Array.from({ length: topology.featureCount }, () => new Set<number>());
  for (const features of meetings.values()) {
    for (const a of features) for (const b of features) if (a !== b) neighbours[a].add(b);
  }
  return neighbours;
}
