import { type Box, boxContains, boxesIntersect } from "../geo/plane/ring.ts";
import { clamp } from "../geo/sphere/vector.ts";
import { hexOf } from "../scales/color.ts";
import type { Drawing } from "../scene/compile/compile.ts";
import { parent } from "../svg/markup.ts";
import { textElement } from "../svg/text.ts";
import { discRadiusPx } from "../view/camera.ts";
import { type Viewport, viewportCenter } from "../view/viewport.ts";
import { FACET_LABEL_PX, type PlacedPanel, panelViewports } from "./panels.ts";
import { placeHeading } from "./place-heading.ts";
import { placeLegend } from "./place-legend.ts";
import { FONT_FAMILY, shorten, widestSizePx } from "./text/text-metrics.ts";

/** A title, a caption or a legend, in its place. At zoom 1 that is clear of the globe or map. */
export interface Annotation {
  box: Box;
  markup: string;
  /** A legend is put on a card when the map comes under it. */
  card?: string;
}

/** A frame, and how well a box keeps off what is drawn in it: 0 or more if it does. */
export interface Room extends Viewport {
  clearance(box: Box): number;
}

const FACET_TEXT_PX = 13;

const laidOut = new WeakMap<Drawing, { key: string; annotations: Annotation[] }>();

export function annotationsOf(
  drawing: Drawing,
  { camera }: PlacedPanel,
  { width, height }: Viewport,
): Annotation[] {
  const reachPx = drawing.scene.facet ? undefined : camera.plot?.reachPx;
  const key = String([width, height, reachPx]);
  const known = laidOut.get(drawing);
  if (known?.key === key) return known.annotations;
  const room = roomOf(drawing, { width, height }, reachPx);
  const annotations = (["title", "caption"] as const).flatMap(
    (kind) => placeHeading(kind, drawing, room) ?? [],
  );
  for (const [i, legend] of drawing.legends.entries()) {
    const taken = annotations.map(({ box }) => box);
    annotations.push(placeLegend(legend, i, drawing, room, taken));
  }
  laidOut.set(drawing, { key, annotations });
  return annotations;
}

/** `reachPx` is that of a flat map. */
function roomOf(drawing: Drawing, viewport: Viewport, reachPx?: number[]): Room {
  const cells = panelViewports(drawing, viewport).map(
    ({ left = 0, top = 0, width, height }): Box => [
      left,
      top - FACET_LABEL_PX,
      left + width,
      top + height,
    ],
  );
  const clearance = (box: Box): number => {
    if (!boxContains([0, 0, viewport.width, viewport.height], box)) return -Infinity;
    if (drawing.scene.facet) return -cells.filter((cell) => boxesIntersect(cell, box)).length;
    const gaps = gapsToMiddle(box, viewport);
    return reachPx
      ? Math.max(gaps[0] - reachPx[0], gaps[1] - reachPx[1])
      : Math.hypot(...gaps) - discRadiusPx(viewport, 1) - 1;
  };
  return { ...viewport, clearance };
}

function gapsToMiddle([left, top, right, bottom]: Box, viewport: Viewport): number[] {
  const [x, y] = viewportCenter(viewport);
  return [x - clamp(x, left, right), y - clamp(y, top, bottom)].map(Math.abs);
}

/** The viewer lays this over its canvas, and the export embeds it. */
export function annotationsMarkup(
  drawing: Drawing,
  panels: PlacedPanel[],
  viewport: Viewport,
): string {
  const isCovered = (box: Box): boolean =>
    panels.some(
      ({ camera }) =>
        boxesIntersect(box, camera.box) &&
        (camera.plot || Math.hypot(...gapsToMiddle(box, camera)) < camera.radiusPx),
    );
  const annotations = annotationsOf(drawing, panels[0], viewport).map(({ box, markup, card }) =>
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
