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

/** Where a label or a dot stands for each feature. */
export interface Centers {
  /** Longitude and latitude on the grid. */
  points: Int32Array;
  /** The side of a square as large as the feature's largest piece. NaN if it has no centre. */
  sizesRad: Float32Array;
}

/** Enough points of a ring to find a place well inside it. */
const MAX_POINTS = 2000;

/** Names are wider than they are high, so room to the sides counts for more. */
const SQUEEZE = 0.6;

/** A centroid with this share of the most room that there is, is the more natural middle. */
const ENOUGH_ROOM = 0.6;

/** A point inside each feature's largest polygon, or else half-way along one of its lines. */
export function centersOf(topology: Topology): Centers {
  const { featureCount, arcStarts, lineArcs, lineFeatures, polygonFeatures } = topology;
  const points = new Int32Array(2 * featureCount);
  const sizesRad = new Float32Array(featureCount).fill(NaN);
  lineArcs.forEach((arc, line) => {
    const middle = (arcStarts[arc] + arcStarts[arc + 1]) >> 1;
    points.set(topology.points.subarray(2 * middle, 2 * middle + 2), 2 * lineFeatures[line]);
    sizesRad[lineFeatures[line]] = 0;
  });

  let largest: Flat | undefined;
  polygonFeatures.forEach((feature, polygon) => {
    const flat = flatten(topology, polygon);
    if (!largest || flat.area > largest.area) largest = flat;
    if (polygonFeatures[polygon + 1] === feature) return;
    points.set(quantizeVectors(middleOf(largest)), 2 * feature);
    sizesRad[feature] = Math.sqrt(largest.area);
    largest = undefined;
  });
  return { points, sizesRad };
}

/** A polygon on the plane that touches the sphere at `center`, with its largest ring first. */
interface Flat {
  rings: number[][];
  area: number;
  center: Vector;
  east: Vector;
  north: Vector;
}

function flatten(topology: Topology, polygon: number): Flat {
  const { polygonStarts, points } = topology;
  const rings: Float64Array[] = [];
  for (let ring = polygonStarts[polygon]; ring < polygonStarts[polygon + 1]; ring++) {
    const all = ringPoints(topology, ring);
    const stride = Math.ceil(all.length / MAX_POINTS);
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
  // It covers the far side of its rings, and its anchor is as clear of them as any point.
  if (anchor?.inside) return { rings: [], area: Math.PI, center, east, north };

  const flat = rings.map((vectors) => {
    const ring: number[] = [];
    for (let at = 0; at < vectors.length; at += 3) {
      // Stereographic, which can show nearly all of the sphere.
      const scale = 2 / (1 + Math.max(-0.9, dotAt(center, vectors, at)));
      ring.push(SQUEEZE * scale * dotAt(east, vectors, at), scale * dotAt(north, vectors, at));
    }
    return ring;
  });
  flat.sort((a, b) => ringArea(b) - ringArea(a));
  return { rings: flat, area: ringArea(flat[0]) / SQUEEZE, center, east, north };
}

function middleOf({ rings, area, center, east, north }: Flat): Vector {
  if (rings.length === 0 || area === 0) return center;
  const [left, top, right, bottom] = boundingBox(rings[0]);
  const pairs = rings.map((ring) =>
    Array.from({ length: ring.length / 2 }, (_, i): [number, number] => [
      ring[2 * i],
      ring[2 * i + 1],
    ]),
  );
  const pole = polylabel(pairs, area / Math.hypot(right - left, bottom - top) / 30);
  const centroid = centroidOf(rings[0]);
  const isRoomy =
    rings.filter((ring) => ringContains(ring, ...centroid)).length % 2 === 1 &&
    rings.every(
      (ring) =>
        distanceToLine([...ring, ring[0], ring[1]], ...centroid) >= ENOUGH_ROOM * pole.distance,
    );
  const [squeezed, y] = isRoomy ? centroid : pole;
  const x = squeezed / SQUEEZE;
  const height = 1 - (x * x + y * y) / 4;
  return normalize(
    center.map((_, axis) => x * east[axis] + y * north[axis] + height * center[axis]) as Vector,
  );
}
