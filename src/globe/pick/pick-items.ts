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

/** How far a pointer may miss a line or a small symbol. */
export const SLACK_PX = 2;

const indexes = new WeakMap<Symbols, PointIndex>();

/** Gets layers ready to be picked. Symbols at the same points as `before` keep their index. */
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

/** The topmost symbol that holds a point, or else the nearest. */
export function pickSymbol(
  layer: SymbolLayer,
  camera: Camera,
  point: Readonly<Point>,
): Target | undefined {
  const { symbols } = layer;
  const slackPx = Math.max(layer.strokeWidthPx / 2, SLACK_PX);
  const near = padBox([...point, ...point], symbolExtentPx(symbols) + slackPx);
  let best = { item: -1, missPx: slackPx };
  for (const group of visiblePoints(indexes.get(symbols) as PointIndex, camera.projection, near)) {
    for (const item of group) {
      const placed = isPainted(layer, symbols.features[item]) && placeSymbol(symbols, item, camera);
      const missPx = placed ? missOf(placed, point) : Infinity;
      if (missPx < best.missPx || (missPx === best.missPx && item > best.item))
        best = { item, missPx };
    }
  }
  return best.item < 0
    ? undefined
    : { layer, feature: symbols.features[best.item], item: best.item };
}

function missOf(
  { center, radiusPx, outline, isOpen }: PlacedSymbol,
  point: Readonly<Point>,
): number {
  if (!outline) return Math.max(0, vec2.distance(center, point) - radiusPx);
  if (!isOpen && ringContains(outline[0], ...point)) return 0;
  return Math.min(...outline.map((line) => distanceToLine(line, ...point)));
}

/** The pointer moves far more often than the camera does while it hovers. */
const projected = new WeakMap<CurveLayer, { camera: Camera; strokes: (Stroke & { box: Box })[] }>();

export function pickCurve(
  layer: CurveLayer,
  camera: Camera,
  [x, y]: Readonly<Point>,
): Target | undefined {
  if (projected.get(layer)?.camera !== camera) {
    const strokes = curveStrokes(layer, camera).map((stroke) => ({
      ...stroke,
      box: boundingBox(stroke.lines.flat()),
    }));
    projected.set(layer, { camera, strokes });
  }
  const nearPx = layer.strokeWidthPx / 2 + SLACK_PX;
  let best = { feature: -1, missPx: SLACK_PX };
  for (const { feature, lines, box } of projected.get(layer)?.strokes ?? []) {
    if (!boxesIntersect(box, [x - nearPx, y - nearPx, x + nearPx, y + nearPx])) continue;
    const awayPx = Math.min(...lines.map((line) => distanceToLine(line, x, y)));
    const missPx = Math.max(0, awayPx - strokeWidthAt(layer, feature) / 2);
    if (missPx <= best.missPx) best = { feature, missPx };
  }
  const { feature } = best;
  return feature < 0 ? undefined : { layer, feature, item: layer.curves.features.indexOf(feature) };
}
