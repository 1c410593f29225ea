import { gridVectors, quantizeVectors } from "../sphere/grid.ts";
import { MAX_LINE_SPAN, minPolarEdgeRad, spansMeridians } from "../sphere/polar.ts";
import { interpolateEdge, RADIANS, type Vector, vectorAt } from "../sphere/vector.ts";
import type { Topology } from "../topology/topology.ts";

/**
 * Returns the longest edge that a tolerance allows. Both renderers draw an edge as a straight
 * chord, which sags by an eighth of its angle squared. The limit keeps that sag within a fifth of
 * the tolerance. The minimum of 0.25° is short enough at any zoom: in the middle of the viewport
 * the sag points at the camera, and it shows only in proportion to the distance from there.
 */
export function edgeLimitRad(toleranceRad: number): number {
  return Math.max(0.25 * RADIANS, Math.sqrt((8 * toleranceRad) / 5));
}

/** Returns the topology with no edge longer than `maxRad` or bent round a pole, and with its points as unit vectors. */
export function splitLongEdges(
  topology: Topology,
  maxRad: number,
): Topology & { vectors: Float64Array } {
  const source = gridVectors(topology.points);
  const added: { before: number; vector: Vector }[] = [];
  // Bisection gives the same points from either end, so edges that coincide still do afterwards.
  const bisect = (a: Vector, b: Vector, before: number): void => {
    const chord = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    const isPolar =
      chord > minPolarEdgeRad(maxRad) / 2 && spansMeridians(a, 0, b, 0, MAX_LINE_SPAN);
    if (chord <= maxRad && !isPolar) return;
    const vector = interpolateEdge(a, b, 0.5);
    bisect(a, vector, before);
    added.push({ before, vector });
    bisect(vector, b, before);
  };

  const minCosine = 1 - maxRad ** 2 / 2;
  const arcStarts = new Uint32Array(topology.arcStarts.length);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    const end = topology.arcStarts[arc + 1];
    for (let point = topology.arcStarts[arc] + 1; point < end; point++) {
      const at = 3 * point;
      const cosine =
        source[at] * source[at - 3] +
        source[at + 1] * source[at - 2] +
        source[at + 2] * source[at - 1];
      if (cosine < minCosine || spansMeridians(source, at - 3, source, at, MAX_LINE_SPAN))
        bisect(vectorAt(source, point - 1), vectorAt(source, point), point);
    }
    arcStarts[arc + 1] = end + added.length;
  }
  if (added.length === 0) return { ...topology, vectors: source };

  const points = new Int32Array(topology.points.length + 2 * added.length);
  const vectors = new Float64Array(source.length + 3 * added.length);
  let copied = 0;
  const copyUpTo = (end: number, shift: number): void => {
    points.set(topology.points.subarray(2 * copied, 2 * end), 2 * (copied + shift));
    vectors.set(source.subarray(3 * copied, 3 * end), 3 * (copied + shift));
    copied = end;
  };
  added.forEach(({ before, vector }, shift) => {
    if (before > copied) copyUpTo(before, shift);
    points.set(quantizeVectors(vector), 2 * (before + shift));
    vectors.set(vector, 3 * (before + shift));
  });
  copyUpTo(source.length / 3, added.length);
  return { ...topology, arcStarts, points, vectors };
}
