import { type Level, visibleLines } from "../../geo/lod/level.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import { featureAt } from "../../geo/measure/contains.ts";
import { boxContains } from "../../geo/plane/ring.ts";
import { type Lens, widen } from "../../geo/project/azimuthal.ts";
import { projectArc } from "../../geo/project/clip.ts";
import { type LonLat, toVector } from "../../geo/sphere/vector.ts";
import type { Target } from "../../layers/highlight.ts";
import { type Description, isPainted, type Layer, type ShapeLayer } from "../../layers/layer.ts";
import type { PlacedPanel } from "../../layout/panels.ts";
import { placeText } from "../../layout/text/place-text.ts";
import type { Drawing } from "../../scene/compile/compile.ts";
import { type Camera, unproject } from "../../view/camera.ts";
import type { Point, Viewport } from "../../view/viewport.ts";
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
  /** Of the panel that it is in. */
  camera: Camera;
}

/** The topmost feature at a point. It is found in the geometry, so the GPU is never waited for. */
export function pick(
  drawing: Drawing,
  panel: PlacedPanel,
  viewport: Viewport,
  point: Readonly<Point>,
  levelOf: (pyramid: LodPyramid) => Level,
): Hit | undefined {
  const { camera, marks } = panel;
  const position = unproject(camera, point);
  const lens: Lens = { ...camera, box: [...point, ...point] };
  const targetIn = (layer: Exclude<Layer, { kind: "disc" }>): Target | undefined => {
    if (layer.kind === "symbol") return pickSymbol(layer, camera, point);
    if (layer.kind === "curve") return pickCurve(layer, camera, point);
    if (layer.kind === "shape") return pickShape(layer, levelOf(layer.pyramid), lens, position);
    const label = placeText(drawing, panel, viewport)
      .get(layer)
      ?.find(({ box }) => boxContains(box, lens.box));
    return label && { layer, feature: label.feature };
  };

  const stack = marks
    .flatMap(({ name, layers }) => layers.map((layer) => ({ mark: name, layer })))
    .sort((a, b) => Number(a.layer.kind === "text") - Number(b.layer.kind === "text"));
  for (const { mark, layer } of stack.reverse()) {
    if (layer.kind === "disc" || !layer.features) continue;
    const target = targetIn(layer);
    if (!target) continue;
    const { describe, datumOf } = layer.features;
    const where = position && (camera.plane?.fromDegrees(position) ?? position);
    return {
      ...target,
      camera,
      picked: {
        mark,
        ...describe(target.feature),
        datum: datumOf?.(target.feature),
        position: where,
      },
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
  const line = visibleLines(level, near).findLast(
    (each) =>
      isPainted(layer, level.lineFeatures[each]) &&
      projectArc(level, level.lineArcs[each], near).length > 0,
  );
  const area = position
    ? featureAt(level, toVector(position), (feature) => isPainted(layer, feature))
    : -1;
  const feature = line === undefined ? area : level.lineFeatures[line];
  return feature < 0 ? undefined : { layer, feature };
}
