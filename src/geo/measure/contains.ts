import { vec3 } from "gl-matrix";
import { type Level, spanPoints } from "../lod/level.ts";
import { distanceToCenter } from "../sphere/cap.ts";
import { searchCaps } from "../sphere/cap-index.ts";
import { cross, dotAt, normalize, perpendicular, type Vector, vectorAt } from "../sphere/vector.ts";
import { type Anchor, arcOf, polygonArcs } from "../topology/topology.ts";

/** Returns the topmost feature that covers a point, or −1. */
export function featureAt(
  level: Level,
  point: Vector,
  isEligible = (_feature: number) => true,
): number {
  const polygon = polygonsNear(level, point, 0).findLast(
    (near) => isEligible(level.polygonFeatures[near]) && polygonContains(level, near, point),
  );
  return polygon === undefined ? -1 : level.polygonFeatures[polygon];
}

/** Returns the polygons whose bounding caps come within `chordRadius` of a point. */
export function polygonsNear(level: Level, [x, y, z]: Vector, chordRadius: number): Uint32Array {
  return searchCaps(
    level.polygonIndex,
    (caps, cap) => distanceToCenter(caps, cap, x, y, z) <= caps[4 * cap + 3] + chordRadius,
  );
}

/**
 * Tests a point by ray casting. It counts the edges crossed on the way to an anchor, which is known
 * to be inside or outside.
 */
export function polygonContains(level: Level, polygon: number, point: Vector): boolean {
  const { polygonCaps, spanCaps, spanStarts, vectors } = level;
  if (distanceToCenter(polygonCaps, polygon, ...point) > polygonCaps[4 * polygon + 3]) return false;

  const anchor = level.anchors.get(polygon) ?? outsideCap(level, polygon);
  const axis = cross(point, anchor.vector);
  const normal = vec3.length(axis) > 1e-9 ? normalize(axis) : perpendicular(point);
  const tangent = cross(normal, point);
  const anchorCosine = vec3.dot(point, anchor.vector);

  let inside = anchor.inside;
  for (const entry of polygonArcs(level, polygon)) {
    const arc = arcOf(entry);
    for (let span = spanStarts[arc]; span < spanStarts[arc + 1]; span++) {
      if (Math.abs(dotAt(normal, spanCaps, 4 * span)) > spanCaps[4 * span + 3] + 1e-12) continue;
      const [first, last] = spanPoints(level, arc, span);
      for (let i = first; i < last; i++) {
        const from = dotAt(normal, vectors, 3 * i);
        const to = dotAt(normal, vectors, 3 * i + 3);
        if (from > 0 === to > 0) continue;
        const crossing = vectorAt(vectors, i);
        vec3.lerp(crossing, crossing, vectorAt(vectors, i + 1), from / (from - to));
        const beforeAnchor = vec3.dot(point, crossing) > anchorCosine * vec3.length(crossing);
        if (vec3.dot(tangent, crossing) > 0 && beforeAnchor) inside = !inside;
      }
    }
  }
  return inside;
}

function outsideCap({ polygonCaps }: Level, polygon: number): Anchor {
  const at = 4 * polygon;
  const center: Vector = [polygonCaps[at], polygonCaps[at + 1], polygonCaps[at + 2]];
  return { vector: perpendicular(center), inside: false };
}
