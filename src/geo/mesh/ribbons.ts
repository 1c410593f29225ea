import type { Curves } from "../generate/curves.ts";

export const RIBBON_VERTEX_BYTES = 32;

/** Ribbons are triangles along curves. Their vertices have the layout that `curve.vert` reads. */
export interface Ribbons {
  vertices: Int32Array;
  indices: Uint32Array;
  /** This holds where each curve starts in `indices`, and one more entry for the end. */
  starts: Uint32Array;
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
  const vertices = new Int32Array((RIBBON_VERTEX_BYTES / 4) * 2 * (heights.length + 2 * barbs));
  const floats = new Float32Array(vertices.buffer);
  const indices = new Uint32Array(6 * (heights.length - features.length + barbs));
  const starts = new Uint32Array(pointStarts.length);
  let [vertex, index] = [0, 0];

  features.forEach((feature, curve) => {
    const [first, last] = [pointStarts[curve], pointStarts[curve + 1] - 1];
    const addVertexPair = (point: number, barbPart: number, continues: boolean): void => {
      const neighbour = point === last ? point - 1 : point + 1;
      for (let side = 0; side < 2; side++, vertex++) {
        vertices.set(
          [
            points[2 * point],
            points[2 * point + 1],
            points[2 * neighbour],
            points[2 * neighbour + 1],
          ],
          8 * vertex,
        );
        floats.set(
          [
            heights[point],
            heights[neighbour],
            feature,
            side + 2 * Number(point === last) + 4 * barbPart,
          ],
          8 * vertex + 4,
        );
      }
      if (continues) for (const back of [4, 3, 2, 2, 3, 1]) indices[index++] = vertex - back;
    };
    for (let point = first; point <= last; point++) addVertexPair(point, 0, point > first);
    for (const [outer, tip] of hasArrows ? BARB_PARTS : []) {
      addVertexPair(last, outer, false);
      addVertexPair(last, tip, true);
    }
    starts[curve + 1] = index;
  });
  return { vertices, indices, starts };
}
