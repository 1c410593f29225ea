import { type Box, boxesMeet, boxHolds, ringArea } from "../geo/plane.ts";
import { type LonLat, RADIANS } from "../geo/vector.ts";
import type { TextLayer } from "../marks/layer.ts";
import { type Drawing, layersOf } from "../scene/compile.ts";
import type { PlacedPanel } from "../scene/panels.ts";
import { type Camera, discDistance, project } from "../view/camera.ts";
import type { Frame } from "../view/frame.ts";
import { annotationsOf } from "./annotations.ts";
import { type Label, shifted, thinText } from "./thin-text.ts";

/**
 * The texts that show, with their boxes in the frame. Those of later marks come first. One is left
 * out if it meets any that comes before it, shown or not, so that none depends on a chain of others.
 */
export function placeText(
  drawing: Drawing,
  panel: PlacedPanel,
  frame: Frame,
): Map<TextLayer, Label[]> {
  const { camera } = panel;
  const layers = layersOf({ panels: [panel] }).filter((layer) => layer.kind === "text");
  const taken: Box[] = layers.length > 0 ? annotationsOf(drawing, frame).map(({ box }) => box) : [];
  // A name that has just set still keeps its room, or its neighbour would come back for a moment.
  const overLimb = camera.isSolid ? { ...camera, horizon: camera.horizon - 0.2 } : camera;
  const placed = new Map<TextLayer, Label[]>();
  for (const layer of layers.toReversed()) {
    const shown: Label[] = [];
    for (const label of thinText(layer, camera)) {
      const point = project(layer.roomsRad ? overLimb : camera, label.position);
      const box = point && shifted(label.box, ...point);
      if (!box || !boxesMeet(box, camera.box)) continue;
      const roomRad = layer.roomsRad?.[label.feature];
      const fits =
        roomRad === undefined ||
        (boxHolds(camera.box, box) && fitsItsPlace(box, roomRad, label.position, camera));
      if (fits && !taken.some((other) => boxesMeet(box, other))) shown.push({ ...label, box });
      taken.push(box);
    }
    placed.set(layer, shown);
  }
  return placed;
}

/** Towards the limb a country narrows under its name, which then goes. */
function fitsItsPlace(
  [left, top, right, bottom]: Box,
  roomRad: number,
  position: LonLat,
  camera: Camera,
): boolean {
  const isOnDisc =
    camera.plot ||
    [left, right].every((x) => [top, bottom].every((y) => discDistance(camera, [x, y]) < 1));
  return (
    !!isOnDisc &&
    right - left <= roomRad * camera.pxPerRad * 1.3 * areaScaleAt(position, camera) ** 0.6
  );
}

const STEP_DEG = 1e-4;

/** As a share of that in the middle of the frame. */
function areaScaleAt([lon, lat]: LonLat, camera: Camera): number {
  const steps: LonLat[] = [
    [lon, lat],
    [lon + STEP_DEG / Math.cos(lat * RADIANS), lat],
    [lon, lat + STEP_DEG],
  ];
  const [a, b, c] = steps.map((position) => project(camera, position));
  return a && b && c
    ? (2 * ringArea([...a, ...b, ...c])) / (STEP_DEG * RADIANS * camera.pxPerRad) ** 2
    : 0;
}
