import { vec3 } from "gl-matrix";
import type { Box } from "../geo/plane/box.ts";
import { boundingBox, isInBox } from "../geo/plane/box.ts";
import { basisAt, fromBasis } from "../geo/project/azimuthal.ts";
import { boundingCap } from "../geo/sphere/cap.ts";
import { clamp, type LonLat, toLonLat, toVector, vectorAt } from "../geo/sphere/vector.ts";
import { createCamera } from "./camera.ts";
import { takesOption } from "./projection/catalog.ts";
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
  let camera = createCamera(
    { ...withFittedCone(view, positions), center: centerOf(positions), zoom: 1 },
    viewport,
  );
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

/** These parallels were chosen by a fit, so the next fit may replace them. */
const fittedParallels = new WeakSet<number[]>();
/** `albers` is the conic equal-area projection that is set up for places within this box. */
const ALBERS_BOUNDS: Box = [-180, 10, -50, 85];

/** Gives a conic projection standard parallels that suit some positions, by the one-sixth rule. */
function withFittedCone(view: View, positions: LonLat[]): View {
  const [, south, , north] = boundingBox(positions.flat());
  const isAlbers = view.projection === "albers";
  const isAtHome = (): boolean => isInBox(...centerOf(positions), ALBERS_BOUNDS);
  if (!takesOption(view.projection, "parallels") || (isAlbers && isAtHome())) return view;
  const projection = isAlbers ? "conic-equal-area" : view.projection;
  if (view.parallels && !fittedParallels.has(view.parallels)) return { ...view, projection };
  const parallels = [1 / 6, 5 / 6].map((t) =>
    clamp(Math.round(south + t * (north - south)), -85, 85),
  ) as [number, number];
  fittedParallels.add(parallels);
  return { ...view, projection, parallels };
}
