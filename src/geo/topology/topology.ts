import type { Vector } from "../sphere/vector.ts";

/**
 * Features as polygons and lines over shared arcs, whose edges are great circles.
 *
 *     feature ◀─ polygon ─▶ rings ─▶ arcs ─▶ points
 *     feature ◀─ line ─────────────▶ arc
 *
 * In each `…Starts` array, item `i` owns the entries from `[i]` up to `[i + 1]` of the next list.
 * Winding means nothing: a polygon holds what lies within an odd number of its rings.
 */
export interface Topology {
  featureCount: number;
  /** Longitude and latitude on the grid. */
  points: Int32Array;
  arcStarts: Uint32Array;
  /** Arc numbers, with `~arc` for one that is walked backwards. */
  ringArcs: Int32Array;
  ringStarts: Uint32Array;
  polygonStarts: Uint32Array;
  /** In rising order. */
  polygonFeatures: Uint32Array;
  /** By polygon, for those few whose inside is not simply what their bounding cap encloses. */
  anchors: Map<number, Anchor>;
  lineArcs: Uint32Array;
  lineFeatures: Uint32Array;
  /** Whether any polygons overlap, so that the order in which they are drawn shows. */
  overlaps?: boolean;
  /** Those that overlap another of their own feature. In one even-odd path they would cancel. */
  loosePolygons?: Set<number>;
}

/** A point far from a polygon's rings, and which side of them it is on. */
export interface Anchor {
  vector: Vector;
  inside: boolean;
}

/** The arc that an entry of `ringArcs` stands for. */
export function arcOf(entry: number): number {
  return entry < 0 ? ~entry : entry;
}

/** The entries of `ringArcs` of all of a polygon's rings. */
export function polygonArcs(topology: Topology, polygon: number): Int32Array {
  const { ringArcs, ringStarts, polygonStarts } = topology;
  return ringArcs.subarray(
    ringStarts[polygonStarts[polygon]],
    ringStarts[polygonStarts[polygon + 1]],
  );
}

/** The numbers of a ring's points in order, without the first repeated at the end. */
export function ringPoints({ ringArcs, ringStarts, arcStarts }: Topology, ring: number): number[] {
  const points: number[] = [];
  for (const entry of ringArcs.subarray(ringStarts[ring], ringStarts[ring + 1])) {
    const first = arcStarts[arcOf(entry)];
    const last = arcStarts[arcOf(entry) + 1] - 1;
    if (entry < 0) for (let point = last; point > first; point--) points.push(point);
    else for (let point = first; point < last; point++) points.push(point);
  }
  return points;
}

/** For each arc, the last and the first feature that it borders: the same twice along a coast. */
export function arcFeatures(topology: Topology): Int32Array {
  const features = new Int32Array(2 * (topology.arcStarts.length - 1)).fill(-1);
  const claim = (arc: number, feature: number): void => {
    features[2 * arc] = feature;
    if (features[2 * arc + 1] < 0) features[2 * arc + 1] = feature;
  };
  topology.polygonFeatures.forEach((feature, polygon) => {
    for (const entry of polygonArcs(topology, polygon)) claim(arcOf(entry), feature);
  });
  topology.lineArcs.forEach((arc, line) => {
    claim(arc, topology.lineFeatures[line]);
  });
  return features;
}
