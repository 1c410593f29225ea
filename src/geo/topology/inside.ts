import { vec3 } from "gl-matrix";
import { cross, type LonLat, RADIANS, toLonLat, toVector, type Vector } from "../sphere/vector.ts";

// Whether a polygon's unwrapped rings hold a point that is far from them all.

/** By nesting, with the rings as they lie on a flat map. */
export function evenOddContains(rings: number[][], point: Vector): boolean {
  const [lon, lat] = toLonLat(point);
  // A hair off the poles and round meridians, along which flat rings have their edges.
  return (
    rings.filter((ring) => unwrappedRingContains(ring, [lon + 1e-6, lat * (1 - 1e-6)])).length %
      2 ===
    1
  );
}

/** By winding: the inside is on the right. The rings go round the rest of the sphere if it is not. */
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

/** Whether an unwrapped ring holds a point. One that goes round a pole holds its smaller side. */
function unwrappedRingContains(ring: number[], [lon, lat]: LonLat): boolean {
  let inside = false;
  let northward = 0;
  const turnsPast = (edgeLon: number): number => Math.floor((edgeLon - lon) / 360);
  for (let i = 2; i < ring.length; i += 2) {
    const [lon0, lat0, lon1, lat1] = [ring[i - 2], ring[i - 1], ring[i], ring[i + 1]];
    northward += (lon1 - lon0) * Math.sin(((lat0 + lat1) / 2) * RADIANS);
    if (turnsPast(lon0) === turnsPast(lon1)) continue;
    // The edge crosses the point's meridian; those to its north count.
    const meridian = lon + 360 * Math.max(turnsPast(lon0), turnsPast(lon1));
    if (lat0 + ((meridian - lon0) / (lon1 - lon0)) * (lat1 - lat0) > lat) inside = !inside;
  }
  const turns = Math.round((ring[ring.length - 2] - ring[0]) / 360);
  const holdsNorthPole = turns % 2 !== 0 && northward * turns >= 0;
  return inside !== holdsNorthPole;
}
