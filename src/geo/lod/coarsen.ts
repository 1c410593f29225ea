import { vectorAt } from "../sphere/vector.ts";
import type { Anchor, Topology } from "../topology/topology.ts";
import { arcOf, polygonArcs } from "../topology/topology.ts";
import type { Level } from "./level.ts";
import { prepareLevel } from "./level.ts";
import { simplify } from "./simplify.ts";

/**
 * Returns a level for a picture in motion, whose outlines are within `toleranceRad` of the given one's.
 * An island that is hardly larger than that becomes a speck: one edge, where it took three and a triangle.
 * Of the specks that would fall on the same pixel or the next, only one stays.
 */
export function coarsenLevel(level: Level, toleranceRad: number): Level {
  const simplified = simplify(level, toleranceRad);
  const { polygonCaps, polygonFeatures } = level;
  const uses = new Uint32Array(level.arcStarts.length);
  for (const entry of level.ringArcs) uses[arcOf(entry)]++;

  const kept: number[] = [];
  /** This holds how many points each island's arc keeps. */
  const pointCounts = new Map<number, number>();
  const [lineArcs, lineFeatures] = [[...level.lineArcs], [...level.lineFeatures]];
  const cells = new Set<string>();
  polygonFeatures.forEach((feature, polygon) => {
    const entries = polygonArcs(level, polygon);
    const arc = arcOf(entries[0]);
    if (
      entries.length !== 1 ||
      uses[arc] > 1 ||
      polygonCaps[4 * polygon + 3] > 0.8 * toleranceRad
    ) {
      kept.push(polygon);
      return;
    }
    const cell = String(
      vectorAt(polygonCaps.subarray(4 * polygon), 0).map((part) => Math.floor(part / toleranceRad)),
    );
    pointCounts.set(arc, cells.has(cell) ? 1 : 2);
    if (cells.has(cell)) return;
    cells.add(cell);
    lineArcs.push(arc);
    lineFeatures.push(feature);
  });

  const topology = {
    ...simplified,
    ...shortenedArcs(simplified, pointCounts),
    ...takePolygons(level, kept),
    lineArcs: Uint32Array.from(lineArcs),
    lineFeatures: Uint32Array.from(lineFeatures),
  };
  return prepareLevel(topology, toleranceRad);
}

function shortenedArcs(
  { points, arcStarts: starts }: Topology,
  pointCounts: Map<number, number>,
): Pick<Topology, "points" | "arcStarts"> {
  const kept = new Int32Array(points.length);
  const arcStarts = new Uint32Array(starts.length);
  for (let arc = 0; arc + 1 < starts.length; arc++) {
    const count = pointCounts.get(arc) ?? starts[arc + 1] - starts[arc];
    kept.set(points.subarray(2 * starts[arc], 2 * (starts[arc] + count)), 2 * arcStarts[arc]);
    arcStarts[arc + 1] = arcStarts[arc] + count;
  }
  return { points: kept.slice(0, 2 * arcStarts[starts.length - 1]), arcStarts };
}

function takePolygons(topology: Topology, polygons: number[]): Partial<Topology> {
  const [ringArcs, ringStarts, polygonStarts]: number[][] = [[], [0], [0]];
  const anchors = new Map<number, Anchor>();
  const loosePolygons = new Set<number>();
  polygons.forEach((polygon, i) => {
    for (
      let ring = topology.polygonStarts[polygon];
      ring < topology.polygonStarts[polygon + 1];
      ring++
    ) {
      for (let at = topology.ringStarts[ring]; at < topology.ringStarts[ring + 1]; at++)
        ringArcs.push(topology.ringArcs[at]);
      ringStarts.push(ringArcs.length);
    }
    polygonStarts.push(ringStarts.length - 1);
    const anchor = topology.anchors.get(polygon);
    if (anchor) anchors.set(i, anchor);
    if (topology.loosePolygons?.has(polygon)) loosePolygons.add(i);
  });
  return {
    ringArcs: Int32Array.from(ringArcs),
    ringStarts: Uint32Array.from(ringStarts),
    polygonStarts: Uint32Array.from(polygonStarts),
    polygonFeatures: Uint32Array.from(polygons, (polygon) => topology.polygonFeatures[polygon]),
    anchors,
    loosePolygons,
  };
}
