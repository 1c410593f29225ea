import { vec3 } from "gl-matrix";
import { cross, type LonLat, RADIANS, toLonLat, toVector, type Vector } from "../sphere/vector.ts";

// These functions test whether a polygon's unwrapped rings contain a point that is far from all of
// the rings.

/** Applies the even-odd rule to the rings as they lie on a flat map. */
export function evenOddContains(rings: number[][], point: Vector): boolean {
  const [lon, lat] = toLonLat(point);
  // The point is moved slightly off the poles and off meridians with round numbers, because the
  // edges of flat rings often lie there.
  return (
    rings.filter((ring) => unwrappedRingContains(ring, [lon + 1e-6, lat * (1 - 1e-6)])).length %
      2 ===
    1
  );
}

/**
 * Applies the winding order: the inside is to the right of each edge. Anticlockwise rings therefore
 * enclose the rest of the sphere.
 */
export function clockwiseContains(rings: number[][], point: Vector): boolean {
  const apex = vec3.negate([0, 0, 0], point);
  let anticlockwiseArea = 0;
  for (const ring of rings) {
    for (let i = 2; i < ring.length; i += 2) {
      const [a, b] = [toVector([ring[i - 2], ring[i - 1]]), toVector([ring[i], ring[i + 1]])];
      const volume = vec3.dot(
        apex,
        cross(vec3.sub([0, 0, 0], a, apex) as Vector, vec3.sub([0, 0, 0], b, apex) as Vector),
      );
      anticlockwiseArea +=
        2 * Math.atan2(volume, 1 + vec3.dot(apex, a) + vec3.dot(apex, b) + vec3.dot(a, b));
    }
  }
  return anticlockwiseArea > 1e-18;
}

/**
 * Tests by ray casting whether an unwrapped ring contains a point. A ring that goes around a pole
 * contains the smaller of its two sides.
 */
function unwrappedRingContains(ring: number[], [lon, lat]: LonLat): boolean {
  let inside = false;
  let northward = 0;
  const turnsPast = (edgeLon: number): number => Math.floor((edgeLon - lon) / 360);
  for (let i = 2; i < ring.length; i += 2) {
    const [lon0, lat0, lon1, lat1] = [ring[i - 2], ring[i - 1], ring[i], ring[i + 1]];
    northward += (lon1 - lon0) * Math.sin(((lat0 + lat1) / 2) * RADIANS);
    if (turnsPast(lon0) === turnsPast(lon1)) continue;
    // The edge crosses the point's meridian. Only crossings to the north of the point count.
    const meridian = lon + 360 * Math.max(turnsPast(lon0), turnsPast(lon1));
    if (lat0 + ((meridian - lon0) / (lon1 - lon0)) * (lat1 - lat0) > lat) inside = !inside;
  }
  const turns = Math.round((ring[ring.length - 2] - ring[0]) / 360);
  const containsNorthPole = turns % 2 !== 0 && northward * turns >= 0;
  return inside !== containsNorthPole;
}
