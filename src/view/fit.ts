import { vec3 } from "gl-matrix";
import { boundingBox } from "../geo/plane/ring.ts";
import { fromBasis } from "../geo/project/azimuthal.ts";
import { boundingCap } from "../geo/sphere/cap.ts";
import { clamp, type LonLat, toLonLat, toVector, vectorAt } from "../geo/sphere/vector.ts";
import { axesOf, createCamera, naturalCenter, project, unproject } from "./camera.ts";
import { MAX_ZOOM, type View } from "./view.ts";
import type { Viewport } from "./viewport.ts";

/** How much of the frame a fitted body spans, which leaves its neighbours in sight. */
const FILL = 0.8;

/** A flat map that would be zoomed no more than this is shown whole, and not with one edge cut off. */
const NEARLY_WHOLE = 1.2;

/** A lone point has no size, and is shown with its surroundings. */
const POINT_ZOOM = 16;

/** The centre from which positions reach equally far left and right, and up and down. */
export function centerOf(positions: LonLat[]): LonLat {
  const vectors = positions.map(toVector);
  let center = toLonLat(vectorAt(boundingCap(new Float64Array(vectors.flat())), 0));
  for (let round = 0; round < 3; round++) {
    const axes = axesOf(center);
    const [left, top, right, bottom] = boundingBox(
      vectors.flatMap((vector) => [vec3.dot(axes.right, vector), vec3.dot(axes.down, vector)]),
    );
    center = toLonLat(fromBasis(axes, (left + right) / 2, (top + bottom) / 2, 1));
  }
  return rounded(center);
}

/** To 10 cm, for the sake of whoever reads it. */
function rounded([lon, lat]: LonLat): LonLat {
  return [Number(lon.toFixed(6)), Number(lat.toFixed(6))];
}

/** The view, centred and zoomed onto positions. What cannot be seen whole gets the whole globe. */
export function fitView(
  view: View,
  positions: LonLat[],
  viewport: Viewport,
  insetPx?: number,
): View {
  let camera = createCamera({ ...view, center: centerOf(positions), zoom: 1 }, viewport);
  const pointsNow = () => positions.map((position) => project(camera, position));
  // A map such as albers-usa leaves out parts of a country, and a globe hides them.
  const isHidden = (): boolean =>
    camera.plot ? !pointsNow().some(Boolean) : pointsNow().includes(null);
  const boxNow = () => boundingBox(pointsNow().flatMap((point) => point ?? []));
  if (isHidden()) return { ...camera.view, center: naturalCenter(camera.view, viewport) };

  // The projection and the roll leave the outermost points a little uneven about that centre.
  for (let round = 0; round < (camera.plot || insetPx !== undefined ? 4 : 0); round++) {
    const [before, [left, top, right, bottom]] = [camera, boxNow()];
    const center = unproject(camera, [(left + right) / 2, (top + bottom) / 2]);
    if (center) camera = createCamera({ ...camera.view, center: rounded(center) }, viewport);
    if (isHidden()) camera = before;
  }
  const box = boxNow();
  const zooms = [viewport.width, viewport.height].map((side, axis) => {
    const reachPx = Math.max(camera.origin[axis] - box[axis], box[axis + 2] - camera.origin[axis]);
    const bandPx = camera.plot && axis === 1 ? (viewport.bandPx ?? 0) : 0;
    return (side / 2 - (insetPx ?? Math.max(bandPx, ((1 - FILL) * side) / 2))) / reachPx;
  });
  const zoom = Math.min(...zooms);
  if (!(zoom < 1e9)) return { ...camera.view, zoom: POINT_ZOOM };
  if (zoom <= (camera.plot ? NEARLY_WHOLE : 1) && insetPx === undefined)
    return { ...camera.view, center: naturalCenter(camera.view, viewport) };
  return {
    ...camera.view,
    zoom: clamp(Number(zoom.toPrecision(insetPx === undefined ? 4 : 6)), 0.01, MAX_ZOOM),
  };
}
