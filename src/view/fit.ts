import { vec3 } from "gl-matrix";
import { capOf } from "../geo/cap.ts";
import { fromLens } from "../geo/lens.ts";
import { boxOf } from "../geo/plane.ts";
import { clamp, type LonLat, toLonLat, toVector, vectorAt } from "../geo/vector.ts";
import { createCamera, type Frame, project } from "./camera.ts";
import { DEFAULT_VIEW, MAX_ZOOM, type View } from "./view.ts";

/** How much of the frame a fitted body spans, which leaves its neighbours in sight. */
const FILL = 0.8;

/** A lone point has no size, and is shown with its surroundings. */
const POINT_ZOOM = 16;

/** The centre from which positions reach equally far left and right, and up and down. */
export function centerOf(positions: LonLat[]): LonLat {
  const vectors = positions.map(toVector);
  let center = toLonLat(vectorAt(capOf(new Float64Array(vectors.flat())), 0));
  for (let round = 0; round < 3; round++) {
    const camera = createCamera({ ...DEFAULT_VIEW, center }, { width: 1, height: 1 });
    const [left, top, right, bottom] = boxOf(
      vectors.flatMap((vector) => [vec3.dot(camera.right, vector), vec3.dot(camera.down, vector)]),
    );
    center = toLonLat(fromLens(camera, (left + right) / 2, (top + bottom) / 2, 1));
  }
  // To 10 cm, for the sake of whoever reads it.
  return [Number(center[0].toFixed(6)), Number(center[1].toFixed(6))];
}

/** The view, centred and zoomed onto positions. What cannot be seen whole gets the whole globe. */
export function fitView(view: View, positions: LonLat[], frame: Frame): View {
  const whole = { ...view, center: centerOf(positions), zoom: 1 };
  const camera = createCamera(whole, frame);
  let reach = 0;
  for (const position of positions) {
    const point = project(camera, position);
    if (!point) return whole;
    for (const axis of [0, 1])
      reach = Math.max(reach, Math.abs(point[axis] / camera.origin[axis] - 1));
  }
  if (reach < 1e-9) return { ...whole, zoom: POINT_ZOOM };
  return { ...whole, zoom: clamp(Number((FILL / reach).toPrecision(4)), 1, MAX_ZOOM) };
}
