import type { Level } from "../../geo/lod/level.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import { featureAt } from "../../geo/measure/contains.ts";
import type { Box, Point } from "../../geo/plane/box.ts";
import { boxContains, padBox } from "../../geo/plane/box.ts";
import { visibleLines } from "../../geo/project/visibility.ts";
import { type LonLat, toVector } from "../../geo/sphere/vector.ts";
import { drawOrder } from "../../layers/draw-order.ts";
import type { Target } from "../../layers/highlight.ts";
import type { BoxedLayer, Layer } from "../../layers/layer.ts";
import { type Description, isPainted, type ShapeLayer, withRecords } from "../../layers/layer.ts";
import type { HighlightTarget, Panel } from "../../layers/renderer.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Projection } from "../../view/projection/projection.ts";
import { PICK_TOLERANCE_PX } from "./tolerance.ts";

/** The code that picks symbols and curves is downloaded when a drawing first has any. */
let items: typeof import("./pick-items.ts") | undefined;

/** Gets ready to pick some layers, which replace those of `before`. */
export async function preparePicking(layers: Layer[], before: Layer[]): Promise<void> {
  if (!layers.some(({ kind }) => kind === "symbol" || kind === "curve")) return;
  items ??= await import("./pick-items.ts");
  await items.indexSymbols(layers, before);
}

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

/** These tell what is on the screen, which may be coarser than what the view will get. */
export interface Shown {
  levelOf(pyramid: LodPyramid): Level | undefined;
  boxesOf(layer: BoxedLayer): { feature: number; box: Box }[];
}

/**
 * Returns the topmost feature at a point. It tests the geometry on the CPU, so it never waits for
 * the GPU.
 */
export function pick(
  drawing: Drawing,
  panel: Panel,
  point: Readonly<Point>,
  { levelOf, boxesOf }: Shown,
): Hit | undefined {
  const { camera, marks } = panel;
  const position = camera.projection.unproject(point);
  const pointBox: Box = [...point, ...point];
  const targetIn = (layer: Target["layer"]): Target | undefined => {
    if (layer.kind === "symbol") return items?.pickSymbol(layer, camera, point);
    if (layer.kind === "curve") return items?.pickCurve(layer, camera, point);
    if (layer.kind === "shape") {
      const level = levelOf(layer.pyramid);
      return level && pickShape(layer, level, camera.projection, pointBox, position);
    }
    const found = boxesOf(layer).findLast(({ box }) => boxContains(box, pointBox));
    return found && { layer, feature: found.feature };
  };

  const stack = drawOrder(marks).flatMap(({ mark, layers }) =>
    layers.map((layer) => ({ mark, layer })),
  );
  for (const { mark, layer } of stack.reverse()) {
    if (!("features" in layer) || !layer.features || ("isInert" in layer && layer.isInert) || !mark)
      continue;
    const target = targetIn(layer);
    if (!target) continue;
    const level = layer.kind === "shape" ? levelOf(layer.pyramid) : undefined;
    const { describe, datumOf } = withRecords(layer.features, level);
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
