import { projectArc } from "../geo/clip.ts";
import { featureAt } from "../geo/contains.ts";
import { type Lens, widen } from "../geo/lens.ts";
import { type Level, linesInSight } from "../geo/level.ts";
import { boxHolds } from "../geo/plane.ts";
import { type LonLat, toVector } from "../geo/vector.ts";
import type { GeometryStore } from "../gl/geometry-store.ts";
import type { Target } from "../gl/renderer.ts";
import { type Description, hasInk, type Layer, type ShapeLayer } from "../marks/layer.ts";
import type { Drawing } from "../scene/compile.ts";
import { placeText } from "../svg/place-text.ts";
import { type Camera, type Point, unproject } from "../view/camera.ts";
import { pickCurve, pickSymbol, SLACK_PX } from "./pick-items.ts";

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

/** The topmost feature at a point. It is found in the geometry, so the GPU is never waited for. */
export function pick(
  drawing: Drawing,
  camera: Camera,
  point: Readonly<Point>,
  store: GeometryStore,
): Hit | undefined {
  const position = unproject(camera, point);
  const lens: Lens = { ...camera, box: [...point, ...point] };
  const targetIn = (layer: Exclude<Layer, { kind: "disc" }>): Target | undefined => {
    if (layer.kind === "symbol") return pickSymbol(layer, camera, point);
    if (layer.kind === "curve") return pickCurve(layer, camera, point);
    if (layer.kind === "shape")
      return pickShape(
        layer,
        store.levelsOf(layer.detail).best(camera.pxPerRad).level,
        lens,
        position,
      );
    const label = placeText(drawing, camera)
      .get(layer)
      ?.find(({ box }) => boxHolds(box, lens.box));
    return label && { layer, feature: label.feature };
  };

  const stack = drawing.marks
    .flatMap(({ name, layers }) => layers.map((layer) => ({ mark: name, layer })))
    .sort((a, b) => Number(a.layer.kind === "text") - Number(b.layer.kind === "text"));
  for (const { mark, layer } of stack.reverse()) {
    if (layer.kind === "disc" || !layer.features) continue;
    const target = targetIn(layer);
    if (!target) continue;
    const { describe, datumOf } = layer.features;
    return {
      ...target,
      picked: { mark, ...describe(target.feature), datum: datumOf?.(target.feature), position },
    };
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
    (each) =>
      hasInk(layer, level.lineFeatures[each]) &&
      projectArc(level, level.lineArcs[each], near).length > 0,
  );
  const area = position
    ? featureAt(level, toVector(position), (feature) => hasInk(layer, feature))
    : -1;
  const feature = line === undefined ? area : level.lineFeatures[line];
  return feature < 0 ? undefined : { layer, feature };
}
