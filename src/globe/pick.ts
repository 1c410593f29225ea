import { featureAt } from "../geo/contains.ts";
import type { Level } from "../geo/level.ts";
import { type LonLat, toVector } from "../geo/vector.ts";
import type { Target } from "../gl/renderer.ts";
import type { ShapeLayer } from "../marks/layer.ts";
import type { Drawing } from "../scene/compile.ts";
import { type Camera, type Point, unproject } from "../view/camera.ts";

/** What is at a point of the viewer. */
export interface Picked {
  /** The kind of mark that drew it, such as `countries`. */
  mark: string;
  name: string;
  /** ISO 3166-1 alpha-3, where there is one. */
  code?: string;
  /** Of the point itself. */
  position: LonLat;
}

export interface Hit extends Target {
  picked: Picked;
}

/** The topmost feature at a point. It is found in the geometry, so the GPU is never waited for. */
export function pick(
  drawing: Drawing,
  camera: Camera,
  point: Readonly<Point>,
  levelOf: (layer: ShapeLayer) => Level,
): Hit | undefined {
  const position = unproject(camera, point);
  if (!position) return undefined;
  for (const { name: mark, layers } of drawing.marks.toReversed()) {
    for (const layer of layers.toReversed()) {
      if (layer.kind !== "shape" || !layer.places) continue;
      const feature = featureAt(levelOf(layer), toVector(position));
      if (feature < 0) continue;
      const { name, code } = layer.places[feature];
      return { layer, feature, picked: { mark, name, code, position } };
    }
  }
  return undefined;
}
