import { vec3 } from "gl-matrix";
import { type Level, prepareLevel } from "../lod/level.ts";
import { cross, interpolateEdge, normalize, type Vector, vectorAt } from "../sphere/vector.ts";
import { arcOf, polygonArcs, type Topology } from "../topology/topology.ts";
import { polygonContains, polygonsNear } from "./contains.ts";

/** The number of samples is fixed, so a thin overlap in a very large map may be missed. */
const MAX_SAMPLES = 30_000;

/** Borders that are within this distance (60 m) of each other count as one border. */
const BORDER_TOLERANCE_RAD = 1e-5;

/** Finds whether any polygons overlap, by testing sample points along their outlines. */
export function findOverlaps(topology: Topology): Pick<Topology, "overlaps" | "loosePolygons"> {
  const loosePolygons = new Set<number>();
  let overlaps = false;
  if (topology.polygonFeatures.length < 2) return { overlaps, loosePolygons };

  const level = prepareLevel(topology, 1e-3);
  const { arcStarts, polygonFeatures } = level;
  const edgeStride = Math.ceil(level.points.length / 2 / MAX_SAMPLES);
  const polygonStride = Math.ceil(level.ringArcs.length / MAX_SAMPLES);
  for (let polygon = 0; polygon < polygonFeatures.length; polygon += polygonStride) {
    for (const arc of polygonArcs(level, polygon).map(arcOf)) {
      const first =
        arcStarts[arc] + (Math.min(edgeStride, arcStarts[arc + 1] - arcStarts[arc] - 1) >> 1);
      for (let point = first; point + 1 < arcStarts[arc + 1]; point += edgeStride) {
        for (const other of polygonsCoveringEdge(level, point, polygon)) {
          overlaps = true;
          if (polygonFeatures[other] === polygonFeatures[polygon])
            loosePolygons.add(polygon).add(other);
        }
      }
    }
  }
  return { overlaps, loosePolygons };
}

/** Returns the other polygons that contain both sides of the edge that starts at a point. */
function polygonsCoveringEdge(level: Level, point: number, own: number): Uint32Array {
  const [a, b] = [vectorAt(level.vectors, point), vectorAt(level.vectors, point + 1)];
  const middle = interpolateEdge(a, b, 0.5);
  const across = normalize(cross(a, b));
  const toleranceRad = Math.min(BORDER_TOLERANCE_RAD, vec3.distance(a, b) / 10);
  const sides = [-toleranceRad, toleranceRad].map(
    (step) => vec3.scaleAndAdd([0, 0, 0], middle, across, step) as Vector,
  );
  return polygonsNear(level, middle, 0).filter(
    (polygon) => polygon !== own && sides.every((side) => polygonContains(level, polygon, side)),
  );
}
