import polylabel from "polylabel";
import { boundingBox } from "../plane/box.ts";
import { centroidOf, distanceToLine, ringArea, ringContains } from "../plane/ring.ts";
import { boundingCap } from "../sphere/cap.ts";
import { gridVectors, quantizeVectors } from "../sphere/grid.ts";
import {
  cross,
  dotAt,
  normalize,
  toLonLat,
  toVector,
  type Vector,
  vectorAt,
} from "../sphere/vector.ts";
import { ringPoints, type Topology } from "../topology/topology.ts";

/** Centres are the places where each feature's label or dot is drawn. */
export interface Centers {
  /** Each point is a longitude and a latitude on the grid. */
  points: Int32Array;
  /**
   * A size is the side of a square with the area of the feature's largest piece. It is NaN if the
   * feature has no centre.
   */
  sizesRad: Float32Array;
}

/** This many points of a ring are enough to find a place well inside it. */
const MAX_RING_POINTS = 2000;
/** The search for a label's place tests every ring in every cell, so both counts are bounded. */
const MAX_RINGS = 30;
const MAX_CELLS_ACROSS = 1500;

/**
 * Labels are wider than they are high, so x is scaled down to favour places with room at the sides.
 */
const X_SCALE = 0.6;

/**
 * The centroid looks more natural than the pole of inaccessibility. It is used if its distance from
 * the outline is at least this share of the pole's distance.
 */
const MIN_CENTROID_CLEARANCE = 0.6;

/**
 * Returns a point inside each feature's largest polygon, or else half-way along one of its lines.
 */
export function centersOf(topology: Topology): Centers {
  const { featureCount, arcStarts, lineArcs, lineFeatures, polygonFeatures } = topology;
  const points = new Int32Array(2 * featureCount);
  const sizesRad = new Float32Array(featureCount).fill(NaN);
  lineArcs.forEach((arc, line) => {
    const middle = (arcStarts[arc] + arcStarts[arc + 1]) >> 1;
    points.set(topology.points.subarray(2 * middle, 2 * middle + 2), 2 * lineFeatures[line]);
    sizesRad[lineFeatures[line]] = 0;
  });

  let largest: PlanarPolygon | undefined;
  polygonFeatures.forEach((feature, polygon) => {
    const planar = projectToTangentPlane(topology, polygon);
    if (!largest || planar.area > largest.area) largest = planar;
    if (polygonFeatures[polygon + 1] === feature) return;
    points.set(quantizeVectors(labelPoint(largest)), 2 * feature);
    sizesRad[feature] = Math.sqrt(largest.area);
    largest = undefined;
  });
  return { points, sizesRad };
}

/** This is a polygon on the plane tangent to the sphere at `center`. Its largest ring is first. */
interface PlanarPolygon {
  rings: number[][];
  area: number;
  center: Vector;
  east: Vector;
  north: Vector;
}

function projectToTangentPlane(topology: Topology, polygon: number): PlanarPolygon {
  const { polygonStarts, points } = topology;
  const rings: Float64Array[] = [];
  for (let ring = polygonStarts[polygon]; ring < polygonStarts[polygon + 1]; ring++) {
    const all = ringPoints(topology, ring);
    const stride = Math.ceil(all.length / MAX_RING_POINTS);
    const kept: number[] = [];
    for (let i = 0; i < all.length; i += stride)
      kept.push(points[2 * all[i]], points[2 * all[i] + 1]);
    rings.push(gridVectors(kept));
  }
  const anchor = topology.anchors.get(polygon);
  const longest = rings.toSorted((a, b) => b.length - a.length)[0];
  const center = anchor?.inside ? anchor.vector : vectorAt(boundingCap(longest), 0);
  const east = toVector([toLonLat(center)[0] + 90, 0]);
  const north = cross(center, east);
  // The polygon covers the far side of its rings, and its anchor is already far from all of them.
  if (anchor?.inside) return { rings: [], area: Math.PI, center, east, north };

  const planar = rings.map((vectors) => {
    const ring: number[] = [];
    for (let at = 0; at < vectors.length; at += 3) {
      // The projection is stereographic, because that can show nearly all of the sphere.
      const scale = 2 / (1 + Math.max(-0.9, dotAt(center, vectors, at)));
      ring.push(X_SCALE * scale * dotAt(east, vectors, at), scale * dotAt(north, vectors, at));
    }
    return ring;
  });
  const largest = planar
    .map((ring) => ({ ring, area: ringArea(ring) }))
    .sort((a, b) => b.area - a.area)
    .slice(0, MAX_RINGS);
  return {
    rings: largest.map(({ ring }) => ring),
    area: largest[0].area / X_SCALE,
    center,
    east,
    north,
  };
}

function labelPoint({ rings, area, center, east, north }: PlanarPolygon): Vector {
  if (rings.length === 0 || area === 0) return center;
  const [left, top, right, bottom] = boundingBox(rings[0]);
  const pairs = rings.map((ring) =>
    Array.from({ length: ring.length / 2 }, (_, i): [number, number] => [
      ring[2 * i],
      ring[2 * i + 1],
    ]),
  );
  const diagonal = Math.hypot(right - left, bottom - top);
  const pole = polylabel(pairs, Math.max(area / diagonal / 30, diagonal / MAX_CELLS_ACROSS));
  const centroid = centroidOf(rings[0]);
  const centroidHasClearance =
    rings.filter((ring) => ringContains(ring, ...centroid)).length % 2 === 1 &&
    rings.every(
      (ring) =>
        distanceToLine([...ring, ring[0], ring[1]], ...centroid) >=
        MIN_CENTROID_CLEARANCE * pole.distance,
    );
  const [scaledX, y] = centroidHasClearance ? centroid : pole;
  const x = scaledX / X_SCALE;
  const height = 1 - (x * x + y * y) / 4;
  return normalize(
    center.map((_, axis) => x * east[axis] + y * north[axis] + height * center[axis]) as Vector,
  );
}
