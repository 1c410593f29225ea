import { vec2 } from "gl-matrix";
import { projectArc } from "../geo/clip.ts";
import { featureAt } from "../geo/contains.ts";
import { gridLonLat } from "../geo/grid.ts";
import { type Lens, widen } from "../geo/lens.ts";
import { type Level, linesInSight } from "../geo/level.ts";
import { type PointIndex, pointsInSight } from "../geo/point-index.ts";
import { type LonLat, toVector } from "../geo/vector.ts";
import type { GeometryStore } from "../gl/geometry-store.ts";
import type { Target } from "../gl/renderer.ts";
import type { Description, ShapeLayer, SymbolLayer } from "../marks/layer.ts";
import type { Drawing } from "../scene/compile.ts";
import { type Camera, type Point, project, unproject } from "../view/camera.ts";

/** What is at a point of the viewer. */
export interface Picked extends Description {
  /** The kind of mark that drew it, such as `countries`. */
  mark: string;
  /** Its row of data, if it has one. */
  datum?: unknown;
  /** Of the point itself, or null if that is beside the globe. */
  position: LonLat | null;
}

export interface Hit extends Target {
  picked: Picked;
}

/** How far a pointer may miss a line or a small symbol. */
const SLACK_PX = 2;

/** The topmost feature at a point. It is found in the geometry, so the GPU is never waited for. */
export function pick(
  drawing: Drawing,
  camera: Camera,
  point: Readonly<Point>,
  store: GeometryStore,
): Hit | undefined {
  const position = unproject(camera, point);
  const lens: Lens = { ...camera, box: [...point, ...point] };
  for (const { name: mark, layers } of drawing.marks.toReversed()) {
    for (const layer of layers.toReversed()) {
      if (layer.kind === "disc" || !layer.features) continue;
      const target =
        layer.kind === "shape"
          ? pickShape(
              layer,
              store.levelsOf(layer.detail).best(camera.pxPerRad).level,
              lens,
              position,
            )
          : pickSymbol(layer, store.symbolsOf(layer.symbols).index as PointIndex, camera, lens);
      if (!target) continue;
      const { describe, datumOf } = layer.features;
      return {
        ...target,
        picked: { mark, ...describe(target.feature), datum: datumOf?.(target.feature), position },
      };
    }
  }
  return undefined;
}

function pickShape(
  layer: ShapeLayer,
  level: Level,
  lens: Lens,
  position: LonLat | null,
): Target | undefined {
  const near = widen(lens, layer.strokeWidthPx / 2 + SLACK_PX);
  const line = linesInSight(level, near).findLast(
    (each) => projectArc(level, level.lineArcs[each], near).length > 0,
  );
  const area = position ? featureAt(level, toVector(position)) : -1;
  const feature = line === undefined ? area : level.lineFeatures[line];
  return feature < 0 ? undefined : { layer, feature };
}

function pickSymbol(
  layer: SymbolLayer,
  index: PointIndex,
  camera: Camera,
  lens: Lens,
): Target | undefined {
  const { points, features, radii, largestPx } = layer.symbols;
  const slackPx = Math.max(layer.strokeWidthPx / 2, SLACK_PX);
  let best = { symbol: -1, missPx: slackPx };
  for (const group of pointsInSight(index, widen(lens, largestPx + slackPx))) {
    for (const symbol of group) {
      const center = project(camera, gridLonLat(points, symbol));
      const missPx = center
        ? Math.max(0, vec2.distance(center, [lens.box[0], lens.box[1]]) - radii[symbol])
        : Infinity;
      if (missPx < best.missPx || (missPx === best.missPx && symbol > best.symbol))
        best = { symbol, missPx };
    }
  }
  return best.symbol < 0
    ? undefined
    : { layer, feature: features[best.symbol], symbol: best.symbol };
}
