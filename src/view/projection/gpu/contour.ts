import earcut from "earcut";
import { vec2 } from "gl-matrix";
import { createCache } from "../../../arrays/cache.ts";
import type { Point } from "../../../geo/plane/box.ts";
import { padBox } from "../../../geo/plane/box.ts";
import { clipRingsToBox } from "../../../geo/plane/clip-box.ts";
import type { Ring } from "../../../geo/plane/ring.ts";
import type { View } from "../../view.ts";
import { takesPlanarData } from "../catalog.ts";
import { createStreamer } from "../d3-stream.ts";
import { flatMapOf } from "../flat-maps.ts";
import type { Contour } from "../projection.ts";

/** The outline is this close to its true curve, in d3's units. That is a fifth of a pixel at zoom 100. */
const PRECISION = 0.002;

/** A conformal cone has no end, so its outline is cut this far out, in d3's units. */
const MAX_REACH = 30_000;

/** A sharp corner's offset is at most twice the width of the line. */
const MIN_MITER_COSINE = 0.5;

const contours = createCache<Contour>(8);

/** Returns the edge of a flat map in d3's own units, in which it is the same for every centre. */
export function flatContour(view: View): Contour {
  const key = `${view.projection} ${view.parallels}`;
  return contours(key, () => {
    const contour = {
      key,
      points: [] as number[][],
      next: [] as number[],
      triangles: [] as number[],
    };
    if (takesPlanarData(view.projection)) return contour;
    const { trace } = createStreamer(flatMapOf(view).create(view.parallels), undefined, PRECISION);
    for (const ring of clipRingsToBox(trace({ type: "Sphere" }), padBox([0, 0, 0, 0], MAX_REACH))) {
      const points = withNormals(ring);
      const first = contour.points.length;
      for (const [i, point] of points.entries()) {
        contour.points.push(point);
        contour.next.push(first + ((i + 1) % points.length));
      }
      for (const corner of earcut(points.flat(), undefined, 4))
        contour.triangles.push(first + corner);
    }
    return contour;
  });
}

/** Returns each distinct point of a ring, with the offset that moves both its sides outwards by 1. */
function withNormals(ring: Ring): number[][] {
  const all = Array.from(
    { length: ring.length / 2 },
    (_, i): Point => [ring[2 * i], ring[2 * i + 1]],
  );
  const points = all.filter((point, i) => vec2.distance(point, all.at(i - 1) as Point) > PRECISION);
  const before = (i: number): Point => points.at(i - 1) as Point;
  const turn = Math.sign(
    points.reduce((sum, [x, y], i) => sum + before(i)[0] * y - x * before(i)[1], 0),
  );
  const normals = points.map(([x, y], i) =>
    vec2.normalize([0, 0], [turn * (y - before(i)[1]), turn * (before(i)[0] - x)]),
  );
  return points.map((point, i) => {
    const middle = vec2.normalize(
      [0, 0],
      vec2.add([0, 0], normals[i], normals[(i + 1) % points.length]),
    );
    const length = 1 / Math.max(MIN_MITER_COSINE, vec2.dot(middle, normals[i]));
    return [...point, length * middle[0], length * middle[1]];
  });
}
