import type { Level } from "../../geo/lod/level.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import { featureAt } from "../../geo/measure/contains.ts";
import type { Box, Point } from "../../geo/plane/box.ts";
import { boxContains, padBox } from "../../geo/plane/box.ts";
import { visibleLines } from "../../geo/project/visibility.ts";
import { type LonLat, toVector } from "../../geo/sphere/vector.ts";
import { drawOrder } from "../../layers/draw-order.ts";
import type { Target } from "../../layers/highlight.ts";
import { type Description, isPainted, type Layer, type ShapeLayer } from "../../layers/layer.ts";
import type { HighlightTarget, Panel } from "../../layers/renderer.ts";
import { placeText } from "../../layout/text/place-text.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Projection } from "../../view/projection/projection.ts";
import type { Viewport } from "../../view/viewport.ts";
import { PICK_TOLERANCE_PX, pickCurve, pickSymbol } from "./pick-items.ts";

/** This describes the feature at a point of the viewer. */
export interface Picked extends Description {
  /** This is the kind of mark that drew the feature, such as `countries`. */
  mark: string;
  /** This is the feature's row of data, if it has one. */
  datum?: unknown;
  /** This is the position of the picked point, or null if the point is off the globe. */
  position: LonLat | null;
}

export interface Hit extends HighlightTarget {
  picked: Picked;
}

/**
 * Returns the topmost feature at a point. It tests the geometry on the CPU, so it never waits for
 * the GPU.
 */
export function pick(
  drawing: Drawing,
  panel: Panel,
  viewport: Viewport,
  point: Readonly<Point>,
  levelOf: (pyramid: LodPyramid) => Level,
): Hit | undefined {
  const { camera, marks } = panel;
  const position = camera.projection.unproject(point);
  const pointBox: Box = [...point, ...point];
  const targetIn = (layer: Exclude<Layer, { kind: "disc" }>): Target | undefined => {
    if (layer.kind === "symbol") return pickSymbol(layer, camera, point);
    if (layer.kind === "curve") return pickCurve(layer, camera, point);
    if (layer.kind === "shape")
      return pickShape(layer, levelOf(layer.pyramid), camera.projection, pointBox, position);
    const label = placeText(drawing, panel, viewport)
      .get(layer)
      ?.find(({ box }) => boxContains(box, pointBox));
    return label && { layer, feature: label.feature };
  };

  const stack = drawOrder(marks).flatMap(({ mark, layers }) =>
    layers.map((layer) => ({ mark, layer })),
  );
  for (const { mark, layer } of stack.reverse()) {
    if (layer.kind === "disc" || !layer.features || !mark) continue;
    const target = targetIn(layer);
    if (!target) continue;
    const { describe, datumOf } = layer.features;
    const publicPosition = position && drawing.coordinates.fromDegrees(position);
    return {
      ...target,
      camera,
      picked: {
        mark: mark.name,
        ...describe(target.feature),
        datum: datumOf?.(target.feature),
        position: publicPosition,
      },
    };
  }
  return undefined;
}

function pickShape(
  layer: ShapeLayer,
  level: Level,
  projection: Projection,
  pointBox: Box,
  position: LonLat | null,
): Target | undefined {
  const searchBox = padBox(pointBox, layer.strokeWidthPx / 2 + PICK_TOLERANCE_PX);
  const line = visibleLines(level, projection, searchBox).findLast(
    (each) =>
      isPainted(layer, level.lineFeatures[each]) &&
      projection.line(level, level.lineArcs[each], searchBox).length > 0,
  );
  const area = position
    ? featureAt(level, toVector(position), (feature) => isPainted(layer, feature))
    : -1;
  const feature = line === undefined ? area : level.lineFeatures[line];
  return feature < 0 ? undefined : { layer, feature };
}
