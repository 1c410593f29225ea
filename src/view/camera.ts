import { type mat2d, vec2, vec3 } from "gl-matrix";
import { fromBasis, type Lens } from "../geo/project/azimuthal.ts";
import {
  cross,
  type LonLat,
  RADIANS,
  toLonLat,
  toVector,
  type Vector,
} from "../geo/sphere/vector.ts";
import { isAzimuthal, type Optics, opticsOf, type ProjectionSpec } from "./projection/catalog.ts";
import { eccentricitySquared } from "./projection/ellipsoids.ts";
import { limbInverse, limbMatrix, normalAt, onSpheroid } from "./projection/spheroid.ts";
import type { View } from "./view.ts";
import { type Point, type Viewport, viewportCenter } from "./viewport.ts";

/** A view in a frame: the one source of every position that is drawn, exported or picked. */
export interface Camera extends Lens, Viewport {
  view: View;
  optics: Optics;
  /** Of the globe's disc. */
  radiusPx: number;
  /** The scale in the middle of the frame. */
  pxPerRad: number;
  /** The largest scale in the frame, which decides the level of detail. */
  finestPxPerRad: number;
}

export function discRadiusPx({ width, height }: Viewport, zoom: number): number {
  return 0.45 * Math.min(width, height) * zoom;
}

let flatMaps: typeof import("./projection/flat.ts") | undefined;

/** Loads what a flat map needs, if it has not been. No camera can be made for one before that. */
export function loadProjection(
  projection: ProjectionSpec = "perspective",
): Promise<void> | undefined {
  if (isAzimuthal(projection) || flatMaps) return undefined;
  return import("./projection/flat.ts").then((loaded) => {
    flatMaps = loaded;
  });
}

/** The centre that sets a flat map evenly in its frame. Any suits a globe. */
export function naturalCenter(view: View, viewport: Viewport): LonLat {
  return isAzimuthal(view.projection)
    ? view.center
    : (flatMaps?.naturalCenter(view, viewport) as LonLat);
}

export function createCamera(view: View, viewport: Viewport): Camera {
  const { width, height, left = 0, top = 0, plane, bandPx } = viewport;
  const { projection } = view;
  const optics = isAzimuthal(projection)
    ? opticsOf(projection, view.distance, view.clip)
    : { ...opticsOf("orthographic", 1), isSolid: false };
  const radiusPx = discRadiusPx(viewport, view.zoom);
  const { horizon, isSolid } = optics;
  const pxPerRad = (radiusPx * optics.divisor(horizon)) / Math.sqrt(1 - horizon ** 2);
  const camera: Camera = {
    ...{ width, height, left, top, plane, bandPx },
    ...{ view, optics, radiusPx, pxPerRad, horizon, isSolid },
    ...axesOf(view.center, view.roll),
    finestPxPerRad: isSolid
      ? pxPerRad
      : pxPerRad *
        largestStretch(optics, Math.min(radiusPx, Math.hypot(width, height) / 2) / pxPerRad),
    divisor: (z) => optics.divisor(z) / pxPerRad,
    e2:
      projection === "orthographic" && isSolid && view.ellipsoid
        ? eccentricitySquared(view.ellipsoid)
        : undefined,
    origin: viewportCenter(viewport),
    box: [left, top, left + width, top + height],
  };
  if (isAzimuthal(projection)) return camera;
  const flat = (flatMaps as NonNullable<typeof flatMaps>).plotOf(view, viewport);
  return { ...camera, ...flat, finestPxPerRad: FLAT_STRETCH * flat.pxPerRad };
}

/** A flat map's scale grows away from its centre, and on some without limit. This much is allowed for. */
const FLAT_STRETCH = 2;

/** So is this much at the rim of an azimuthal one, which is enough for a clip of 170°. */
const MAX_STRETCH = 18;

function largestStretch({ heightAt, divisor }: Optics, radius: number): number {
  const angleAt = (each: number): number => Math.acos(heightAt(each));
  const outwards = (0.001 * radius) / (angleAt(radius) - angleAt(0.999 * radius));
  return Math.min(
    MAX_STRETCH,
    Math.max(1, 1 / divisor(heightAt(radius)), radius > 0.01 ? outwards : 1),
  );
}

/** The directions of the frame, for a centre with north turned clockwise by `rollDeg`. */
export function axesOf(
  center: Readonly<LonLat>,
  rollDeg = 0,
): Pick<Lens, "right" | "down" | "toward"> {
  const toward = toVector(center);
  const east = toVector([center[0] + 90, 0]);
  const right = vec3.scale([0, 0, 0], east, Math.cos(rollDeg * RADIANS)) as Vector;
  vec3.scaleAndAdd(right, right, cross(toward, east), Math.sin(rollDeg * RADIANS));
  return { right, down: cross(right, toward), toward };
}

/** Where a position shows, or null if it is hidden. */
export function project(camera: Camera, position: Readonly<LonLat>): Point | null {
  if (camera.plot) return camera.plot.point(position);
  const vector = toVector(position);
  const z = vec3.dot(camera.toward, vector);
  // The slack keeps a point that is exactly on the limb, whichever way it was rounded.
  if (!(z >= camera.horizon - 1e-12)) return null;
  let [x, y] = [vec3.dot(camera.right, vector), vec3.dot(camera.down, vector)];
  if (camera.e2) [x, y] = onSpheroid(camera, x, y, z);
  const divisor = camera.divisor(z);
  return [camera.origin[0] + x / divisor, camera.origin[1] + y / divisor];
}

/** The position that shows at a point, or null off the globe. */
export function unproject(camera: Camera, point: Readonly<Point>): LonLat | null {
  if (camera.plot) return camera.plot.invert(point);
  if (!(discDistance(camera, point) <= 1)) return null;
  return toLonLat(fromBasis(camera, ...lensComponents(camera, point)));
}

/** From the middle of the disc, in its radii, with an ellipsoid's disc made round. */
function onDisc(camera: Camera, [x, y]: Readonly<Point>): Point {
  const point: Point = [
    (x - camera.origin[0]) / camera.radiusPx,
    (y - camera.origin[1]) / camera.radiusPx,
  ];
  return camera.e2
    ? (vec2.transformMat2d(point, point, limbInverse(camera) as mat2d) as Point)
    : point;
}

export function discDistance(camera: Camera, point: Readonly<Point>): number {
  return vec2.length(onDisc(camera, point));
}

/** What shows at a point, along the camera's axes. Off the globe, the nearest place on the limb. */
export function lensComponents(camera: Camera, point: Readonly<Point>): Vector {
  const within = onDisc(camera, point);
  vec2.scale(within, within, 1 / Math.max(1, vec2.length(within)));
  if (camera.e2) {
    const [x, y] = vec2.transformMat2d(within, within, limbMatrix(camera) as mat2d);
    const normal = normalAt(camera, x, y);
    return [camera.right, camera.down, camera.toward].map((axis) =>
      vec3.dot(axis, normal),
    ) as Vector;
  }
  const z = camera.optics.heightAt((vec2.length(within) * camera.radiusPx) / camera.pxPerRad);
  const scale = camera.radiusPx * camera.divisor(z);
  return [within[0] * scale, within[1] * scale, z];
}
