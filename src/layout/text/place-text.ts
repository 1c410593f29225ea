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
 * The texts that show, with their boxes in the frame. Those of later marks come first. One is left
 * out if it meets any that comes before it, shown or not, so that none depends on a chain of others.
 */
export function placeText(
  drawing: Drawing,
  panel: Panel,
  viewport: Viewport,
): Map<TextLayer, Label[]> {
  const { camera } = panel;
  const layers = layersOf([panel]).filter((layer) => layer.kind === "text");
  const taken: Box[] =
    layers.length > 0 ? annotationBoxes(layOutAnnotations(drawing, panel, viewport)) : [];
  const placed = new Map<TextLayer, Label[]>();
  for (const layer of layers.toReversed()) {
    const shown: Label[] = [];
    for (const label of declutterLabels(layer, camera)) {
      const point = camera.projection.project(label.position);
      const box = point && translateBox(label.box, ...point);
      if (!box || !boxesIntersect(box, camera.box)) continue;
      const roomRad = layer.roomsRad?.[label.feature];
      const share = roomRad === undefined ? 1 : shareThatFits(label, roomRad, camera);
      const fits = roomRad === undefined || (share === 1 && isWhole(box, camera));
      if (fits && !taken.some((other) => boxesIntersect(box, other))) shown.push({ ...label, box });
      // A name's room grows before it shows, or it would put out a neighbour that has only just come.
      taken.push(translateBox(label.box.map((px) => share * px) as Box, ...point));
    }
    placed.set(layer, shown);
  }
  return placed;
}

/** Towards the limb a country narrows under its name, which then goes. */
function shareThatFits({ box, position }: Label, roomRad: number, { projection }: Camera): number {
  const areaScale = (projection.scaleAt(position) / projection.pxPerRad) ** 2;
  const roomPx = roomRad * projection.pxPerRad * 1.3 * areaScale ** 0.9;
  return Math.min(1, roomPx / (box[2] - box[0]));
}

function isWhole(box: Box, camera: Camera): boolean {
  const isOnDisc = (x: number): boolean =>
    [box[1], box[3]].every((y) => camera.projection.footprint.limbDistance([x, y]) < 1);
  return boxContains(camera.box, box) && [box[0], box[2]].every(isOnDisc);
}
