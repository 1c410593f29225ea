import { mat2, mat3 } from "gl-matrix";
import { quantize } from "../geo/sphere/grid.ts";
import { RADIANS } from "../geo/sphere/vector.ts";
import type { Camera } from "../view/camera.ts";
import { limbMatrix } from "../view/projection/spheroid.ts";

export const CAMERA_UNIFORMS = [
  "centerWords",
  "centerSinCos",
  "toPixels",
  "halfFrame",
  "optics",
  "e2",
  "horizonDrop",
  "solid",
  "fromDisc",
  "toDisc",
] as const;

export type CameraUniforms = Record<(typeof CAMERA_UNIFORMS)[number], number | ArrayLike<number>>;

/** What the shaders know of the camera. Turning the globe changes nothing else. */
export function cameraUniforms(camera: Camera, pixelRatio: number): CameraUniforms {
  const { center, roll } = camera.view;
  const scale = camera.pxPerRad * pixelRatio;
  const toPixels = mat2.fromRotation([0, 0, 0, 0], -roll * RADIANS);
  // The shaders' y goes up.
  const [a, b, c, d, x, y] = limbMatrix(camera).map((term) => term * camera.radiusPx * pixelRatio);
  const fromDisc: mat3 = [a, -b, 0, -c, d, 0, x, -y, 1];
  return {
    centerWords: center.map(quantize).flatMap((steps) => [steps & 0xffff, steps >>> 16]),
    centerSinCos: [Math.sin(center[1] * RADIANS), Math.cos(center[1] * RADIANS)],
    toPixels: mat2.scale(toPixels, toPixels, [scale, scale]),
    halfFrame: [camera.width, camera.height].map((side) => (side * pixelRatio) / 2),
    optics: camera.optics.glsl,
    e2: camera.e2 ?? 0,
    horizonDrop: 1 - camera.horizon,
    solid: Number(!!camera.isSolid),
    fromDisc,
    toDisc: mat3.invert(mat3.create(), fromDisc) as mat3,
  };
}
