import { type Box, boxesMeet, boxHolds } from "../geo/plane.ts";
import { clamp } from "../geo/vector.ts";
import { hexOf } from "../scales/color.ts";
import type { Drawing } from "../scene/compile.ts";
import { cellsOf, FACET_LABEL_PX, type PlacedPanel } from "../scene/panels.ts";
import { discRadiusPx } from "../view/camera.ts";
import { type Frame, middleOf } from "../view/frame.ts";
import { parent } from "./markup.ts";
import { placeLegend } from "./place-legend.ts";
import { placeLines } from "./place-lines.ts";
import { textElement } from "./text.ts";
import { FONT_FAMILY, shorten, widestSizePx } from "./text-metrics.ts";

/** A title, a caption or a legend, in its place. At zoom 1 that is clear of the globe or map. */
export interface Annotation {
  box: Box;
  markup: string;
  /** A legend is put on a card when the map comes under it. */
  card?: string;
}

/** A frame, and how well a box keeps off what is drawn in it: 0 or more if it does. */
export interface Room extends Frame {
  clearance(box: Box): number;
}

const FACET_TEXT_PX = 13;

const laidOut = new WeakMap<Drawing, { key: string; annotations: Annotation[] }>();

export function annotationsOf(
  drawing: Drawing,
  { camera }: PlacedPanel,
  { width, height }: Frame,
): Annotation[] {
  const reachPx = drawing.scene.facet ? undefined : camera.plot?.reachPx;
  const key = String([width, height, reachPx]);
  const known = laidOut.get(drawing);
  if (known?.key === key) return known.annotations;
  const room = roomOf(drawing, { width, height }, reachPx);
  const annotations = (["title", "caption"] as const).flatMap(
    (kind) => placeLines(kind, drawing, room) ?? [],
  );
  for (const [i, legend] of drawing.legends.entries()) {
    const taken = annotations.map(({ box }) => box);
    annotations.push(placeLegend(legend, i, drawing, room, taken));
  }
  laidOut.set(drawing, { key, annotations });
  return annotations;
}

/** `reachPx` is that of a flat map. */
function roomOf(drawing: Drawing, frame: Frame, reachPx?: number[]): Room {
  const cells = cellsOf(drawing, frame).map(
    ({ left = 0, top = 0, width, height }): Box => [
      left,
      top - FACET_LABEL_PX,
      left + width,
      top + height,
    ],
  );
  const clearance = (box: Box): number => {
    if (!boxHolds([0, 0, frame.width, frame.height], box)) return -Infinity;
    if (drawing.scene.facet) return -cells.filter((cell) => boxesMeet(cell, box)).length;
    const gaps = gapsToMiddle(box, frame);
    return reachPx
      ? Math.max(gaps[0] - reachPx[0], gaps[1] - reachPx[1])
      : Math.hypot(...gaps) - discRadiusPx(frame, 1) - 1;
  };
  return { ...frame, clearance };
}

function gapsToMiddle([left, top, right, bottom]: Box, frame: Frame): number[] {
  const [x, y] = middleOf(frame);
  return [x - clamp(x, left, right), y - clamp(y, top, bottom)].map(Math.abs);
}

/** The viewer lays this over its canvas, and the export embeds it. */
export function annotationsMarkup(drawing: Drawing, panels: PlacedPanel[], frame: Frame): string {
  const isCovered = (box: Box): boolean =>
    panels.some(
      ({ camera }) =>
        boxesMeet(box, camera.box) &&
        (camera.plot || Math.hypot(...gapsToMiddle(box, camera)) < camera.radiusPx),
    );
  const annotations = annotationsOf(drawing, panels[0], frame).map(({ box, markup, card }) =>
    card && isCovered(box) ? `${card}\n${markup}` : markup,
  );
  const labels = panels.flatMap(({ label, camera: { origin, box, width } }) => {
    if (!label) return [];
    const text = shorten(label, widestSizePx(FACET_TEXT_PX, true), width);
    return [textElement([text], origin[0], box[1] - FACET_LABEL_PX + 4, FACET_TEXT_PX)];
  });
  const style = {
    id: "facet-labels",
    "font-family": FONT_FAMILY,
    "font-weight": "bold",
    "text-anchor": "middle",
    fill: hexOf(drawing.theme.text),
  };
  return [...(labels.length > 0 ? [parent("g", style, labels)] : []), ...annotations].join("\n");
}
