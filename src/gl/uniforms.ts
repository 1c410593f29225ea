import { mat2 } from "gl-matrix";
import { toGrid } from "../geo/grid.ts";
import { RADIANS } from "../geo/vector.ts";
import type { Camera } from "../view/camera.ts";

export const CAMERA_UNIFORMS = [
  "centerWords",
  "centerSinCos",
  "toPixels",
  "halfFrame",
  "perspective",
  "horizonDrop",
  "radius",
] as const;

export type CameraUniforms = Record<(typeof CAMERA_UNIFORMS)[number], number | ArrayLike<number>>;

/** What the shaders know of the camera. Turning the globe changes nothing else. */
export function cameraUniforms(camera: Camera, pixelRatio: number): CameraUniforms {
  const { center, roll } = camera.view;
  const [constant, slope] = camera.optics.divisor;
  const scale = camera.pxPerRad * pixelRatio;
  const toPixels = mat2.fromRotation([0, 0, 0, 0], -roll * RADIANS);
  return {
    centerWords: center.map(toGrid).flatMap((steps) => [steps & 0xffff, steps >>> 16]),
    centerSinCos: [Math.sin(center[1] * RADIANS), Math.cos(center[1] * RADIANS)],
    toPixels: mat2.scale(toPixels, toPixels, [scale, scale]),
    halfFrame: [camera.width, camera.height].map((side) => (side * pixelRatio) / 2),
    perspective: -slope / (constant + slope),
    horizonDrop: 1 - camera.horizon,
    radius: camera.radiusPx * pixelRatio,
  };
}
