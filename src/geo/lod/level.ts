import { GrowableArray } from "../../arrays/growable-array.ts";
import { type Caps, enclose, WHOLE_SPHERE } from "../sphere/cap.ts";
import { type CapIndex, indexCaps } from "../sphere/cap-index.ts";
import type { FeatureRecord } from "../topology/chunk.ts";
import { arcOf, type Topology } from "../topology/topology.ts";
import { edgeLimitRad, splitLongEdges } from "./split-edges.ts";

/** A level is a topology at one level of detail, with bounding caps for culling and searching. */
export interface Level extends Topology {
  /** No edge of the level is longer than this. */
  maxEdgeRad: number;
  /** These are the points as unit vectors. */
  vectors: Float64Array;
  /** Each arc is split into spans of `SPAN_EDGES` edges. Its last span may be shorter. */
  spanStarts: Uint32Array;
  spanCaps: Caps;
  polygonCaps: Caps;
  polygonIndex: CapIndex;
  lineIndex: CapIndex;
  /** A level of the atlas has the records of the features that are in it. */
  records?: Map<number, FeatureRecord>;
}

const SPAN_EDGES = 32;

/** Builds a level from a topology that was simplified with the tolerance `toleranceRad`. */
export function prepareLevel(simplified: Topology, toleranceRad: number): Level {
  const maxEdgeRad = edgeLimitRad(toleranceRad);
  const topology = splitLongEdges(simplified, maxEdgeRad);
  const spans = boundSpans(topology);
  const polygonCaps = boundPolygons(topology);
  const lineCaps = new Float64Array(4 * topology.lineArcs.length);
  topology.lineArcs.forEach((arc, line) => {
    enclose(lineCaps, line, spans.spanCaps, 4, spans.spanStarts[arc], spans.spanStarts[arc + 1]);
  });
  const indexes = { polygonIndex: indexCaps(polygonCaps), lineIndex: indexCaps(lineCaps) };
  return { ...topology, ...spans, ...indexes, maxEdgeRad, polygonCaps };
}

type TopologyWithVectors = Topology & Pick<Level, "vectors">;

function boundSpans({
  arcStarts,
  vectors,
}: TopologyWithVectors): Pick<Level, "spanStarts" | "spanCaps"> {
  const spanStarts = new Uint32Array(arcStarts.length);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    const edges = arcStarts[arc + 1] - arcStarts[arc] - 1;
    spanStarts[arc + 1] = spanStarts[arc] + Math.ceil(edges / SPAN_EDGES);
  }
  const spanCaps = new Float64Array(4 * spanStarts[spanStarts.length - 1]);
  for (let arc = 0, span = 0; arc + 1 < arcStarts.length; arc++) {
    const end = arcStarts[arc + 1];
    for (let first = arcStarts[arc]; first + 1 < end; first += SPAN_EDGES) {
      enclose(spanCaps, span++, vectors, 3, first, Math.min(end, first + SPAN_EDGES + 1));
    }
  }
  return { spanStarts, spanCaps };
}

function boundPolygons(topology: TopologyWithVectors): Caps {
  const { arcStarts, ringArcs, ringStarts, polygonStarts, vectors, anchors } = topology;
  const caps = new Float64Array(4 * (polygonStarts.length - 1));
  const polygonVectors = new GrowableArray(new Float64Array(1024));
  for (let polygon = 0; polygon + 1 < polygonStarts.length; polygon++) {
    polygonVectors.length = 0;
    for (
      let i = ringStarts[polygonStarts[polygon]];
      i < ringStarts[polygonStarts[polygon + 1]];
      i++
    ) {
      const arc = arcOf(ringArcs[i]);
      for (let at = 3 * arcStarts[arc]; at < 3 * arcStarts[arc + 1]; at++)
        polygonVectors.add(vectors[at]);
    }
    if (anchors.has(polygon)) caps.set([0, 0, 1, WHOLE_SPHERE], 4 * polygon);
    else enclose(caps, polygon, polygonVectors.items, 3, 0, polygonVectors.length / 3);
  }
  return caps;
}

/** Returns a bounding cap of one feature. */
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

/** Returns the indices of the first and the last point of a span. */
export function spanPoints(
  { arcStarts, spanStarts }: Pick<Level, "arcStarts" | "spanStarts">,
  arc: number,
  span: number,
): [number, number] {
  const first = arcStarts[arc] + (span - spanStarts[arc]) * SPAN_EDGES;
  return [first, Math.min(first + SPAN_EDGES, arcStarts[arc + 1] - 1)];
}
