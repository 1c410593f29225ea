import { boundingCap, type Caps, distanceToCenter } from "../sphere/cap.ts";
import { gridVectors } from "../sphere/grid.ts";
import { assemble, type Chunk, idOfPart, type Part, partsOf } from "../topology/chunk.ts";
import { arcOf, polygonArcs } from "../topology/topology.ts";

export interface MergeOptions<Backdrop = Chunk> {
  featureCount: number;
  /** This renumbers the chunks' features. Those that it gives −1 are left out. */
  featureMap?: Int32Array;
  /** Polygons that the chunks lack are taken from this coarse chunk, if they come within the cap. */
  backdrop?: { chunk: Backdrop; cap: Caps };
}

/**
 * A stroke takes its style from one of an arc's two sides. A border between two regions also bounds two
 * of their parts, so those need a copy of it.
 */
const SIDES_OF_ARC = 2;

export function mergeChunks(
  chunks: Chunk[],
  { featureCount, featureMap, backdrop }: MergeOptions,
): Chunk {
  const parts = chunks.flatMap(partsOf);
  if (backdrop) {
    const ids = new Set(parts.map(idOfPart));
    // A coarse polygon takes the fine arcs that it shares, so that no gap opens beside it.
    const fineArcs = new Map(
      chunks.flatMap((chunk) => Array.from(chunk.arcIds, (id, arc) => [id, { chunk, arc }])),
    );
    const coarse = withArcs(backdrop.chunk, fineArcs);
    for (const part of partsOf(backdrop.chunk))
      if (!ids.has(idOfPart(part)) && comesWithin(part, backdrop.cap))
        parts.push({ ...part, chunk: coarse });
  }
  const renumbered = featureMap
    ? parts.map((part) => ({ ...part, feature: featureMap[part.feature] }))
    : parts;
  return assemble(
    renumbered.filter(({ feature }) => feature >= 0),
    featureCount,
    new Map(chunks.flatMap(({ records }) => [...records]).sort(([a], [b]) => a - b)),
    SIDES_OF_ARC,
  );
}

function arcPoints({ points, arcStarts }: Chunk, arc: number): Int32Array {
  return points.subarray(2 * arcStarts[arc], 2 * arcStarts[arc + 1]);
}

/** Returns a chunk with other versions of some of its arcs, which are given by their ids. */
function withArcs(chunk: Chunk, others: Map<number, { chunk: Chunk; arc: number }>): Chunk {
  const arcs = Array.from(chunk.arcIds, (id, arc) => {
    const source = others.get(id) ?? { chunk, arc };
    return arcPoints(source.chunk, source.arc);
  });
  const arcStarts = new Uint32Array(arcs.length + 1);
  for (const [arc, { length }] of arcs.entries()) arcStarts[arc + 1] = arcStarts[arc] + length / 2;
  const points = new Int32Array(2 * arcStarts[arcs.length]);
  for (const [arc, each] of arcs.entries()) points.set(each, 2 * arcStarts[arc]);
  return { ...chunk, points, arcStarts };
}

function comesWithin({ chunk, index }: Part, cap: Caps): boolean {
  const points = Array.from(polygonArcs(chunk, index)).flatMap((entry) => [
    ...arcPoints(chunk, arcOf(entry)),
  ]);
  const [x, y, z, radius] = boundingCap(gridVectors(points));
  return distanceToCenter(cap, 0, x, y, z) <= cap[3] + radius;
}
