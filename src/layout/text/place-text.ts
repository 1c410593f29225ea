import type { Level } from "../../geo/lod/level.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import type { Box } from "../../geo/plane/box.ts";
import { boxContains, boxesIntersect, translateBox } from "../../geo/plane/box.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { BoxedLayer, ImageLayer, TextLayer } from "../../layers/layer.ts";
import type { Panel } from "../../layers/renderer.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Camera } from "../../view/camera.ts";
import type { Viewport } from "../../view/viewport.ts";
import { annotationBoxes, layOutAnnotations } from "../annotations.ts";
import type { PlacedImage } from "../images.ts";
import { placeImages } from "../images.ts";
import type { PlacedPin } from "../pins.ts";
import { boxesOfPin, placePins } from "../pins.ts";
import { chooseNames } from "./choose-names.ts";
import { nameAreas, turnNamesInwards } from "./complete-names.ts";
import type { Label } from "./declutter.ts";
import { declutterLabels } from "./declutter.ts";
import type { PlacedName, Placement } from "./placements.ts";
import { projectNames } from "./project-names.ts";

/** These are users' own pins, images and labels in one panel. */
export interface PlacedMarks {
  pins: PlacedPin[];
  images: Map<ImageLayer, PlacedImage[]>;
  labels: Map<TextLayer, Label[]>;
  /** Built-in names keep off these boxes. */
  obstacles: Box[];
}

/** This is all the text on the map in one panel. */
export interface PlacedText extends PlacedMarks {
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
  const marks = placeMarks(drawing, panel, viewport);
  const { obstacles } = marks;
  const layers = layersOf([panel]).filter((layer) => layer.kind === "names");
  if (layers.length === 0) return { ...marks, names: [], extras: [] };

  const levels = layers.map(({ pyramid }) => pyramid && levelOf(pyramid));
  const chosen = chooseNames(layers, levels, camera);
  if (heldExtras) {
    const isHeld = ({ layer, name }: Placement): boolean =>
      heldExtras.some((extra) => extra.layer === layer && extra.name.feature === name.feature);
    const placements = [...heldExtras, ...chosen.filter((each) => !isHeld(each))];
    return { ...marks, names: projectNames(placements, camera, obstacles), extras: heldExtras };
  }
  const steady = projectNames(chosen, camera, obstacles);
  const frame = { camera, obstacles, shown: [...steady] };
  turnNamesInwards(frame, chosen);
  const loaded = layers.flatMap((layer, i) => {
    const level = levels[i];
    return level ? [{ layer, level }] : [];
  });
  nameAreas(frame, loaded.reverse());
  return {
    ...marks,
    names: frame.shown,
    extras: frame.shown.filter((each) => !steady.includes(each)),
  };
}

/** Among more images than this, names would find no room, and looking for it would be slow. */
const MAX_AVOIDED_IMAGES = 300;

export function placeMarks(drawing: Drawing, panel: Panel, viewport: Viewport): PlacedMarks {
  const [layers, { camera }] = [layersOf([panel]), panel];
  const taken = annotationBoxes(layOutAnnotations(drawing, panel, viewport));
  const pins = placePins(
    layers.filter((layer) => layer.kind === "pin"),
    camera,
    taken,
  );
  taken.push(...pins.flatMap(boxesOfPin));
  const images = new Map(
    layers
      .filter((layer) => layer.kind === "image")
      .map((layer) => [layer, placeImages(layer, camera)]),
  );
  const labels = placeLabels(
    layers.filter((layer) => layer.kind === "text"),
    camera,
    [...taken],
  );
  const allImages = [...images.values()].flat();
  const avoided = [
    ...[...labels.values()].flat(),
    ...(allImages.length > MAX_AVOIDED_IMAGES ? [] : allImages),
  ];
  return { pins, images, labels, obstacles: [...taken, ...avoided.map(({ box }) => box)] };
}

/** Returns the boxes of a layer's visible features, for picking. */
export function boxesOfFeatures(
  { pins, images, labels }: PlacedMarks,
  layer: BoxedLayer,
): { feature: number; box: Box }[] {
  if (layer.kind !== "pin")
    return (layer.kind === "text" ? labels.get(layer) : images.get(layer)) ?? [];
  const pin = pins.find((each) => each.layer === layer);
  return [pin?.symbolBox, pin?.label?.box].flatMap((box) => (box ? [{ feature: 0, box }] : []));
}

/**
 * Returns users' visible labels, with their boxes in the viewport. Labels of later marks have
 * priority. A label is left out if it overlaps any label of higher priority, shown or not, so that
 * no label depends on a chain of others.
 */
function placeLabels(
  layers: TextLayer[],
  camera: Camera,
  occupied: Box[],
): Map<TextLayer, Label[]> {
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
