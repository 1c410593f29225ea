import type { Box } from "../../geo/plane/box.ts";
import { boxContains, boxesIntersect, translateBox } from "../../geo/plane/box.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { TextLayer } from "../../layers/layer.ts";
import type { Panel } from "../../layers/renderer.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Camera } from "../../view/camera.ts";
import type { Viewport } from "../../view/viewport.ts";
import { annotationBoxes, layOutAnnotations } from "../annotations.ts";
import type { Label } from "./declutter.ts";
import { declutterLabels } from "./declutter.ts";

/**
 * Returns the visible labels, with their boxes in the viewport. Labels of later marks have
 * priority. A label is left out if it overlaps any label of higher priority, shown or not, so that
 * no label depends on a chain of others.
 */
export function placeText(
  drawing: Drawing,
  panel: Panel,
  viewport: Viewport,
): Map<TextLayer, Label[]> {
  const { camera } = panel;
  const layers = layersOf([panel]).filter((layer) => layer.kind === "text");
  const occupied: Box[] =
    layers.length > 0 ? annotationBoxes(layOutAnnotations(drawing, panel, viewport)) : [];
  const placed = new Map<TextLayer, Label[]>();
  for (const layer of layers.toReversed()) {
    const shown: Label[] = [];
    for (const label of declutterLabels(layer, camera)) {
      const point = camera.projection.project(label.position);
      const box = point && translateBox(label.box, ...point);
      if (!box || !boxesIntersect(box, camera.box)) continue;
      const roomRad = layer.maxWidthsRad?.[label.feature];
      const fraction = roomRad === undefined ? 1 : fractionThatFits(label, roomRad, camera);
      const fits = roomRad === undefined || (fraction === 1 && isFullyVisible(box, camera));
      if (fits && !occupied.some((other) => boxesIntersect(box, other)))
        shown.push({ ...label, box });
      // A label's reserved box grows before the label appears. Otherwise the label would hide a
      // neighbour that has only just appeared.
      occupied.push(translateBox(label.box.map((px) => fraction * px) as Box, ...point));
    }
    placed.set(layer, shown);
  }
  return placed;
}

/**
 * Returns the fraction of a label's width that fits its country. Towards the limb a country becomes
 * narrower than its label, which is then hidden.
 */
function fractionThatFits(
  { box, position }: Label,
  roomRad: number,
  { projection }: Camera,
): number {
  const areaScale = (projection.scaleAt(position) / projection.pxPerRad) ** 2;
  const maxWidthPx = roomRad * projection.pxPerRad * 1.3 * areaScale ** 0.9;
  return Math.min(1, maxWidthPx / (box[2] - box[0]));
}

function isFullyVisible(box: Box, camera: Camera): boolean {
  const isOnDisc = (x: number): boolean =>
    [box[1], box[3]].every((y) => camera.projection.footprint.limbDistance([x, y]) < 1);
  return boxContains(camera.box, box) && [box[0], box[2]].every(isOnDisc);
}
