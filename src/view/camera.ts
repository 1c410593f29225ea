import { vec2, vec3 } from "gl-matrix";
import { fromLens, type Lens } from "../geo/lens.ts";
import { cross, type LonLat, RADIANS, toLonLat, toVector, type Vector } from "../geo/vector.ts";
import { type Optics, PROJECTIONS } from "./projections.ts";
import type { View } from "./view.ts";

/** CSS pixels from the top left. */
export type Point = [number, number];

export interface Frame {
  width: number;
  height: number;
}

/** A view in a frame: the one source of every position that is drawn, exported or picked. */
export interface Camera extends Lens, Frame {
  view: View;
  optics: Optics;
  /** Of the globe's disc. */
  radiusPx: number;
  /** The scale in the middle of the frame, where it is largest. */
  pxPerRad: number;
}

export function discRadiusPx({ width, height }: Frame, zoom: number): number {
  return 0.45 * Math.min(width, height) * zoom;
}

export function createCamera(view: View, { width, height }: Frame): Camera {
  const optics = PROJECTIONS[view.projection](view.distance);
  const radiusPx = discRadiusPx({ width, height }, view.zoom);
  const [constant, slope] = optics.divisor.map((term) => term / radiusPx);

  const toward = toVector(view.center);
  const east = toVector([view.center[0] + 90, 0]);
  const north = cross(toward, east);
  const right = vec3.scale([0, 0, 0], east, Math.cos(view.roll * RADIANS)) as Vector;
  vec3.scaleAndAdd(right, right, north, Math.sin(view.roll * RADIANS));
  return {
    view,
    width,
    height,
    optics,
    radiusPx,
    pxPerRad: 1 / (constant + slope),
    right,
    down: cross(right, toward),
    toward,
    horizon: optics.horizon,
    divisor: (z) => constant + slope * z,
    origin: [width / 2, height / 2],
    box: [0, 0, width, height],
  };
}

/** Where a position shows, or null if it is behind the globe. */
export function project(camera: Camera, position: Readonly<LonLat>): Point | null {
  const vector = toVector(position);
  const z = vec3.dot(camera.toward, vector);
  // The slack keeps a point that is exactly on the limb, whichever way it was rounded.
  if (!(z >= camera.horizon - 1e-12)) return null;
  const divisor = camera.divisor(z);
  return [
    camera.origin[0] + vec3.dot(camera.right, vector) / divisor,
    camera.origin[1] + vec3.dot(camera.down, vector) / divisor,
  ];
}

/** The position that shows at a point, or null off the globe. */
export function unproject(camera: Camera, point: Readonly<Point>): LonLat | null {
  if (!(discDistance(camera, point) <= 1)) return null;
  return toLonLat(fromLens(camera, ...lensComponents(camera, point)));
}

/** How far a point is from the middle of the disc, in radii of the disc. */
export function discDistance(camera: Camera, point: Readonly<Point>): number {
  return vec2.distance(point, camera.origin) / camera.radiusPx;
}

/** What shows at a point, along the camera's axes. Off the globe, the nearest place on the limb. */
export function lensComponents(camera: Camera, point: Readonly<Point>): Vector {
  const distance = discDistance(camera, point);
  const z = camera.optics.heightAt(Math.min(1, distance));
  const scale = camera.divisor(z) / Math.max(1, distance);
  return [(point[0] - camera.origin[0]) * scale, (point[1] - camera.origin[1]) * scale, z];
}
