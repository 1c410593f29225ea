import { vec3 } from "gl-matrix";
import { type Box, boxesMeet, boxHolds } from "../geo/plane.ts";
import { toLonLat } from "../geo/vector.ts";
import type { TextLayer } from "../marks/layer.ts";
import { type Drawing, layersOf } from "../scene/compile.ts";
import { type Camera, discDistance, project } from "../view/camera.ts";
import { annotationsOf } from "./annotations.ts";
import { type Label, shifted, thinText } from "./thin-text.ts";

/**
 * The texts that show, with their boxes in the frame. Those of later marks come first. One is left
 * out if it meets any that comes before it, shown or not, so that none depends on a chain of others.
 */
export function placeText(drawing: Drawing, camera: Camera): Map<TextLayer, Label[]> {
  const layers = layersOf(drawing).filter((layer) => layer.kind === "text");
  const taken: Box[] =
    layers.length > 0 ? annotationsOf(drawing, camera).map(({ box }) => box) : [];
  const placed = new Map<TextLayer, Label[]>();
  for (const layer of layers.toReversed()) {
    const shown: Label[] = [];
    for (const label of thinText(layer, camera)) {
      const facing =
        (vec3.dot(camera.toward, label.vector) - camera.horizon) / (1 - camera.horizon);
      const point = facing >= 0 && project(camera, toLonLat(label.vector));
      const box = point && shifted(label.box, ...point);
      if (!box || !boxesMeet(box, camera.box)) continue;
      const roomRad = layer.roomsRad?.[label.feature];
      if (roomRad !== undefined && !fitsItsPlace(box, roomRad, facing, camera)) continue;
      const isWhole = roomRad === undefined || boxHolds(camera.box, box);
      if (isWhole && !taken.some((other) => boxesMeet(box, other))) shown.push({ ...label, box });
      taken.push(box);
    }
    placed.set(layer, shown);
  }
  return placed;
}

/** Towards the limb a country narrows under its name, which then goes. `facing` is 0 there. */
function fitsItsPlace(
  [left, top, right, bottom]: Box,
  roomRad: number,
  facing: number,
  camera: Camera,
): boolean {
  const isOnDisc = [left, right].every((x) =>
    [top, bottom].every((y) => discDistance(camera, [x, y]) < 1),
  );
  return isOnDisc && right - left <= roomRad * camera.pxPerRad * 1.3 * facing ** 0.75;
}
