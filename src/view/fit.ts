import { vec3 } from "gl-matrix";
import { boundingBox } from "../geo/plane/box.ts";
import { basisAt, fromBasis } from "../geo/project/azimuthal.ts";
import { boundingCap } from "../geo/sphere/cap.ts";
import { clamp, type LonLat, toLonLat, toVector, vectorAt } from "../geo/sphere/vector.ts";
import { createCamera } from "./camera.ts";
import { MAX_ZOOM, type View } from "./view.ts";
import type { Viewport } from "./viewport.ts";
import { viewportCenter } from "./viewport.ts";

/** Fitted positions span this fraction of the viewport, which leaves their neighbours visible. */
const FILL_FRACTION = 0.8;

/** A single point has no size, so it is shown at this zoom, with its surroundings. */
const POINT_ZOOM = 16;

/** Returns the centre from which positions extend equally far left and right, and up and down. */
export function centerOf(positions: LonLat[]): LonLat {
  const vectors = positions.map(toVector);
  let center = toLonLat(vectorAt(boundingCap(new Float64Array(vectors.flat())), 0));
  for (let iteration = 0; iteration < 3; iteration++) {
    const axes = basisAt(center);
    const [left, top, right, bottom] = boundingBox(
      vectors.flatMap((vector) => [vec3.dot(axes.right, vector), vec3.dot(axes.down, vector)]),
    );
    center = toLonLat(fromBasis(axes, (left + right) / 2, (top + bottom) / 2, 1));
  }
  return roundLonLat(center);
}

/** Rounds a position to about 10 cm, so that it is easy to read. */
function roundLonLat([lon, lat]: LonLat): LonLat {
  return [Number(lon.toFixed(6)), Number(lat.toFixed(6))];
}

/**
 * Returns the view centred and zoomed onto positions. If they cannot all be visible at once, it
 * shows the whole globe.
 */
export function fitView(
  view: View,
  positions: LonLat[],
  viewport: Viewport,
  insetPx?: number,
): View {
  let camera = createCamera({ ...view, center: centerOf(positions), zoom: 1 }, viewport);
  const { fitRules } = camera.projection;
  const projectedPoints = () => positions.map((position) => camera.projection.project(position));
  const isHidden = (): boolean =>
    fitRules.mayOmitPositions ? !projectedPoints().some(Boolean) : projectedPoints().includes(null);
  const projectedBox = () => boundingBox(projectedPoints().flatMap((point) => point ?? []));
  if (isHidden()) return { ...camera.view, center: camera.projection.homeCenter };

  // The projection and the roll move the bounding box a little off centre, so this loop recentres
  // it.
  for (
    let iteration = 0;
    iteration < (fitRules.needsRecentering || insetPx !== undefined ? 4 : 0);
    iteration++
  ) {
    const [before, [left, top, right, bottom]] = [camera, projectedBox()];
    const center = camera.projection.unproject([(left + right) / 2, (top + bottom) / 2]);
    if (center) camera = createCamera({ ...camera.view, center: roundLonLat(center) }, viewport);
    if (isHidden()) camera = before;
  }
  const [box, middle] = [projectedBox(), viewportCenter(viewport)];
  const zooms = [viewport.width, viewport.height].map((side, axis) => {
    const halfExtentPx = Math.max(middle[axis] - box[axis], box[axis + 2] - middle[axis]);
    const bandPx = axis === 1 ? fitRules.bandPx : 0;
    return (
      (side / 2 - (insetPx ?? Math.max(bandPx, ((1 - FILL_FRACTION) * side) / 2))) / halfExtentPx
    );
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
