import { GrowableArray } from "../../arrays/growable-array.ts";
import type { Curves } from "../generate/curves.ts";
import { gridVectors } from "../sphere/grid.ts";
import { distancesAlong } from "../sphere/vector.ts";

export const RIBBON_VERTEX_BYTES = 36;

const WORDS = RIBBON_VERTEX_BYTES / 4;

/** Ribbons are triangles along curves. Their vertices have the layout that `curve.vert` reads. */
export interface Ribbons {
  vertices: Int32Array;
  indices: Uint32Array;
  /** This holds where each curve starts in `indices`, and one more entry for the end. */
  starts: Uint32Array;
  /** These describe each curve, for `ribbonIndices`. */
  outlines: RibbonOutlines;
}

export interface RibbonOutlines {
  firstVertices: Uint32Array;
  edgeCounts: Uint32Array;
  /** This is how far a curve's chords sag at most, in radii. */
  sags: Float32Array;
  hasArrows: boolean;
}

/** An arrowhead has two barbs. Each pair numbers the outer end of a barb and then its tip. */
const BARB_PARTS = [
  [1, 2],
  [3, 4],
];

export function ribbonsOf({
  points,
  heights,
  starts: pointStarts,
  features,
  hasArrows,
}: Curves): Ribbons {
  const barbs = hasArrows ? 2 * features.length : 0;
  const vertices = new Int32Array(WORDS * 2 * (heights.length + 2 * barbs));
  const floats = new Float32Array(vertices.buffer);
  const vectors = gridVectors(points);
  for (let at = 0; at < vectors.length; at++) vectors[at] *= 1 + heights[(at / 3) | 0];
  const distances = distancesAlong(vectors, pointStarts);
  const [firstVertices, edgeCounts] = [
    new Uint32Array(features.length),
    new Uint32Array(features.length),
  ];
  const sags = new Float32Array(features.length);
  let at = 0;

  features.forEach((feature, curve) => {
    const [first, last] = [pointStarts[curve], pointStarts[curve + 1] - 1];
    const addVertexPair = (point: number, barbPart: number): void => {
      const neighbour = point === last ? point - 1 : point + 1;
      for (let side = 0; side < 2; side++, at += WORDS) {
        vertices[at] = points[2 * point];
        vertices[at + 1] = points[2 * point + 1];
        vertices[at + 2] = points[2 * neighbour];
        vertices[at + 3] = points[2 * neighbour + 1];
        floats[at + 4] = heights[point];
        floats[at + 5] = heights[neighbour];
        floats[at + 6] = feature;
        floats[at + 7] = side + 2 * Number(point === last) + 4 * barbPart;
        floats[at + 8] = distances[point];
      }
    };
    [firstVertices[curve], edgeCounts[curve], sags[curve]] = [
      at / WORDS,
      last - first,
      sagOf(vectors, first, last),
    ];
    for (let point = first; point <= last; point++) addVertexPair(point, 0);
    for (const part of hasArrows ? BARB_PARTS.flat() : []) addVertexPair(last, part);
  });
  const outlines = { firstVertices, edgeCounts, sags, hasArrows };
  return { vertices, ...ribbonIndices(outlines, 0), outlines };
}

/** A chord sags by an eighth of the second difference of the points. */
function sagOf(vectors: Float64Array, first: number, last: number): number {
  let maxSquared = 0;
  for (let at = 3 * first + 3; at < 3 * last; at += 3) {
    let squared = 0;
    for (let i = at; i < at + 3; i++)
      squared += (vectors[i - 3] - 2 * vectors[i] + vectors[i + 3]) ** 2;
    maxSquared = Math.max(maxSquared, squared);
  }
  return Math.sqrt(maxSquared) / 8;
}

/** Joins the vertices of ribbons into triangles or lines, and skips as many of them as a tolerance allows. */
export function ribbonIndices(
  { firstVertices, edgeCounts, sags, hasArrows }: RibbonOutlines,
  toleranceRad: number,
  asLines = false,
): Pick<Ribbons, "indices" | "starts"> {
  const indices = new GrowableArray(new Uint32Array(1024));
  const starts = new Uint32Array(firstVertices.length + 1);
  const join = (from: number, to: number): void => {
    if (asLines) {
      indices.add(from);
      indices.add(to);
    } else {
      indices.addThree(from, from + 1, to);
      indices.addThree(to, from + 1, to + 1);
    }
  };
  firstVertices.forEach((first, curve) => {
    const edges = edgeCounts[curve];
    // The sag grows with the square of a chord's length.
    const stride = Math.max(1, Math.floor(Math.sqrt(toleranceRad / sags[curve])) || 1);
    const chords = Math.max(1, Math.ceil(edges / stride));
    const vertexAt = (chord: number): number => first + 2 * Math.round((chord * edges) / chords);
    for (let chord = 0; chord < chords; chord++) join(vertexAt(chord), vertexAt(chord + 1));
    for (const barb of hasArrows ? [2, 6] : [])
      join(vertexAt(chords) + barb, vertexAt(chords) + barb + 2);
    starts[curve + 1] = indices.length;
  });
  return { indices: indices.view().slice(), starts };
}
