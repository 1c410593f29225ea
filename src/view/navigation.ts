import { clamp, type LonLat, RADIANS, wrapDegrees } from "../geo/sphere/vector.ts";
import {
  type Camera,
  createCamera,
  discDistance,
  lensComponents,
  project,
  unproject,
} from "./camera.ts";
import { MAX_ZOOM, type View } from "./view.ts";
import type { Point } from "./viewport.ts";

/** Gestures stop here, before the globe is too small to grab. */
const MIN_GESTURE_ZOOM = 0.4;

/**
 * The view that puts a position under a point, with north where it was. Where none can, it comes
 * as near as it can without tipping over a pole or turning by more than `maxTurnDeg`.
 */
export function pin(camera: Camera, position: LonLat, point: Point, maxTurnDeg = 180): View {
  if (!camera.plot && !camera.e2) return pinOnSphere(camera, position, point, maxTurnDeg);
  // These change their shape as they turn, so the view is found in steps.
  let moved = camera;
  for (let round = 0; round < PIN_ROUNDS; round++) {
    const [x, y] = project(moved, position) ?? point;
    const view = moved.plot
      ? push(moved, [point[0] - x, point[1] - y])
      : pinOnSphere(moved, position, point, maxTurnDeg);
    moved = createCamera(view, camera);
  }
  return moved.view;
}

const PIN_ROUNDS = 6;

function pinOnSphere(camera: Camera, [lon, lat]: LonLat, point: Point, maxTurnDeg: number): View {
  const { view } = camera;
  const [right, down, toward] = lensComponents(camera, point);
  const [east, north] = unroll(view, [right, down]);

  // Tilting moves nothing sideways, so the turn about the poles comes first, and by itself.
  const parallelRadius = Math.max(1e-12, Math.cos(lat * RADIANS));
  const offsetDeg = Math.asin(clamp(east / parallelRadius, -1, 1)) / RADIANS;
  const beyondPole = Math.abs(wrapDegrees(lon - view.center[0])) > 90;
  const turnDeg = wrapDegrees(lon - (beyondPole ? 180 - offsetDeg : offsetDeg) - view.center[0]);
  const centerLon = view.center[0] + clamp(turnDeg, -maxTurnDeg, maxTurnDeg);

  const forward = parallelRadius * Math.cos((lon - centerLon) * RADIANS);
  const tiltRad = Math.atan2(Math.sin(lat * RADIANS), forward) - Math.atan2(north, toward);
  return centered(view, [centerLon, wrapDegrees(tiltRad / RADIANS)]);
}

/** The view after the picture is pushed by some pixels, with no particular point held. */
export function push({ view, pxPerRad, plot, origin }: Camera, byPx: Point): View {
  if (plot) {
    // The middle of the frame stays on the map, and slides along its edge.
    const centers = [byPx, [byPx[0], 0], [0, byPx[1]]].map(([x, y]) =>
      plot.invert([origin[0] - x, origin[1] - y]),
    );
    return centered(view, centers.find((center) => center && plot.point(center)) ?? view.center);
  }
  const [eastDeg, northDeg] = unroll(view, byPx).map((px) => px / pxPerRad / RADIANS);
  const [lon, lat] = view.center;
  // Parallels shrink towards the poles, but a whole globe should not spin faster there.
  const parallelRadius = Math.max(Math.cos(lat * RADIANS), Math.min(1, 1 / view.zoom));
  return centered(view, [lon - eastDeg / parallelRadius, lat - northDeg]);
}

/** Zooming out holds the pointer's position only this far out on the disc, or the globe would spin. */
const HELD_DISTANCE = 0.9;

/** The view zoomed by a factor, with what is under a point staying there. */
export function zoomAbout(camera: Camera, factor: number, point: Point): View {
  const view = zoomBy(camera.view, factor);
  const zoomed = createCamera(view, camera);
  const position = unproject(camera, point);
  if (!position || (factor < 1 && !camera.plot && discDistance(zoomed, point) > HELD_DISTANCE))
    return view;
  return pin(zoomed, position, point);
}

export function zoomBy(view: View, factor: number): View {
  const least = Math.min(MIN_GESTURE_ZOOM, view.zoom);
  return { ...view, zoom: clamp(view.zoom * factor, least, MAX_ZOOM) };
}

/** The view with a centre that is first brought into range. */
export function centered(view: View, [lon, lat]: LonLat): View {
  return { ...view, center: [wrapDegrees(lon), clamp(lat, -90, 90)] };
}

/** From right and down on the screen to east and north. */
function unroll({ roll }: View, [right, down]: Point): [number, number] {
  const [sine, cosine] = [Math.sin(roll * RADIANS), Math.cos(roll * RADIANS)];
  return [right * cosine + down * sine, right * sine - down * cosine];
}
