import { type Caps, enclose, WHOLE_SPHERE } from "./cap.ts";
import { type CapIndex, indexCaps } from "./cap-index.ts";
import { gridVectors, vectorToGrid } from "./grid.ts";
import { arcOf, polygonArcs, type Topology } from "./topology.ts";
import { alongEdge, RADIANS, type Vector, vectorAt } from "./vector.ts";

/** A topology at one level of detail, with the bounds that let its users skip most of it. */
export interface Level extends Topology {
  /** No edge is longer. */
  longestEdgeRad: number;
  /** The points as unit vectors. */
  vectors: Float64Array;
  /** Each arc is split into spans of `SPAN_EDGES` edges, the last one shorter. */
  spanStarts: Uint32Array;
  spanCaps: Caps;
  polygonCaps: Caps;
  polygonIndex: CapIndex;
}

export const SPAN_EDGES = 32;

/** `toleranceRad` is what the topology was simplified by. */
export function prepareLevel(simplified: Topology, toleranceRad: number): Level {
  const longestEdgeRad = edgeLimitRad(toleranceRad);
  const topology = splitLongEdges(simplified, longestEdgeRad);
  const { arcStarts, vectors, polygonFeatures, anchors } = topology;

  const spanStarts = new Uint32Array(arcStarts.length);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    const edges = arcStarts[arc + 1] - arcStarts[arc] - 1;
    spanStarts[arc + 1] = spanStarts[arc] + Math.ceil(edges / SPAN_EDGES);
  }
  const spanCaps = new Float64Array(4 * spanStarts[spanStarts.length - 1]);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    for (let span = spanStarts[arc]; span < spanStarts[arc + 1]; span++) {
      const [first, last] = spanPoints({ arcStarts, spanStarts }, arc, span);
      enclose(spanCaps, span, vectors, 3, first, last + 1);
    }
  }

  const polygonCaps = new Float64Array(4 * polygonFeatures.length);
  for (let polygon = 0; polygon < polygonFeatures.length; polygon++) {
    if (anchors.has(polygon)) {
      polygonCaps.set([0, 0, 1, WHOLE_SPHERE], 4 * polygon);
      continue;
    }
    const own: number[] = [];
    for (const entry of polygonArcs(topology, polygon)) {
      const end = 3 * arcStarts[arcOf(entry) + 1];
      for (let i = 3 * arcStarts[arcOf(entry)]; i < end; i++) own.push(vectors[i]);
    }
    enclose(polygonCaps, polygon, own, 3, 0, own.length / 3);
  }
  const polygonIndex = indexCaps(polygonCaps);
  return { ...topology, longestEdgeRad, spanStarts, spanCaps, polygonCaps, polygonIndex };
}

/** A cap that covers one feature. */
export function featureCap(
  { polygonFeatures, polygonCaps, lineFeatures }: Level,
  feature: number,
): Caps {
  const cap = Float64Array.of(0, 0, 1, WHOLE_SPHERE);
  const first = polygonFeatures.indexOf(feature);
  if (first < 0 || lineFeatures.includes(feature)) return cap;
  enclose(cap, 0, polygonCaps, 4, first, polygonFeatures.lastIndexOf(feature) + 1);
  return cap;
}

/** The first and last point of a span. */
export function spanPoints(
  { arcStarts, spanStarts }: Pick<Level, "arcStarts" | "spanStarts">,
  arc: number,
  span: number,
): [number, number] {
  const first = arcStarts[arc] + (span - spanStarts[arc]) * SPAN_EDGES;
  return [first, Math.min(first + SPAN_EDGES, arcStarts[arc + 1] - 1)];
}

/**
 * Both renderers draw an edge as a straight chord, which sags by an eighth of its angle squared.
 * That is held to a fifth of the tolerance. The floor is enough at any zoom, since a sag points at
 * the camera in the middle of the frame and shows only in proportion to the distance from there.
 */
export function edgeLimitRad(toleranceRad: number): number {
  return Math.max(0.25 * RADIANS, Math.sqrt((8 * toleranceRad) / 5));
}

function splitLongEdges(topology: Topology, maxRad: number): Topology & Pick<Level, "vectors"> {
  const source = gridVectors(topology.points);
  const points: number[] = [];
  const vectors: number[] = [];
  const arcStarts = new Uint32Array(topology.arcStarts.length);

  // Halving gives the same points from either end, so edges that coincide still do.
  const halve = (a: Vector, b: Vector, chord: number): void => {
    if (chord <= maxRad) return;
    const middle = alongEdge(a, b, 0.5);
    const half = Math.hypot(a[0] - middle[0], a[1] - middle[1], a[2] - middle[2]);
    halve(a, middle, half);
    points.push(...vectorToGrid(middle));
    vectors.push(...middle);
    halve(middle, b, half);
  };
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    const first = topology.arcStarts[arc];
    for (let point = first; point < topology.arcStarts[arc + 1]; point++) {
      const at = 3 * point;
      if (point > first) {
        const chord = Math.sqrt(
          (source[at] - source[at - 3]) ** 2 +
            (source[at + 1] - source[at - 2]) ** 2 +
            (source[at + 2] - source[at - 1]) ** 2,
        );
        if (chord > maxRad) halve(vectorAt(source, point - 1), vectorAt(source, point), chord);
      }
      points.push(topology.points[2 * point], topology.points[2 * point + 1]);
      vectors.push(source[at], source[at + 1], source[at + 2]);
    }
    arcStarts[arc + 1] = points.length / 2;
  }
  return {
    ...topology,
    arcStarts,
    points: new Int32Array(points),
    vectors: new Float64Array(vectors),
  };
}
