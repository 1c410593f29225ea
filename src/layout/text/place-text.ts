import type { Level } from "../../geo/lod/level.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import type { Box } from "../../geo/plane/box.ts";
import { boxContains, boxesIntersect, translateBox } from "../../geo/plane/box.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { TextLayer } from "../../layers/layer.ts";
import type { Panel } from "../../layers/renderer.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Viewport } from "../../view/viewport.ts";
import { annotationBoxes, layOutAnnotations } from "../annotations.ts";
import { chooseNames } from "./choose-names.ts";
import { nameAreas, turnNamesInwards } from "./complete-names.ts";
import type { Label } from "./declutter.ts";
import { declutterLabels } from "./declutter.ts";
import type { PlacedName, Placement } from "./placements.ts";
import { projectNames } from "./project-names.ts";

/** This is all the text on the map in one panel. */
export interface PlacedText {
  labels: Map<TextLayer, Label[]>;
  names: PlacedName[];
  /** These are the names that were placed only because the view is at rest. */
  extras: Placement[];
}

export interface TextOptions {
  levelOf(pyramid: LodPyramid): Level | undefined;
  /** A view in motion keeps the extras of its last rest, and gets no new ones. */
  heldExtras?: Placement[];
}

/** Places a panel's text. Titles and legends come first, then users' labels, and then built-in names. */
export function placeText(
  drawing: Drawing,
  panel: Panel,
  viewport: Viewport,
  { levelOf, heldExtras }: TextOptions,
): PlacedText {
  const { camera } = panel;
  const labels = placeLabels(drawing, panel, viewport);
  const layers = layersOf([panel]).filter((layer) => layer.kind === "names");
  if (layers.length === 0) return { labels, names: [], extras: [] };
  const obstacles = [
    ...annotationBoxes(layOutAnnotations(drawing, panel, viewport)),
    ...[...labels.values()].flat().map(({ box }) => box),
  ];
  const levels = layers.map(({ pyramid }) => pyramid && levelOf(pyramid));
  const chosen = chooseNames(layers, levels, camera);
  if (heldExtras) {
    const isHeld = ({ layer, name }: Placement): boolean =>
      heldExtras.some((extra) => extra.layer === layer && extra.name.feature === name.feature);
    const placements = [...heldExtras, ...chosen.filter((each) => !isHeld(each))];
    return { labels, names: projectNames(placements, camera, obstacles), extras: heldExtras };
  }
  const steady = projectNames(chosen, camera, obstacles);
  const frame = { camera, obstacles, shown: [...steady] };
  turnNamesInwards(frame, chosen);
  const areaLayers = layers.flatMap((layer, i) => {
    const level = levels[i];
    return layer.nameOfArea && level ? [{ layer, level }] : [];
  });
  nameAreas(frame, areaLayers.reverse());
  return {
    labels,
    names: frame.shown,
    extras: frame.shown.filter((each) => !steady.includes(each)),
  };
}

/**
 * Returns users' visible labels, with their boxes in the viewport. Labels of later marks have
 * priority. A label is left out if it overlaps any label of higher priority, shown or not, so that
 * no label depends on a chain of others.
 */
export function placeLabels(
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
      if (boxContains(camera.box, box) && !occupied.some((other) => boxesIntersect(box, other)))
        shown.push({ ...label, box });
      occupied.push(box);
    }
    placed.set(layer, shown);
  }
  return placed;
}
