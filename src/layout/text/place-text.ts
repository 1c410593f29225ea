import { type Box, boxContains, boxesIntersect, ringArea } from "../../geo/plane/ring.ts";
import { type LonLat, RADIANS } from "../../geo/sphere/vector.ts";
import type { TextLayer } from "../../layers/layer.ts";
import { type Drawing, layersOf } from "../../scene/compile/compile.ts";
import { type Camera, discDistance, project } from "../../view/camera.ts";
import type { Viewport } from "../../view/viewport.ts";
import { annotationsOf } from "../annotations.ts";
import type { PlacedPanel } from "../panels.ts";
import { declutterLabels, type Label, translateBox } from "./declutter.ts";

/**
 * The texts that show, with their boxes in the frame. Those of later marks come first. One is left
 * out if it meets any that comes before it, shown or not, so that none depends on a chain of others.
 */
export function placeText(
  drawing: Drawing,
  panel: PlacedPanel,
  viewport: Viewport,
): Map<TextLayer, Label[]> {
  const { camera } = panel;
  const layers = layersOf({ panels: [panel] }).filter((layer) => layer.kind === "text");
  const taken: Box[] =
    layers.length > 0 ? annotationsOf(drawing, panel, viewport).map(({ box }) => box) : [];
  const placed = new Map<TextLayer, Label[]>();
  for (const layer of layers.toReversed()) {
    const shown: Label[] = [];
    for (const label of declutterLabels(layer, camera)) {
      const point = project(camera, label.position);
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
function shareThatFits({ box, position }: Label, roomRad: number, camera: Camera): number {
  const roomPx = roomRad * camera.pxPerRad * 1.3 * areaScaleAt(position, camera) ** 0.9;
  return Math.min(1, roomPx / (box[2] - box[0]));
}

function isWhole(box: Box, camera: Camera): boolean {
  const isOnDisc = (x: number): boolean =>
    [box[1], box[3]].every((y) => discDistance(camera, [x, y]) < 1);
  return boxContains(camera.box, box) && (!!camera.plot || [box[0], box[2]].every(isOnDisc));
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
