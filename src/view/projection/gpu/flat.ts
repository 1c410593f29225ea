import { geoRotation } from "d3-geo";
import { mat3, vec2 } from "gl-matrix";
import flatChunk from "../../../../shaders/flat.glsl?raw";
import type { Box, Point } from "../../../geo/plane/box.ts";
import { boundingBox, padBox } from "../../../geo/plane/box.ts";
import { gridWords } from "../../../geo/sphere/grid.ts";
import type { LonLat } from "../../../geo/sphere/vector.ts";
import { RADIANS, toVector, wrapDegrees } from "../../../geo/sphere/vector.ts";
import type { View } from "../../view.ts";
import type { Viewport } from "../../viewport.ts";
import { CUTOUTS, partsOf } from "../albers-usa.ts";
import type { FlatTransform } from "../flat-transform.ts";
import type { GpuProjection, Sheet } from "../projection.ts";
import { capTestFor, visibleBounds } from "./bounds.ts";
import { flatContour } from "./contour.ts";
import { patchUniforms } from "./patch.ts";
import type { Plane } from "./plane.ts";
import { formulaOf, inDevicePixels, pixelMatrixOf, planeOf, tablesFor } from "./plane.ts";
import type { LonRange } from "./sheets.ts";
import { NOT_SOLID, sheetGlsl, sheetRanges, sheetUniform } from "./sheets.ts";

/** Lines of up to twice this width reach into the viewport from beyond it. */
const MARGIN_PX = 50;

const NO_BOX = [1, 1, 0, 0];

/** Sets up a named flat map for the vertex shader. */
export function flatGpu(view: View, viewport: Viewport, transform: FlatTransform): GpuProjection {
  const formula = formulaOf(view);
  const isTransverse = formula === "transverseMercator";
  const parts = partsOf(transform.native).map((part, i, all) => {
    const plane = planeOf(part, transform, viewport);
    const cutouts = i === 0 && all.length > 1 ? CUTOUTS : [];
    const box: Box | undefined = /mercator/i.test(formula)
      ? [-Math.PI, -Math.PI, Math.PI, Math.PI]
      : undefined;
    const extent = part.clipExtent()?.flat() as Box | undefined;
    const boxes = box
      ? [box]
      : extent && [extent, ...cutouts].map((each) => boxInPlane(each, plane));
    return { plane, boxes };
  });

  const sheetsOf = (
    { plane, boxes }: (typeof parts)[number],
    pixelRatio: number,
    isForPoints: boolean,
  ): Sheet[] => {
    const planeToPixels = inDevicePixels(plane.toPixels, pixelRatio);
    const uniforms = {
      centerAngles: [
        wrapDegrees(view.center[0] - plane.meridian) * RADIANS,
        view.center[1] * RADIANS,
      ],
      shape: plane.shape,
      planeToPixels,
      ...patchUniforms(plane, view, pixelRatio),
      ...(boxes && {
        pixelsToPlane: mat3.invert([], planeToPixels) as mat3,
        clipBoxes: [0, 1, 2, 3].flatMap((i) => boxes[i] ?? NO_BOX),
      }),
    };
    if (isForPoints)
      return [{ uniforms: { ...uniforms, sheet: sheetUniform([-180, 180]) }, shows: () => true }];
    return visibleSheets(plane, view.center, viewport, isTransverse, pixelRatio).map(
      ({ range, shows }) => ({
        uniforms: { ...uniforms, sheet: sheetUniform(range) },
        shows,
      }),
    );
  };

  return {
    glsl: sheetGlsl([`FORMULA ${formula}`, ...(isTransverse ? ["TRANSVERSE"] : [])], flatChunk),
    uniforms: (pixelRatio) => ({
      ...NOT_SOLID,
      ...tablesFor(formula),
      centerWords: gridWords(view.center),
      fromDisc: inDevicePixels(pixelMatrixOf(transform, viewport), pixelRatio),
    }),
    sheets: (pixelRatio, isForPoints) =>
      parts.flatMap((part) => sheetsOf(part, pixelRatio, isForPoints)),
    isClipped: !!parts[0].boxes,
    contour: flatContour(view),
  };
}

function boxInPlane([left, top, right, bottom]: Box, { toNative }: Plane): Box {
  const inverse = mat3.invert([], toNative) as mat3;
  const corners: Point[] = [
    [left, top],
    [right, bottom],
  ];
  return boundingBox(corners.flatMap((corner) => [...vec2.transformMat3([0, 0], corner, inverse)]));
}

/** Returns the sheets that reach the viewport. A transverse map's longitudes run along its meridian. */
function visibleSheets(
  plane: Plane,
  center: LonLat,
  { width, height }: Viewport,
  isTransverse: boolean,
  pixelRatio: number,
): { range: LonRange; shows: Sheet["shows"] }[] {
  const rotate = geoRotation([-plane.meridian, 0, isTransverse ? -90 : 0]);
  const { invert } = rotate;
  const box = padBox([-width / 2, -height / 2, width / 2, height / 2], MARGIN_PX);
  const bounds = visibleBounds(
    (position) => plane.pixelOf(invert(position)),
    box,
    rotate(center)[1],
  );
  if (!bounds) return [];
  const [west, south, east, north] = bounds;
  const [origin, pole] = [toVector(invert([0, 0])), toVector(invert([0, 90]))];
  const pxPerRad = pixelRatio * Math.hypot(plane.toPixels[0], plane.toPixels[1]);
  return sheetRanges(west, east, pxPerRad).map((range) => ({
    range,
    shows: capTestFor(
      [Math.max(west, range[0]), south, Math.min(east, range[1]), north],
      origin,
      pole,
    ),
  }));
}
