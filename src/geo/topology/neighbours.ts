import { arcOf, polygonArcs, type Topology } from "./topology.ts";

/** Returns, for each feature, the other features that share a border or even one point with it. */
export function findNeighbours(topology: Topology): Set<number>[] {
  const { arcStarts, points } = topology;
  // Features can only meet where an arc ends.
  const featuresAtPoint = new Map<string, number[]>();
  topology.polygonFeatures.forEach((feature, polygon) => {
    for (const entry of polygonArcs(topology, polygon)) {
      const point = entry < 0 ? arcStarts[arcOf(entry) + 1] - 1 : arcStarts[entry];
      const key = `${points[2 * point]},${points[2 * point + 1]}`;
      featuresAtPoint.set(key, (featuresAtPoint.get(key) ?? []).concat(feature));
    }
  });
  const neighbours = Array.from({ length: topology.featureCount }, () => new Set<number>());
  for (const features of featuresAtPoint.values()) {
    for (const a of features) for (const b of features) if (a !== b) neighbours[a].add(b);
  }
  return neighbours;
}
