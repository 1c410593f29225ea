import { vec2 } from "gl-matrix";
import { hasSameArrays } from "../../arrays/equal.ts";
import type { Box, Point } from "../../geo/plane/box.ts";
import { boundingBox, boxesIntersect, padBox } from "../../geo/plane/box.ts";
import { distanceToLine, ringContains } from "../../geo/plane/ring.ts";
import { visiblePoints } from "../../geo/project/visibility.ts";
import type { PointIndex } from "../../geo/sphere/point-index.ts";
import type { Target } from "../../layers/highlight.ts";
import {
  type CurveLayer,
  isPainted,
  type Layer,
  type SymbolLayer,
  type Symbols,
  strokeWidthAt,
} from "../../layers/layer.ts";
import { type PlacedSymbol, placeSymbol, symbolExtentPx } from "../../layers/place-symbol.ts";
import { curveStrokes, type Stroke } from "../../layers/strokes.ts";
import type { Camera } from "../../view/camera.ts";
import { runDataTask } from "../../worker/run-data-task.ts";
import { PICK_TOLERANCE_PX } from "./tolerance.ts";

const indexes = new WeakMap<Symbols, PointIndex>();

/**
 * Builds the spatial indexes for picking. Symbols at the same points as in `before` reuse their
 * index.
 */
export async function indexSymbols(layers: Layer[], before: Layer[]): Promise<void> {
  const symbolsIn = (some: Layer[]): Symbols[] =>
    some.flatMap((layer) => (layer.kind === "symbol" ? [layer.symbols] : []));
  for (const symbols of symbolsIn(layers)) {
    const same = symbolsIn(before).find(({ points }) =>
      hasSameArrays({ points }, { points: symbols.points }),
    );
    indexes.set(
      symbols,
      (same && indexes.get(same)) ?? (await runDataTask("indexPoints", symbols.points)),
    );
  }
}

/** Returns the topmost symbol that contains a point, or else the nearest within the tolerance. */
export function pickSymbol(
  layer: SymbolLayer,
  camera: Camera,
  point: Readonly<Point>,
): Target | undefined {
  const { symbols } = layer;
  const tolerancePx = Math.max(layer.strokeWidthPx / 2, PICK_TOLERANCE_PX);
  const searchBox = padBox([...point, ...point], symbolExtentPx(symbols) + tolerancePx);
  let best = { item: -1, distancePx: tolerancePx };
  for (const group of visiblePoints(
    indexes.get(symbols) as PointIndex,
    camera.projection,
    searchBox,
  )) {
    for (const item of group) {
      const placed = isPainted(layer, symbols.features[item]) && placeSymbol(symbols, item, camera);
      const distancePx = placed ? distanceToSymbol(placed, point) : Infinity;
      if (distancePx < best.distancePx || (distancePx === best.distancePx && item > best.item))
        best = { item, distancePx };
    }
  }
  return best.item < 0
    ? undefined
    : { layer, feature: symbols.features[best.item], item: best.item };
}

function distanceToSymbol(
  { center, radiusPx, outline, isOpen }: PlacedSymbol,
  point: Readonly<Point>,
): number {
  if (!outline) return Math.max(0, vec2.distance(center, point) - radiusPx);
  if (!isOpen && ringContains(outline[0], ...point)) return 0;
  return Math.min(...outline.map((line) => distanceToLine(line, ...point)));
}

/**
 * Projected curves are cached, because during a hover the pointer moves far more often than the
 * camera.
 */
const strokeCache = new WeakMap<
  CurveLayer,
  { camera: Camera; strokes: (Stroke & { box: Box })[] }
>();

export function pickCurve(
  layer: CurveLayer,
  camera: Camera,
  [x, y]: Readonly<Point>,
): Target | undefined {
  if (strokeCache.get(layer)?.camera !== camera) {
    const strokes = curveStrokes(layer, camera).map((stroke) => ({
      ...stroke,
      box: boundingBox(stroke.lines.flat()),
    }));
    strokeCache.set(layer, { camera, strokes });
  }
  const searchRadiusPx = layer.strokeWidthPx / 2 + PICK_TOLERANCE_PX;
  let best = { feature: -1, distancePx: PICK_TOLERANCE_PX };
  for (const { feature, lines, box } of strokeCache.get(layer)?.strokes ?? []) {
    if (
      !boxesIntersect(box, [
        x - searchRadiusPx,
        y - searchRadiusPx,
        x + searchRadiusPx,
        y + searchRadiusPx,
      ])
    )
      continue;
    const centerlineDistancePx = Math.min(...lines.map((line) => distanceToLine(line, x, y)));
    const distancePx = Math.max(0, centerlineDistancePx - strokeWidthAt(layer, feature) / 2);
    if (distancePx <= best.distancePx) best = { feature, distancePx };
  }
  const { feature } = best;
  return feature < 0 ? undefined : { layer, feature, item: layer.curves.features.indexOf(feature) };
}
