import { vec3 } from "gl-matrix";

/** A position is `[longitude, latitude]` in degrees. */
export type LonLat = [number, number];

/**
 * A vector is a direction from the centre of the sphere. The x axis points to 0°E 0°N, the y axis
 * to 90°E, and the z axis to the north pole.
 */
export type Vector = [number, number, number];

export const RADIANS = Math.PI / 180;

export function toVector([lon, lat]: Readonly<LonLat>): Vector {
  const cosLat = Math.cos(lat * RADIANS);
  const lonRad = lon * RADIANS;
  return [cosLat * Math.cos(lonRad), cosLat * Math.sin(lonRad), Math.sin(lat * RADIANS)];
}

export function toLonLat([x, y, z]: Readonly<Vector>): LonLat {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS];
}

/** Wraps an angle in degrees into −180 to 180. An angle in that range is returned unchanged. */
export function wrapDegrees(angle: number): number {
  return Math.abs(angle) <= 180 ? angle : angle - 360 * Math.round(angle / 360);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

export function vectorAt(vectors: ArrayLike<number>, index: number): Vector {
  return [vectors[3 * index], vectors[3 * index + 1], vectors[3 * index + 2]];
}

// gl-matrix allocates single precision, so results go into plain arrays, which keep double.

export function cross(a: Readonly<Vector>, b: Readonly<Vector>): Vector {
  return vec3.cross([0, 0, 0], a, b) as Vector;
}

export function normalize(vector: Readonly<Vector>): Vector {
  return vec3.normalize([0, 0, 0], vector) as Vector;
}

/**
 * Returns the point of the short great-circle edge from `a` to `b` that lies above the fraction `t`
 * of its chord.
 */
export function interpolateEdge(a: Readonly<Vector>, b: Readonly<Vector>, t: number): Vector {
  return normalize(vec3.lerp([0, 0, 0], a, b, t) as Vector);
}

/** Returns the angle between two vectors. Unlike an arc cosine, it is accurate for tiny angles. */
export function angleBetweenRad(a: Readonly<Vector>, b: Readonly<Vector>): number {
  return Math.atan2(vec3.length(cross(a, b)), vec3.dot(a, b));
}

/** Returns an arbitrary unit vector at a right angle to `vector`. */
export function perpendicular(vector: Readonly<Vector>): Vector {
  return normalize(cross(Math.abs(vector[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0], vector));
}

/** Returns the dot product of `axis` and the vector that starts at `vectors[at]`. */
export function dotAt(axis: Vector, vectors: ArrayLike<number>, at: number): number {
  return axis[0] * vectors[at] + axis[1] * vectors[at + 1] + axis[2] * vectors[at + 2];
}

/** Returns how far each point is along its path. `starts` says where each path's vectors begin. */
export function distancesAlong(vectors: Float64Array, starts: Uint32Array): Float64Array {
  const distances = new Float64Array(vectors.length / 3);
  for (let path = 0; path + 1 < starts.length; path++) {
    for (let point = starts[path] + 1, at = 3 * point; point < starts[path + 1]; point++, at += 3) {
      const squared =
        (vectors[at] - vectors[at - 3]) ** 2 +
        (vectors[at + 1] - vectors[at - 2]) ** 2 +
        (vectors[at + 2] - vectors[at - 1]) ** 2;
      distances[point] = distances[point - 1] + Math.sqrt(squared);
    }
  }
  return distances;
}
