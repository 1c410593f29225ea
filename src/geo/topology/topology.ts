import type { Vector } from "../sphere/vector.ts";

/**
 * A topology stores features as polygons and lines over shared arcs. Edges are great circles.
 *
 *     feature ◀─ polygon ─▶ rings ─▶ arcs ─▶ points
 *     feature ◀─ line ─────────────▶ arc
 *
 * In each `…Starts` array, item `i` owns the entries from `[i]` up to `[i + 1]` of the next list.
 * Winding order is ignored: a polygon contains what lies within an odd number of its rings.
 */
export interface Topology {
  featureCount: number;
  /** Each point is a longitude and a latitude on the grid. */
  points: Int32Array;
  arcStarts: Uint32Array;
  /** Each entry is the index of an arc, or `~arc` for an arc that is followed backwards. */
  ringArcs: Int32Array;
  ringStarts: Uint32Array;
  polygonStarts: Uint32Array;
  /** This holds the feature of each polygon, in ascending order. */
  polygonFeatures: Uint32Array;
  /** Only a polygon that is very large, or that covers the far side of its rings, has an anchor. */
  anchors: Map<number, Anchor>;
  lineArcs: Uint32Array;
  lineFeatures: Uint32Array;
  /** This holds the `ArcClass` of each arc. Without it, every arc is an edge. */
  arcClasses?: Uint8Array;
  /** This is true if any polygons overlap, so that their drawing order is visible. */
  overlaps?: boolean;
  /**
   * These polygons overlap another polygon of the same feature. In one even-odd path, the overlap
   * would become a hole.
   */
  loosePolygons?: Set<number>;
}

/** An anchor is a point far from a polygon's rings that is known to be inside or outside it. */
export interface Anchor {
  vector: Vector;
  inside: boolean;
}

/** Returns the arc that an entry of `ringArcs` refers to. */
export function arcOf(entry: number): number {
  return entry < 0 ? ~entry : entry;
}

/** Returns the entries of `ringArcs` for all the rings of a polygon. */
export function polygonArcs(topology: Topology, polygon: number): Int32Array {
  const { ringArcs, ringStarts, polygonStarts } = topology;
  return ringArcs.subarray(
    ringStarts[polygonStarts[polygon]],
    ringStarts[polygonStarts[polygon + 1]],
  );
}

/** Returns the indices of a ring's points in order. The first is not repeated at the end. */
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

/**
 * Returns, for each arc, the last and the first feature that it borders. Along a coast, the two are
 * the same.
 */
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

/** An arc is of one of these classes, which a layer can stroke each in its own way. */
export const ARC_CLASSES = {
  /** The map ends here. For countries this is the coast. */
  edge: 0,
  /** Two features meet here. */
  border: 1,
  disputed: 2,
  /** Two parts of a larger feature meet here, such as two departments of a French region. */
  minor: 3,
  /** This is a copy of a border between two larger features, for the parts that lie along it. */
  copy: 4,
} as const;

export type ArcClass = (typeof ARC_CLASSES)[keyof typeof ARC_CLASSES];

/** Classes an arc as a border if it lies between two features that `areNeighbours` accepts. */
export function classifyArcs(
  topology: Topology,
  areNeighbours = (a: number, b: number): boolean => a !== b,
): Uint8Array {
  const sides = arcFeatures(topology);
  return new Uint8Array(sides.length / 2).map((_, arc) =>
    areNeighbours(sides[2 * arc], sides[2 * arc + 1]) ? ARC_CLASSES.border : ARC_CLASSES.edge,
  );
}
