import type { LodPyramid, Region } from "../geo/lod/pyramid.ts";
import { levelFor } from "../geo/lod/pyramid.ts";
import { padBox } from "../geo/plane/box.ts";
import type { Caps } from "../geo/sphere/cap.ts";
import { distanceToCenter, WHOLE_SPHERE } from "../geo/sphere/cap.ts";
import { toVector } from "../geo/sphere/vector.ts";
import type { Camera } from "../view/camera.ts";

/** A request says which level of a pyramid a camera needs, and which region of it. */
export interface LevelRequest {
  index: number;
  region?: Region;
  /** Two requests for the same geometry have the same key. */
  key: string;
}

/** The surroundings of a region are this many times as wide as the view. */
const SURROUNDINGS_RATIO = 3;
/** Chunks are loaded this far beyond the viewport, for the strokes that reach into it. */
const MARGIN_PX = 8;

const COARSEST: LevelRequest = { index: 0, key: "0" };
const requests = new WeakMap<Camera, Map<LodPyramid, LevelRequest>>();

/** Without a camera, the request is for the whole of the coarsest level. */
export function requestFor(pyramid: LodPyramid, camera?: Camera): LevelRequest {
  if (!camera) return COARSEST;
  const known = requests.get(camera) ?? new Map<LodPyramid, LevelRequest>();
  requests.set(camera, known);
  const request =
    known.get(pyramid) ?? requestAt(pyramid, camera, camera.projection.finestPxPerRad);
  known.set(pyramid, request);
  return request;
}

/** Returns the request for what a camera sees, with the detail of any scale. */
export function requestAt(pyramid: LodPyramid, camera: Camera, pxPerRad: number): LevelRequest {
  const index = levelFor(pyramid, pxPerRad);
  const [cap, box] = [capOf(camera), padBox(camera.box, MARGIN_PX)];
  const chunks = pyramid.chunksIn?.(index, {
    cap,
    isVisible: (caps, each) => camera.projection.cull(caps, each, box) === "visible",
  });
  if (!chunks) return { index, key: String(index) };
  const surroundings = cap.with(3, SURROUNDINGS_RATIO * cap[3]);
  return { index, region: { chunks, surroundings }, key: `${index}:${chunks}` };
}

/** Tests whether a camera is still within the surroundings of a request's region. */
export function isNear({ region }: LevelRequest, camera: Camera): boolean {
  const [x, y, z, radius] = capOf(camera);
  const around = region?.surroundings;
  return !around || distanceToCenter(around, 0, x, y, z) + radius <= around[3];
}

function capOf({ view, viewport, projection }: Camera): Caps {
  const radius = Math.hypot(viewport.width, viewport.height) / 2 / projection.pxPerRad;
  return Float64Array.of(...toVector(view.center), Math.min(WHOLE_SPHERE, radius));
}
