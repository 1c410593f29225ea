import type { Box } from "../../geo/plane/box.ts";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { TextLayer } from "../../layers/layer.ts";
import type { Camera } from "../../view/camera.ts";
import type { Ground } from "./ground-index.ts";
import { axesAt, GroundIndex, groundOf } from "./ground-index.ts";
import { LINE_HEIGHT_EM, textWidthPx, wrapText } from "./text-metrics.ts";

export interface Label {
  feature: number;
  position: LonLat;
  lines: string[];
  sizePx: number;
  /** This box is relative to the label's anchor point. */
  box: Box;
}

const PADDING_PX = 1.5;

const labelCache = new WeakMap<TextLayer, { key: string; labels: Label[] }>();

/** Chooses the labels of a layer that do not collide on the sphere. An earlier label wins. */
export function declutterLabels(layer: TextLayer, camera: Camera): Label[] {
  const ground = groundOf(camera);
  if (labelCache.get(layer)?.key !== ground.key)
    labelCache.set(layer, { key: ground.key, labels: placeGreedily(layer, ground) });
  return labelCache.get(layer)?.labels as Label[];
}

function placeGreedily(layer: TextLayer, ground: Ground): Label[] {
  const labels: Label[] = [];
  const taken = new GroundIndex(ground);
  layer.pointFeatures.forEach((feature, point) => {
    const sizePx = layer.fontSizePx(feature);
    const position = gridLonLat(layer.points, point);
    const axes = axesAt(position, ground);
    // In dense data most labels collide at their anchor point, so they are rejected before their
    // text is measured.
    if (taken.collides(axes, boxOf(layer, 0, sizePx))) return;
    const lines = wrapText(layer.textOf(feature), sizePx, layer.font.lineWidthEm * sizePx, false);
    const widthPx = Math.max(...lines.map((line) => textWidthPx(line, sizePx, layer.font.isBold)));
    const box = boxOf(layer, widthPx, lines.length * LINE_HEIGHT_EM * sizePx);
    if (widthPx === 0 || taken.collides(axes, box)) return;
    labels.push({ feature, position, lines, sizePx, box });
    taken.add(axes, box);
  });
  return labels;
}

function boxOf({ font: { anchor, offsetPx } }: TextLayer, width: number, height: number): Box {
  const [left, top] = [offsetPx[0] - anchor[0] * width, offsetPx[1] - anchor[1] * height];
  return [left - PADDING_PX, top, left + width + PADDING_PX, top + height];
}
