import type { LonLat } from "./vector.ts";

// Points are stored as pairs of 32-bit integers, 2³² steps to the turn (9 mm on the ground).
// Equal places then have equal bits, 180°E overflows to 180°W by itself, and the vertex shader
// can subtract the view's centre without losing digits.

const STEPS_PER_DEGREE = 2 ** 32 / 360;
const RADIANS_PER_STEP = (2 * Math.PI) / 2 ** 32;

export const GRID_ANTIMERIDIAN = -(2 ** 31);
export const GRID_POLE = 2 ** 30;

export function quantize(degrees: number): number {
  return Math.round(degrees * STEPS_PER_DEGREE) | 0;
}

export function gridLonLat(points: ArrayLike<number>, index: number): LonLat {
  return [points[2 * index] / STEPS_PER_DEGREE, points[2 * index + 1] / STEPS_PER_DEGREE];
}

/** Converts unit vectors to grid points, which have two numbers each. */
export function quantizeVectors(vectors: ArrayLike<number>): Int32Array {
  const points = new Int32Array((vectors.length / 3) * 2);
  for (let from = 0, to = 0; from < vectors.length; from += 3, to += 2) {
    const x = vectors[from];
    const y = vectors[from + 1];
    points[to] = Math.round(Math.atan2(y, x) / RADIANS_PER_STEP);
    points[to + 1] = Math.round(
      Math.atan2(vectors[from + 2], Math.sqrt(x * x + y * y)) / RADIANS_PER_STEP,
    );
  }
  return points;
}

/** Converts grid points to unit vectors, which have three numbers each. */
export function gridVectors(points: ArrayLike<number>): Float64Array {
  const vectors = new Float64Array((points.length / 2) * 3);
  for (let from = 0, to = 0; from < points.length; from += 2, to += 3) {
    const lonRad = points[from] * RADIANS_PER_STEP;
    const latRad = points[from + 1] * RADIANS_PER_STEP;
    const cosLat = Math.cos(latRad);
    vectors[to] = cosLat * Math.cos(lonRad);
    vectors[to + 1] = cosLat * Math.sin(lonRad);
    vectors[to + 2] = Math.sin(latRad);
  }
  return vectors;
}

/** Converts a flat list of longitudes and latitudes to grid points. */
export function quantizeDegrees(degrees: ArrayLike<number>): Int32Array {
  const points = new Int32Array(degrees.length);
  for (let i = 0; i < points.length; i++) points[i] = quantize(degrees[i]);
  return points;
}

/** Returns the low and high 16 bits of a position's longitude on the grid, then of its latitude. */
export function gridWords(position: Readonly<LonLat>): number[] {
  return position.map(quantize).flatMap((steps) => [steps & 0xffff, steps >>> 16]);
}
