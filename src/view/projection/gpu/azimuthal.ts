import { mat2, mat3 } from "gl-matrix";
import glsl from "../../../../shaders/azimuthal.glsl?raw";
import { gridWords } from "../../../geo/sphere/grid.ts";
import { RADIANS } from "../../../geo/sphere/vector.ts";
import type { AzimuthalModel } from "../azimuthal-model.ts";
import type { GpuProjection, Uniforms } from "../projection.ts";
import { limbMatrix } from "../spheroid.ts";

export function azimuthalGpu(model: AzimuthalModel): GpuProjection {
  return { glsl, uniforms: (pixelRatio) => uniformsOf(model, pixelRatio) };
}

function uniformsOf(model: AzimuthalModel, pixelRatio: number): Uniforms {
  const { center, roll } = model.view;
  const scale = model.pxPerRad * pixelRatio;
  const toPixels = mat2.fromRotation([0, 0, 0, 0], -roll * RADIANS);
  // In the shaders, y points up.
  const [a, b, c, d, x, y] = limbMatrix(model).map((term) => term * model.radiusPx * pixelRatio);
  const fromDisc: mat3 = [a, -b, 0, -c, d, 0, x, -y, 1];
  return {
    centerWords: gridWords(center),
    centerSinCos: [Math.sin(center[1] * RADIANS), Math.cos(center[1] * RADIANS)],
    toPixels: mat2.scale(toPixels, toPixels, [scale, scale]),

    radial: model.radial.glsl,
    e2: model.e2,
    horizonDrop: 1 - model.horizon,
    solid: Number(!!model.radial.isSolid),
    fromDisc,
    toDisc: mat3.invert(mat3.create(), fromDisc) as mat3,
  };
}
