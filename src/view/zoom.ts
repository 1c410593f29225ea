import type { Point } from "../geo/plane/box.ts";
import { clamp } from "../geo/sphere/vector.ts";
import type { Camera } from "./camera.ts";
import { createCamera } from "./camera.ts";
import { MAX_ZOOM, type View } from "./view.ts";

/** Gestures stop zooming out here, before the globe is too small to drag. */
const MIN_GESTURE_ZOOM = 0.4;

/**
 * Zooming out keeps a position under the pointer only within this fraction of the disc's radius.
 * Nearer the limb, that would make the globe spin.
 */
const MAX_ANCHOR_DISTANCE = 0.9;

/** Returns the view zoomed by a factor, with whatever is under a point staying there. */
export function zoomAbout(camera: Camera, factor: number, point: Point): View {
  const { view, projection } = createCamera(zoomBy(camera.view, factor), camera.viewport);
  const position = camera.projection.unproject(point);
  const isNearLimb = factor < 1 && projection.footprint.limbDistance(point) > MAX_ANCHOR_DISTANCE;
  return position && !isNearLimb ? projection.pan(position, point) : view;
}

export function zoomBy(view: View, factor: number): View {
  const minZoom = Math.min(MIN_GESTURE_ZOOM, view.zoom);
  return { ...view, zoom: clamp(view.zoom * factor, minZoom, MAX_ZOOM) };
}
