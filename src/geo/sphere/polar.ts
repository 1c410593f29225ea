import { RADIANS } from "./vector.ts";

// On a flat map the meridians spread apart at a pole, so an edge there bends however short it is.
// Such an edge is bisected until it crosses few meridians, or is too short to see.

/** An edge of a line may cross this many degrees of longitude. */
export const MAX_LINE_SPAN = Math.cos(10 * RADIANS);

/** The limit for triangles is wider, so that their outlines are never split and neighbours meet. */
export const MAX_TRIANGLE_SPAN = Math.cos(13 * RADIANS);

/** Tests whether the longitudes of two vectors differ by more than the angle whose cosine is given. */
export function spansMeridians(
  a: ArrayLike<number>,
  aAt: number,
  b: ArrayLike<number>,
  bAt: number,
  cosine: number,
): boolean {
  const dot = a[aAt] * b[bAt] + a[aAt + 1] * b[bAt + 1];
  const lengths = (a[aAt] ** 2 + a[aAt + 1] ** 2) * (b[bAt] ** 2 + b[bAt + 1] ** 2);
  return dot <= 0 || dot * dot < cosine * cosine * lengths;
}

/**
 * Returns the length at which bisection stops, for a level whose edges are at most `maxEdgeRad` long.
 * It is a tenth of the level's tolerance. What still spans the meridians then is left out of the mesh.
 */
export function minPolarEdgeRad(maxEdgeRad: number): number {
  return maxEdgeRad ** 2 / 16;
}
