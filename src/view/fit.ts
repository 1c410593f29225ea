import { vec3 } from "gl-matrix";
import { boundingBox } from "../geo/plane/box.ts";
import { basisAt, fromBasis } from "../geo/project/azimuthal.ts";
import { boundingCap } from "../geo/sphere/cap.ts";
import { clamp, type LonLat, toLonLat, toVector, vectorAt } from "../geo/sphere/vector.ts";
import { createCamera } from "./camera.ts";
import { MAX_ZOOM, type View } from "./view.ts";
import type { Viewport } from "./viewport.ts";
import { viewportCenter } from "./viewport.ts";

/** How much of the frame a fitted body spans, which leaves its neighbours in sight. */
const FILL = 0.8;

/** A lone point has no size, and is shown with its surroundings. */
const POINT_ZOOM = 16;

/** The centre from which positions reach equally far left and right, and up and down. */
export function centerOf(positions: LonLat[]): LonLat {
  const vectors = positions.map(toVector);
  let center = toLonLat(vectorAt(boundingCap(new Float64Array(vectors.flat())), 0));
  for (let round = 0; round < 3; round++) {
    const axes = basisAt(center);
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
  const { fitRules } = camera.projection;
  const pointsNow = () => positions.map((position) => camera.projection.project(position));
  const isHidden = (): boolean =>
    fitRules.mayOmitPositions ? !pointsNow().some(Boolean) : pointsNow().includes(null);
  const boxNow = () => boundingBox(pointsNow().flatMap((point) => point ?? []));
  if (isHidden()) return { ...camera.view, center: camera.projection.homeCenter };

  // The projection and the roll leave the outermost points a little uneven about that centre.
  for (
    let round = 0;
    round < (fitRules.needsRecentering || insetPx !== undefined ? 4 : 0);
    round++
  ) {
    const [before, [left, top, right, bottom]] = [camera, boxNow()];
    const center = camera.projection.unproject([(left + right) / 2, (top + bottom) / 2]);
    if (center) camera = createCamera({ ...camera.view, center: rounded(center) }, viewport);
    if (isHidden()) camera = before;
  }
  const [box, middle] = [boxNow(), viewportCenter(viewport)];
  const zooms = [viewport.width, viewport.height].map((side, axis) => {
    const halfExtentPx = Math.max(middle[axis] - box[axis], box[axis + 2] - middle[axis]);
    const bandPx = axis === 1 ? fitRules.bandPx : 0;
    return (side / 2 - (insetPx ?? Math.max(bandPx, ((1 - FILL) * side) / 2))) / halfExtentPx;
  });
  const zoom = Math.min(...zooms);
  if (!(zoom < 1e9)) return { ...camera.view, zoom: POINT_ZOOM };
  if (zoom <= fitRules.maxWorldZoom && insetPx === undefined)
    return { ...camera.view, center: camera.projection.homeCenter };
  return {
    ...camera.view,
    zoom: clamp(Number(zoom.toPrecision(insetPx === undefined ? 4 : 6)), 0.01, MAX_ZOOM),
  };
}
